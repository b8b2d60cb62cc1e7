/* SPDX-License-Identifier: GPL-2.0 */
/* Checks the lines of config.txt, and works out what they ask for. */
#ifndef DOCTOR_LINE_CHECKS_H
#define DOCTOR_LINE_CHECKS_H

#include "../base/dt.h"
#include "../boot/system.h"

struct dt_node *check_lines(const struct system *system, int *lines, int *chips);

#endif
