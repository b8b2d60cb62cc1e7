/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of ccbctl. Each returns the program's exit status. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include <stdbool.h>

/* The options of send and read. Each string is as the user typed it, or NULL. */
struct raw_options {
	const char *bus, *ce, *bits;
	bool force;
};

enum showing { SHOW_ONCE, SHOW_SVG, SHOW_WATCH };

int detect_command(const char *name);
int doctor_command(void);
int install_command(const char *source, const char *root, const char *boot);
int list_command(bool json);
int listen_command(const char *path, const char *chip, const char *overlay, bool json);
int map_command(const char *name, const char *output, bool detect);
int overlays_command(bool remove, const char *root, const char *boot);
int read_command(char **operands, const struct raw_options *options);
int say_command(int argc, char **argv);
int send_command(char **operands, const struct raw_options *options);
int setup_command(const char *chip, const char *output);
int show_command(const char *name, enum showing how);

#endif
