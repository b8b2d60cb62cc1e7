/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

#include <stdbool.h>

bool systemd_is_running(void);
void doctor_bus(const char *bus);
void check_buses(void);
char *hiding_file(const char *device);

#endif
