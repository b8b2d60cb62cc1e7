/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_SAY_H
#define COMMANDS_SAY_H

int say_command(int argc, char **argv);

#endif
