/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_DOCTOR_SYSTEM_H
#define COMMANDS_DOCTOR_SYSTEM_H

#include <stdbool.h>

bool check_system(void);
void explain_module(const char *module);

#endif
