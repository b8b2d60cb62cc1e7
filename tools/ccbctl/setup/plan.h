/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What setup has been told, besides the maps. As there, each answer is a record, and all
 * follows from the records. Documentation/setup.rst has their format.
 */
#ifndef SETUP_PLAN_H
#define SETUP_PLAN_H

#include <stdbool.h>

#include "../base/list.h"
#include "../driver/chips.h"
#include "../panel/panel.h"

#define MAX_CHIPS	4
/* In which CL, DI and CE can be wired. */
#define NUM_ORDERS	6

enum { PIN_CL, PIN_DI, PIN_CE, PIN_DO, NUM_PINS };

struct plan_chip {
	const struct chip_type *type;
	/* The answers to detect. */
	const char *looks;
	/* As for chip_half_bias(); and whether the first try has looked wrong. */
	int half_bias;
	bool ghosts;
	/* 20, 25 or 30, once it is known; and whether it is not 30. */
	int keys;
	bool key_line;
	/* The level at which lamps come on. The ports have been asked about up to @port. */
	enum { LAMPS_UNKNOWN, LAMPS_NOT_HIGH, LAMPS_NONE, LAMPS_HIGH, LAMPS_LOW } level;
	int port;
	struct lamp lamps[MAX_PORTS];
};

struct plan {
	struct strings records;
	/* The user has said not to start from the faceplate that runs. */
	bool afresh;
	/* The chip is not known, and these many of the table have been tried. */
	bool searching;
	int tried;
	int num_chips;
	struct plan_chip chips[MAX_CHIPS];
	/* GPIO numbers as given, with -1 for no DO; and the overlay's other parameters. */
	bool wired;
	int pins[NUM_PINS];
	const char *options;
	/* How many orders have left the glass dark. */
	int order;
	bool lit;
	/* The overlay that fits the glass; "-" for the one that runs. */
	const char *panel;
	/* Of a dot-matrix tube. */
	int digits;
	bool left_to_right;
	bool installed;
};

const char *plan_add(struct plan *plan, const char *record);
bool plan_undo(struct plan *plan);
char *plan_read(struct plan *plan, const char *text);
char *plan_write(const struct plan *plan);
int plan_pin(const struct plan *plan, int pin);
int plan_option(const struct plan *plan, const char *name);
int plan_faceplate(const struct plan *plan);
struct strings plan_parameters(const struct plan *plan);

#endif
