/* SPDX-License-Identifier: GPL-2.0 */
/* Holds what config.txt asks for against what runs. */
#ifndef DOCTOR_BOOT_CHECKS_H
#define DOCTOR_BOOT_CHECKS_H

#include "../base/list.h"

void check_config(const struct strings *buses);

#endif
