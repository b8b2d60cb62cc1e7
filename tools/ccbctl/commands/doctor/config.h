/* SPDX-License-Identifier: GPL-2.0 */
/* Holds what config.txt asks for against what runs. */
#ifndef COMMANDS_DOCTOR_CONFIG_H
#define COMMANDS_DOCTOR_CONFIG_H

#include "../../base/list.h"

void check_config(const struct strings *buses);

#endif
