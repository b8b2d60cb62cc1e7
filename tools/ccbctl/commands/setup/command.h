/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_SETUP_COMMAND_H
#define COMMANDS_SETUP_COMMAND_H

int setup_command(const char *chip, const char *output);

#endif
