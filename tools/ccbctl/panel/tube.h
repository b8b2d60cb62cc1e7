/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_TUBE_H
#define PANEL_TUBE_H

#include <stdbool.h>

#include "../base/dt.h"
#include "panel.h"
#include "segments.h"

bool tube_is(const struct dt_node *node);
void tube_read(struct panel *panel, const struct dt_node *node);
void tube_spell(struct line *line, const char *text, struct segments *lit);

#endif
