/* SPDX-License-Identifier: GPL-2.0 */
/* Lights the display for a question, and draws in the terminal what the user should see. */
#ifndef DIALOGUE_GLASS_H
#define DIALOGUE_GLASS_H

#include "../map/map.h"

int glass_send(const char *chip, const struct segments *lit);
void glass_clear(const char *chip);
void glass_light_briefly(const char *chip, const struct segments *lit, int half_bias);
void glass_light(const char *chip, const struct segments *lit);
struct segments glass_mapped(const struct map *map);
void glass_expect(const char *chip, const struct panel *panel, const struct segments *lit);
void glass_show_progress(const struct map *map, const struct scope *scope, bool guessing);

#endif
