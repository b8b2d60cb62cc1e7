/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_OVERLAYS_H
#define COMMANDS_OVERLAYS_H

#include <stdbool.h>

int overlays_command(bool remove, const char *root, const char *boot);

#endif
