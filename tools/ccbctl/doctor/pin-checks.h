/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_PIN_CHECKS_H
#define DOCTOR_PIN_CHECKS_H

void tell_pins(const char *bus);
void find_pin_users(void);
void check_pins(const char *bus);

#endif
