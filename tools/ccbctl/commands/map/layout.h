/* SPDX-License-Identifier: GPL-2.0 */
/* Sees to it that a chip has the frame layout that its answers are about. */
#ifndef COMMANDS_MAP_LAYOUT_H
#define COMMANDS_MAP_LAYOUT_H

#include <stdbool.h>

#include "../detect.h"
#include "mapping.h"

enum detection mapping_layout(struct mapping *m, bool detect, struct detect_log *log);

#endif
