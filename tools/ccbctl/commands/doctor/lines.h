/* SPDX-License-Identifier: GPL-2.0 */
/* Checks the lines of config.txt, and works out what they ask for. */
#ifndef COMMANDS_DOCTOR_LINES_H
#define COMMANDS_DOCTOR_LINES_H

#include "../../base/dt.h"
#include "../../boot/system.h"

struct dt_node *check_lines(const struct system *system, int *lines, int *chips);

#endif
