/* SPDX-License-Identifier: GPL-2.0 */
/* Checks and applies an overlay's parameters. A parameter is a string NAME or NAME=VALUE. */
#ifndef BOOT_PARAMETERS_H
#define BOOT_PARAMETERS_H

#include "../base/dt.h"

/* The number of GPIOs of a Pi 4, which has the most. */
#define PI_GPIOS	58

bool parameter_is_bus_pin(const char *parameter);
bool parameter_is(const char *parameter, const char *name);
bool overlay_takes(const struct dt_node *root, const char *parameter);
struct strings overlay_parameters(const struct dt_node *root);
const char *parameter_apply(struct dt_node *root, const char *parameter);
char *parameter_correct(const struct dt_node *root, const char *parameter);
char *parameter_normalise(const struct dt_node *overlay, const char *parameter, char **error);

#endif
