// SPDX-License-Identifier: GPL-2.0
/* From the tube's one line to a character code for each grid. */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "../core/reader.h"
#include "../text/register.h"
#include "../text/utf16.h"
#include "cells.h"
#include "rom.h"

/* Fill in @codes from grid 1 on, and return when the next ones are due, or KTIME_MAX. */
ktime_t ccb_cells_compose(struct ccb_cells *cells, ktime_t now, bool seen, u8 *codes)
{
	const struct ccb_matrix_config *config = cells->config;
	u16 lit[CCB_MATRIX_GRIDS] = { };
	struct ccb_rom_entry entry;
	struct ccb_window window;
	ktime_t next = ccb_line_advance(&cells->line, now, seen, &window);
	unsigned int i;

	for (i = 0; i < config->grids; i++) {
		entry = ccb_rom_look_up(config->rom, i < window.num_cells ? window.cells[i].c : ' ');
		codes[config->left_to_right ? i : config->grids - 1 - i] = entry.code;
		lit[i] = entry.code_point;
	}

	guard(spinlock)(&cells->lock);
	memcpy(cells->lit, lit, sizeof(lit));

	return next;
}

/* Write out what was last composed, as a line of UTF-8, and return the length. */
size_t ccb_cells_format(struct ccb_cells *cells, char *buf)
{
	size_t i, len = 0;

	guard(spinlock)(&cells->lock);

	for (i = 0; i < cells->config->grids; i++)
		len += ccb_utf8_encode(cells->lit[i], (u8 *)buf + len);
	buf[len] = '\n';

	return len + 1;
}

static bool ccb_cells_can_draw(const struct ccb_row *row, const struct ccb_fonts *fonts,
			       unsigned int n, u8 c)
{
	return true;
}

/* The line needs no node, but can have one for its label and settings. */
int ccb_cells_init(struct ccb_cells *cells, const struct ccb_matrix_config *config)
{
	struct device *dev = &config->ccb->dev;
	struct fwnode_handle *lines __free(fwnode_handle) =
		device_get_named_child_node(dev, "lines");
	struct fwnode_handle *node __free(fwnode_handle) =
		fwnode_get_next_available_child_node(lines, NULL);

	if (ccb_count_children(lines) > 1)
		return ccb_property_error(dev, lines, "line nodes", "the %s has one line",
					  config->rom->name);
	if (ccb_count_children(node))
		return ccb_property_error(dev, node, "digit nodes",
					  "the %s takes onnn,digits instead", config->rom->name);

	spin_lock_init(&cells->lock);
	cells->config = config;
	cells->line.dev = dev;
	cells->line.charset = &config->rom->charset;
	cells->line.row.can_draw = ccb_cells_can_draw;
	cells->line.row.num_cells = config->grids;

	return ccb_line_read_node(&cells->line, node);
}
