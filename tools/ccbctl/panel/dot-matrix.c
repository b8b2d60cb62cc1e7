// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a dot-matrix VFD of the LC75710 family be drawn like any other display. The drawing code
 * identifies each segment or pixel by its D number, the index of its bit in the display data. These
 * chips are sent character codes instead, so their pixels have no D numbers. This file therefore
 * makes up a D number for each pixel, starting after the highest number that an icon can have. It
 * draws the characters with the driver's font, in place of the chip's character ROM.
 */

#include "panel.h"

#define FIRST_PIXEL	(CCB_MATRIX_EXTRAS * CCB_MATRIX_GRIDS + 1)

static const struct glyph {
	uint16_t code;
	uint8_t rows[PIXEL_ROWS];
} glyphs[] = {
#include "drivers/auxdisplay/text/glyphs.h"
};

/* The glyph for a character that the font lacks. */
static const struct glyph box = { 0, { 0x1f, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1f } };

/* If @node is an LC75710-family chip, give @panel one row of characters, each of 5 x 7 pixels. */
void dot_matrix_read(struct panel *panel, const struct dt_node *node)
{
	uint32_t i, grids = dt_u32(node, "onnn,digits", CCB_MATRIX_GRIDS);
	struct line *line = panel->lines;

	if (!skip_prefix(dt_string(node, "compatible"), "onnn,lc7571"))
		return;

	panel->num_lines = 1;
	line->num_digits = grids < CCB_MATRIX_GRIDS ? grids : CCB_MATRIX_GRIDS;
	for (i = 0; i < (uint32_t)line->num_digits * NUM_PIXELS; i++)
		line->digits[i / NUM_PIXELS].parts[PIXEL + i % NUM_PIXELS] = FIRST_PIXEL + i;
}

static const struct glyph *find_glyph(uint32_t code)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(glyphs); i++) {
		if (glyphs[i].code == code)
			return &glyphs[i];
	}

	return &box;
}

/*
 * Set the pixels in @lit that draw @text on @line. A character that the font lacks is drawn as a
 * box. In that case @text is also copied to line->caption, which is printed beside the drawing so
 * that the user can still read the text.
 */
void dot_matrix_render(struct line *line, const char *text, struct segments *lit)
{
	const char *rest = text;
	const struct glyph *glyph;
	int digit, i;

	*line->caption = '\0';
	for (digit = 0; digit < line->num_digits && *rest && *rest != '\n'; digit++) {
		glyph = find_glyph(utf8_next(&rest));
		if (glyph == &box)
			snprintf(line->caption, sizeof(line->caption), "%.*s",
				 (int)strcspn(text, "\n"), text);
		for (i = 0; i < NUM_PIXELS; i++)
			lit->has[line->digits[digit].parts[PIXEL + i]] =
				glyph->rows[i / PIXEL_COLUMNS] & 0x10 >> i % PIXEL_COLUMNS;
	}
}
