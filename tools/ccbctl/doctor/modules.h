/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_MODULES_H
#define DOCTOR_MODULES_H

#include <stdbool.h>

bool check_system(void);
void explain_module(const char *module);

#endif
