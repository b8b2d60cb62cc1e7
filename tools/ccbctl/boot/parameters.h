/* SPDX-License-Identifier: GPL-2.0 */
/* An overlay's parameters, applied as the Pi's firmware does. Each is NAME or NAME=VALUE. */
#ifndef BOOT_PARAMETERS_H
#define BOOT_PARAMETERS_H

#include <stdbool.h>

#include "../base/dt.h"
#include "../base/list.h"

bool parameter_is(const char *parameter, const char *name);
bool overlay_takes(const struct dt_node *root, const char *parameter);
struct strings overlay_parameters(const struct dt_node *root);
struct strings parameter_values(const struct dt_node *root, const char *parameter);
const char *parameter_apply(struct dt_node *root, const char *parameter);
char *parameter_correct(const struct dt_node *root, const char *parameter);

#endif
