/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of ccbctl. Each returns the program's exit status. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "tools/include/ccbd.h"
#include "../base/util.h"

enum option_id {
	OPT_BUS, OPT_CE, OPT_FORCE, OPT_BITS, OPT_OUTPUT, OPT_NO_DETECT, OPT_BOOT, OPT_ROOT,
	OPT_JSON, OPT_SVG, OPT_WATCH, OPT_CHIP, OPT_OVERLAY, OPT_FOR, OPT_PRIORITY, OPT_ID,
	OPT_SOCKET, OPT_REPORT, NUM_OPTIONS
};

/*
 * A parsed command line. main.c has already checked that the command accepts these options and this
 * number of operands.
 */
struct arguments {
	/* The words after the command's name that are not options, followed by NULL. */
	char **operands;
	/* The number of operands. */
	int count;
	/*
	 * Whether the last operand came after "--". "ccbctl say" needs to know this: the operand
	 * "-" normally means standard input, but after "--" it is the text to show.
	 */
	bool after_dashes;
	/*
	 * The value of each option, as typed. An entry is NULL if the option was not given, and ""
	 * if the option was given but takes no value.
	 */
	const char *options[NUM_OPTIONS];
};

int detect_command(const char *name);
int doctor_command(bool report);
int install_command(const char *source, const char *root, const char *boot);
int list_command(bool json);
int listen_command(const char *path, const char *chip, const char *overlay, bool json);
int map_command(const char *name, const char *output, bool detect);
int overlays_command(bool remove, const char *root, const char *boot);
int read_command(const struct arguments *args);
int say_command(const struct arguments *args);
int send_command(const struct arguments *args);
int setup_command(const char *chip, const char *output);
int show_command(const char *name, bool svg, bool watch);

#endif
