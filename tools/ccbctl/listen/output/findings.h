/* SPDX-License-Identifier: GPL-2.0 */
/* Describes the frames of a chip whose layout is unknown, or in doubt. */
#ifndef LISTEN_OUTPUT_FINDINGS_H
#define LISTEN_OUTPUT_FINDINGS_H

#include <stdio.h>

#include "../census.h"

void report_print(FILE *out, const struct census *census);

#endif
