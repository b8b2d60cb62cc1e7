/* SPDX-License-Identifier: GPL-2.0 */
/* Names an overlay in config.txt, and in the file that config.txt is made from. */
#ifndef BOOT_LINES_H
#define BOOT_LINES_H

#include <stdio.h>

#include "choice.h"
#include "config.h"
#include "system.h"

void lines_name(struct system *system, const struct install_request *offer, struct config *custom,
		FILE *report);

#endif
