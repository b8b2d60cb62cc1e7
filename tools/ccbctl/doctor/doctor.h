/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

void doctor_bus(const char *bus);
void check_buses(void);

#endif
