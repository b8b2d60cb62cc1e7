// SPDX-License-Identifier: GPL-2.0
/* Shows ASCII text on a display's digits, with one line display device for each text line. */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/overflow.h>
#include <linux/property.h>

#include <line-display.h>

#include "segment.h"

struct ccb_digit {
	u16 segments[16];	/* the D numbers, in the order of the "segments" property */
	u16 num_segments;	/* 7, 14 or 16 */
	u16 glyph;		/* the character to show, as the font encodes it */
};

struct ccb_line {
	struct linedisp linedisp;
	struct ccb_display *display;
	struct ccb_digit *digits;
	unsigned int num_digits;
	bool seg14;		/* at least one digit has more than seven segments */
};

struct ccb_lines {
	unsigned int count;
	struct ccb_line line[] __counted_by(count);
};

/* linedisp has one font per line. If that is the 14-segment font, 7-segment digits use this. */
static SEG7_DEFAULT_MAP(ccb_default_seg7);

static int ccb_line_get_map_type(struct linedisp *linedisp)
{
	struct ccb_line *line = container_of(linedisp, struct ccb_line, linedisp);

	return line->seg14 ? LINEDISP_MAP_SEG14 : LINEDISP_MAP_SEG7;
}

static void ccb_line_update(struct linedisp *linedisp)
{
	struct ccb_line *line = container_of(linedisp, struct ccb_line, linedisp);
	struct linedisp_map *map = linedisp->map;
	int i, glyph;

	for (i = 0; i < line->num_digits; i++) {
		if (line->digits[i].num_segments > 7)
			glyph = map_to_seg14(&map->map.seg14, linedisp->buf[i]);
		else
			glyph = map_to_seg7(line->seg14 ? &ccb_default_seg7 : &map->map.seg7,
					    linedisp->buf[i]);
		WRITE_ONCE(line->digits[i].glyph, glyph < 0 ? 0 : glyph);
	}
	ccb_display_queue(line->display);
}

static const struct linedisp_ops ccb_linedisp_ops = {
	.get_map_type = ccb_line_get_map_type,
	.update = ccb_line_update,
};

/* Add the text to @data. linedisp has its own scroll timer, so no redraw is ever due. */
ktime_t ccb_lines_draw(struct ccb_lines *lines, struct ccb_display_data *data, ktime_t now)
{
	/* The 14-segment font's bit for each of 16 segments. Both halves of a bar share a bit. */
	static const u8 seg16_bits[] = { 0, 0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13 };
	const struct ccb_digit *digit;
	const struct ccb_line *line;
	unsigned int i, glyph;

	for (line = lines->line; line < lines->line + lines->count; line++) {
		for (digit = line->digits; digit < line->digits + line->num_digits; digit++) {
			glyph = READ_ONCE(digit->glyph);
			for (i = 0; i < digit->num_segments; i++) {
				if (glyph & BIT(digit->num_segments == 16 ? seg16_bits[i] : i))
					__set_bit(digit->segments[i], data->segments);
			}
		}
	}

	return KTIME_MAX;
}

static int ccb_line_read(struct ccb_line *line, const struct fwnode_handle *node)
{
	struct device *dev = &line->display->ccb->dev;
	int i, ret, count = ccb_count_numbered(dev, node, "digit nodes", true, CCB_MAX_CELLS);

	if (count < 0)
		return count;

	line->num_digits = count;
	line->digits = devm_kcalloc(dev, count, sizeof(*line->digits), GFP_KERNEL);
	if (!line->digits)
		return -ENOMEM;

	fwnode_for_each_available_child_node_scoped(node, child) {
		const char *name = fwnode_property_present(child, "dots") ? "dots" : "also-lit";

		if (fwnode_property_present(child, name))
			return ccb_property_error(dev, child, name,
						  "needs CONFIG_CCB_DISPLAY_TEXT");

		i = ccb_child_index(child);
		ret = ccb_read_digit(line->display, child, line->digits[i].segments);
		if (ret < 0)
			return ret;
		line->digits[i].num_segments = ret;
		line->seg14 |= ret > 7;
	}

	return 0;
}

struct ccb_lines *devm_ccb_lines_read(struct ccb_display *display)
{
	struct device *dev = &display->ccb->dev;
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(dev, "lines");
	int ret, count = ccb_count_numbered(dev, node, "line nodes", false, CCB_MAX_LINES);
	struct ccb_lines *lines;

	if (count < 0)
		return ERR_PTR(count);

	lines = devm_kzalloc(dev, struct_size(lines, line, count), GFP_KERNEL);
	if (!lines)
		return ERR_PTR(-ENOMEM);

	lines->count = count;
	fwnode_for_each_available_child_node_scoped(node, child) {
		struct ccb_line *line = &lines->line[ccb_child_index(child)];

		line->display = display;
		ret = ccb_line_read(line, child);
		if (ret)
			return ERR_PTR(ret);
	}

	return lines;
}

static void ccb_line_unregister(void *linedisp)
{
	linedisp_unregister(linedisp);
}

int devm_ccb_lines_register(struct ccb_lines *lines)
{
	struct ccb_line *line;
	int ret = 0;

	for (line = lines->line; line < lines->line + lines->count && !ret; line++) {
		struct device *dev = &line->display->ccb->dev;

		ret = linedisp_register(&line->linedisp, dev, line->num_digits, &ccb_linedisp_ops);
		if (!ret)
			ret = devm_add_action_or_reset(dev, ccb_line_unregister, &line->linedisp);
	}

	return ret;
}

MODULE_IMPORT_NS("LINEDISP");
