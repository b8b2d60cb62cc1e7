/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_READ_H
#define PANEL_READ_H

#include "../base/dt.h"
#include "panel.h"

void panel_read(struct panel *panel, const struct dt_node *chip);
void panel_read_directory(struct panel *panel, const char *node);

#endif
