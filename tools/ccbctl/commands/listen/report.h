/* SPDX-License-Identifier: GPL-2.0 */
/* Describes the frames of a chip whose layout is unknown, or in doubt. */
#ifndef COMMANDS_LISTEN_REPORT_H
#define COMMANDS_LISTEN_REPORT_H

#include <stdio.h>

#include "../../listen/census.h"

void report_print(FILE *out, const struct census *census);

#endif
