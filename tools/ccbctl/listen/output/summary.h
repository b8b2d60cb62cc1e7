/* SPDX-License-Identifier: GPL-2.0 */
/* What is left to say when a capture has ended. */
#ifndef LISTEN_OUTPUT_SUMMARY_H
#define LISTEN_OUTPUT_SUMMARY_H

#include <stdio.h>

#include "../../base/error.h"
#include "../listener.h"

void summary_print(FILE *out, const struct listener *listener);
__noreturn void summary_no_bus(const char *name, const struct listener *listener);

#endif
