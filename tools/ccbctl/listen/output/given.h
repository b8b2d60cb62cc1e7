/* SPDX-License-Identifier: GPL-2.0 */
/* The chips that the user names, by part number or with an overlay. */
#ifndef LISTEN_OUTPUT_GIVEN_H
#define LISTEN_OUTPUT_GIVEN_H

#include "../../base/dt.h"
#include "../model.h"

#define OVERLAY_FILES	"ccb-*.dtbo"

void given_add(struct models *models, const char *chip, const char *overlay);
struct dt_node *given_bus(struct dt_node *root);
const struct panel *given_panel(const struct dt_node *chip);
char *given_name(const char *path);

#endif
