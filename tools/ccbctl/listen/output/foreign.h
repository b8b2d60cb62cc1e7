/* SPDX-License-Identifier: GPL-2.0 */
/* Says what a file is that is no VCD, and how to convert it. */
#ifndef LISTEN_OUTPUT_FOREIGN_H
#define LISTEN_OUTPUT_FOREIGN_H

#include <stddef.h>

#include "../../base/error.h"

#define FOREIGN_START	256

__noreturn void foreign_explain(const char *name, const char *path, const char *start, size_t len);

#endif
