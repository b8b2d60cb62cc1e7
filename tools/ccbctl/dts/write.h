/* SPDX-License-Identifier: GPL-2.0 */
/* Writes a panel map as the source of a device tree. */
#ifndef DTS_WRITE_H
#define DTS_WRITE_H

#include <stdio.h>

#include "../panel/panel.h"

void dts_string(FILE *out, const char *text);
void panel_write(FILE *out, const struct panel *panel);

#endif
