/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_LIGHTS_H
#define CCBD_LIGHTS_H

#include "config.h"
#include "policy.h"

void lights_use(const char *chip);
void lights_retry(void);
void lights_show(const struct config *config, unsigned int icons, enum light light);

#endif
