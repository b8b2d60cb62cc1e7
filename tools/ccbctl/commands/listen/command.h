/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_LISTEN_COMMAND_H
#define COMMANDS_LISTEN_COMMAND_H

#include <stdbool.h>

int listen_command(const char *path, const char *chip, const char *overlay, bool json);

#endif
