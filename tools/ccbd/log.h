/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_LOG_H
#define CCBD_LOG_H

#include "tools/ccbctl/base/util.h"

__printf(1, 2) void log_line(const char *fmt, ...);
void log_config_error(const char *error);
__printf(2, 3) void log_change(char **last, const char *fmt, ...);

#endif
