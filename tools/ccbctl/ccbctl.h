/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBCTL_H
#define CCBCTL_H

#include <stdbool.h>

/* A chip is named by its directory in here. */
#define CHIPS	"/sys/bus/ccb/devices"

/* chips.c */
char *chip_find(const char *name);
char *chip_input(const char *chip);
const char *chip_darkness(const char *chip);
int list_command(void);
int show_command(const char *name);

int doctor_command(void);
int install_command(const char *source, const char *boot);
int map_command(const char *name, const char *output);

#endif
