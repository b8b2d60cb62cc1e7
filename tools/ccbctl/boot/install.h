/* SPDX-License-Identifier: GPL-2.0 */
/* Puts an overlay where the system keeps them, and names it. */
#ifndef BOOT_INSTALL_H
#define BOOT_INSTALL_H

#include <stdbool.h>

#include "choice.h"
#include "system.h"

char *overlay_name(const char *source);
bool overlay_install(struct system *system, const struct install_request *offer);

#endif
