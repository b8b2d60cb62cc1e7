/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The checks of 'ccbctl doctor'. Each check prints its results, which are called findings, with the
 * macros below. "Running" means what the kernel has now, and "configured" means what config.txt
 * sets up for the next boot.
 */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

#include "../boot/system.h"

/* report.c: prints each finding, with its kind in a column on the left. */

/* The number of problems so far. 'ccbctl doctor' exits with status 1 if there are any. */
extern int problems;
/* While this is set, findings are not printed. */
extern bool report_is_muted;
/*
 * Set by 'ccbctl doctor --report', whose output is meant to be published. Nothing personal may be
 * printed then, so a finding must not quote text from the user's files or name a process.
 */
extern bool for_bug_report;

__printf(2, 3) void report_finding(const char *kind, const char *fmt, ...);
void private_findings_begin(void);
void private_findings_end(const char *subject);

/* Something is wrong and has to be corrected. */
#define problem(...)	(problems++, report_finding("PROBLEM", __VA_ARGS__))
/* Something can do harm, but the user may have intended it. */
#define warning(...)	report_finding("warning", __VA_ARGS__)
/* Something does no harm, but may explain what the user sees. */
#define note(...)	report_finding("note", __VA_ARGS__)
/* A check has passed. */
#define fine(...)	report_finding("ok", __VA_ARGS__)
/* More text for the previous finding, usually what to do about it. */
#define advise(...)	report_finding("", __VA_ARGS__)

/* Advice that fits both ways of installing. @package is the Debian package that is needed. */
#define REINSTALL(package) \
	"Run 'sudo make install' in ccb-linux's folder, or reinstall the package " package "."

/* bug-report.c: what 'ccbctl doctor --report' prints before and after the findings. */
void bug_report_begin(void);
void bug_report_end(void);

/* doctor.c: the running buses, their chips, and the chips' files. */
const struct strings *kernel_warnings(void);
void check_buses(void);
void doctor_bus(const char *bus);
char *hiding_file(const char *device);

/* system-checks.c: the kernel, the modules, and the programs that use a display. */
const char *printable_release(void);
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
