/* SPDX-License-Identifier: GPL-2.0 */
/* Sees to it that a chip has the frame layout that its answers are about. */
#ifndef DIALOGUE_LAYOUT_H
#define DIALOGUE_LAYOUT_H

#include <stdbool.h>

#include "detection.h"
#include "mapping.h"

enum detection mapping_layout(struct mapping *m, bool detect, struct detect_log *log);

#endif
