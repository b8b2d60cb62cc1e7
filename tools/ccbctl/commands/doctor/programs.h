/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_DOCTOR_PROGRAMS_H
#define COMMANDS_DOCTOR_PROGRAMS_H

void check_programs(void);

#endif
