// SPDX-License-Identifier: GPL-2.0
/*
 * Works out which segments a text lights on a row of characters (a text line). It calls the kernel
 * driver's own code, so that the result is exactly what the driver would show.
 */

#include "drivers/auxdisplay/text/digit.h"
#include "drivers/auxdisplay/text/row.h"
#include "drivers/auxdisplay/text/segment-fonts.h"
#include "row.h"

/* The state that the driver would keep for the text line that row_use() has selected. */
static struct ccb_digit digits[MAX_DIGITS];
static struct ccb_extra dots[MAX_DIGITS][NUM_PIXELS];
static const struct ccb_charset *charset;
static struct ccb_row row;
static struct ccb_place place;
static u8 chars[4 * MAX_DIGITS];
static struct ccb_fonts fonts;
static size_t pos;

static bool can_draw(const struct ccb_row *row, const struct ccb_fonts *fonts, unsigned int n, u8 c)
{
	return ccb_digit_can_draw(&digits[n], fonts, c);
}

/*
 * Write @text to the row of characters that row_use() has selected. @align is the text's alignment:
 * 0 for left, 1 for right, 2 for center or 3 for auto. A scrolling text repeats, and @gap is the
 * number of spaces between one repetition and the next.
 */
void row_write(const char *text, int align, int gap)
{
	struct ccb_decoder decoder = { charset };
	size_t len = ccb_decode(&decoder, (const u8 *)text, strlen(text), chars, sizeof(chars));

	place = ccb_row_place(&row, &fonts, align, gap, chars, len);
	pos = 0;
}

/*
 * Store in @lit the segments that the text from row_write() lights now. Returns whether the text
 * scrolls; if it does, each call also scrolls the text by one step.
 */
bool row_look(struct segments *lit)
{
	DECLARE_BITMAP(bits, MAX_SEGMENT + 1) = { };
	struct ccb_cell cells[MAX_DIGITS];
	unsigned int n = ccb_row_fill(&row, &place, chars, pos, cells);
	unsigned long word;

	while (n--)
		ccb_digit_draw(&digits[n], &fonts, &cells[n], bits);

	*lit = (struct segments) { };
	for (n = 0; n < ARRAY_SIZE(bits); n++) {
		for (word = bits[n]; word; word &= word - 1)
			lit->has[BITS_PER_LONG * n + __builtin_ctzl(word)] = true;
	}
	if (place.scrolls)
		pos = ccb_row_step(&row, &place, chars, pos);

	return place.scrolls;
}

/*
 * Fill in digits[@n], the driver's description of one character position, from ccbctl's description
 * @from. The driver itself would read the same information from the device tree.
 */
static void wire_digit(const struct digit *from, unsigned int n)
{
	static const u8 order[] = { 0, CCB_PART_A2, 1, 2, 3, CCB_PART_D2, 4, 5, 6, 7, 8, 9, 10, 11,
				    12, 13 };
	struct ccb_digit *digit = &digits[n];
	uint32_t cells[DOT];
	int i, count = parts_wired(from->parts) & PIXELS ? 0 : digit_to_cells(from, cells);

	*digit = (struct ccb_digit) { dots[n], .seg14 = count > 7, .matrix = !count };
	for (i = 0; i < count; i++)
		digit->segments[count == 16 ? order[i] : i] = cells[i];
	for (i = 0; !count && i < NUM_PIXELS; i++)
		dots[n][digit->num_extras++] =
			(struct ccb_extra) { CCB_PART_MATRIX + i, from->parts[PIXEL + i] };
	digit->segments[CCB_PART_DOT] = from->parts[DOT];
	digit->segments[CCB_PART_COLON] = from->parts[COLON];
	ccb_digit_analyse(digit);

	row.dots |= (u64)!!from->parts[DOT] << n;
	row.colons |= (u64)!!from->parts[COLON] << n;
}

/*
 * Select @line for row_write() and row_look(). If @capitals is true, small letters are drawn as
 * capitals, as with the driver's attribute "capitals". row_look() does not report the extra
 * segments that the device-tree property "also-lit" adds to a character.
 */
void row_use(const struct line *line, bool capitals)
{
	int n;

	if (!fonts.seg7)
		ccb_segment_fonts_init();
	fonts = ccb_default_fonts;
	fonts.capitals = capitals;

	row = (struct ccb_row) { can_draw, line->num_digits };
	charset = line_parts(line) & SEGMENT_PARTS ? &ccb_digit_charset : &ccb_font_charset;
	for (n = 0; n < line->num_digits; n++)
		wire_digit(&line->digits[n], n);
}
