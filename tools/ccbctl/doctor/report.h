/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include "../base/error.h"

/* The doctor's findings, each a line of its own. Any problem makes it fail. */
extern int problems;

__printf(2, 3) void report_line(const char *kind, const char *fmt, ...);

#define problem(...)	(problems++, report_line("PROBLEM", __VA_ARGS__))
#define fine(...)	report_line("ok", __VA_ARGS__)
#define note(...)	report_line("note", __VA_ARGS__)
#define advise(...)	report_line("", __VA_ARGS__)

#endif
