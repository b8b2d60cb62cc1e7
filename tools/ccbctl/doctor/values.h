/* SPDX-License-Identifier: GPL-2.0 */
/* Finds values that an overlay's parameters let through, and that the drivers would refuse. */
#ifndef DOCTOR_VALUES_H
#define DOCTOR_VALUES_H

#include "../base/dt.h"

void check_values(const struct dt_node *bus);

#endif
