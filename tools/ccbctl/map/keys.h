/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MAP_KEYS_H
#define MAP_KEYS_H

#include <stdbool.h>

struct player_key {
	unsigned int code;
	/* The key's name in the prompt that asks the user to press it, such as "Play". */
	const char *legend;
};

/* The keys that a music player needs. The table ends with a code of 0. */
extern const struct player_key player_keys[];

unsigned int key_code(const char *name);
char *keys_nearest(const char *name);
const char *key_name(unsigned int code);
bool key_stops_system(unsigned int code);

#endif
