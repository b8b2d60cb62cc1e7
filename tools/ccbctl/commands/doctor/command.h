/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_DOCTOR_COMMAND_H
#define COMMANDS_DOCTOR_COMMAND_H

void doctor_bus(const char *bus);
int doctor_command(void);

#endif
