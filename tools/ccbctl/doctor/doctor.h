/* SPDX-License-Identifier: GPL-2.0 */
/* The doctor's checks. Each prints what it finds, with the macros of report.h. */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

#include "../boot/system.h"

/* doctor.c: the running buses, their chips, and the chips' files. */
void check_buses(void);
void doctor_bus(const char *bus);
char *hiding_file(const char *device);

/* system-checks.c: the kernel, the modules, and the programs that use a display. */
bool check_system(void);
void explain_module(const char *module);
bool systemd_is_running(void);
void check_programs(void);

/* pin-checks.c: GPIOs that are reserved, or that have more than one user. */
void find_pin_users(const struct system *system);
void check_running_pins(const char *bus);
void check_configured_pins(const struct dt_node *bus);

/* line-checks.c: mistakes in the lines of config.txt. */
struct dt_node *check_lines(const struct system *system);

/* config-checks.c: differences between config.txt and the running buses. */
bool node_is_running(const struct dt_node *configured, const char *directory);
bool config_matches_bus(const char *bus);
bool check_config(const struct system *system, const struct strings *buses);

#endif
