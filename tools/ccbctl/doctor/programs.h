/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_PROGRAMS_H
#define DOCTOR_PROGRAMS_H

void check_programs(void);

#endif
