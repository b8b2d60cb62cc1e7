/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_DOCTOR_PINS_H
#define COMMANDS_DOCTOR_PINS_H

void tell_pins(const char *bus);
void find_pin_users(void);
void check_pins(const char *bus);

#endif
