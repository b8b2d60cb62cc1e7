/* SPDX-License-Identifier: GPL-2.0 */
/* Writes a segment map as device-tree source. */
#ifndef DTS_WRITE_H
#define DTS_WRITE_H

#include "../panel/panel.h"

void dts_string(FILE *out, const char *text);
void panel_write(FILE *out, const struct panel *panel);

#endif
