/* SPDX-License-Identifier: GPL-2.0 */
/* Prints the doctor's findings. Each finding has its kind in a column on the left. */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include "../base/util.h"

/* The number of problems so far. 'ccbctl doctor' exits with status 1 if there are any. */
extern int problems;
/* While this is set, findings are not printed. */
extern bool report_is_muted;

__printf(2, 3) void report_finding(const char *kind, const char *fmt, ...);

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

#endif
