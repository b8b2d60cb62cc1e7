// SPDX-License-Identifier: GPL-2.0
/*
 * Lays out the characters of a text on the cells of a line. A text is placed only on cells that can
 * draw it, because a number with a part missing would read as a different number.
 *
 * Whether a dot needs its own cell depends on which cell the preceding character is on, so the
 * cells are filled again for each scroll position. The time that this takes depends on the number
 * of cells, not on the length of the text.
 */

#include <linux/bitmap.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "row.h"

/* Return the character at @pos in the placed part of the text, or a space outside that part. */
static u8 ccb_row_char(const struct ccb_place *place, const u8 *chars, size_t pos)
{
	return pos < place->len ? chars[place->start + pos] : ' ';
}

/*
 * Return whether the characters from @pos on match @pattern. In the pattern, '0' matches any
 * numeral, '_' anything but a numeral, '.' also a comma, and ':' also a dark colon.
 */
static bool ccb_row_matches(const struct ccb_place *place, const u8 *chars, size_t pos,
			    const char *pattern)
{
	for (; *pattern; pattern++) {
		u8 c = ccb_row_char(place, chars, pos++);

		c = isdigit(c) ? '0' : c == ',' ? '.' : c == CCB_CHAR_DARK_COLON ? ':' : c;
		if (*pattern == '_' ? c == '0' : c != *pattern)
			return false;
	}

	return true;
}

/*
 * Show @c on the separate dot or colon of cell @n. Return false if @c is not a mark, or if the
 * cell's dot or colon is missing or already in use.
 */
static bool ccb_row_attach_mark(const struct ccb_row *row, unsigned int n, u8 c,
				struct ccb_cell *cell)
{
	bool colon = c == ':' || c == CCB_CHAR_DARK_COLON;

	if (!ccb_is_mark(c) || !((colon ? row->colons : row->dots) & BIT_ULL(n)) ||
	    (colon ? cell->colon || cell->dark_colon : cell->dot))
		return false;

	cell->dot |= !colon;
	cell->colon |= c == ':';
	cell->dark_colon |= c == CCB_CHAR_DARK_COLON;

	return true;
}

/*
 * Fill cell @n with the character at @pos, and with any following marks that need no cell of their
 * own. Return the position of the next character.
 */
static size_t ccb_row_fill_cell(const struct ccb_row *row, unsigned int n,
				const struct ccb_place *place, const u8 *chars, size_t pos,
				struct ccb_cell *cell)
{
	*cell = (struct ccb_cell) {
		.c = ccb_row_char(place, chars, pos),
		.near_number = ccb_row_matches(place, chars, pos - 1, "0") ||
			    ccb_row_matches(place, chars, pos + 1, "0") ||
			    (ccb_row_matches(place, chars, pos - 2, "0") &&
			     !isalpha(ccb_row_char(place, chars, pos - 1)) &&
			     !isalpha(ccb_row_char(place, chars, pos + 1))),
	};
	if (ccb_row_attach_mark(row, n, cell->c, cell))
		cell->c = ' ';

	for (pos++; pos < place->len; pos++) {
		if (!ccb_row_attach_mark(row, n, ccb_row_char(place, chars, pos), cell) &&
		    !(place->skip_colon && ccb_row_matches(place, chars, pos - 1, "0:00_")))
			break;
	}

	return pos;
}

/* Return whether the character at @pos may stay unlit: a leading zero, or a time's colon. */
static bool ccb_row_may_omit(const struct ccb_place *place, const u8 *chars, size_t pos)
{
	u8 before = ccb_row_char(place, chars, pos - 1);

	if (ccb_row_char(place, chars, pos) != '0')
		return place->hide_colon && ccb_row_matches(place, chars, pos - 1, "0:00_");

	return !ccb_is_mark(before) && before != '-' &&
	       (ccb_row_matches(place, chars, pos - 1, "_00") ||
		ccb_row_matches(place, chars, pos - 1, "_0.0"));
}

/*
 * Try the text as static text that starts at cell @first. Return the number of unused cells after
 * it, or -1 if it does not fit or cannot be drawn there. If @align_marks is set, every mark must
 * also fall on a separate dot or colon, and no character may stay unlit.
 */
static int ccb_row_cells_left(const struct ccb_row *row, const struct ccb_fonts *fonts,
			      bool align_marks, unsigned int first, const struct ccb_place *place,
			      const u8 *chars)
{
	struct ccb_cell cell;
	size_t pos = 0, next;
	unsigned int n;

	for (n = first; n < row->num_cells && pos < place->len; n++, pos = next) {
		next = ccb_row_fill_cell(row, n, place, chars, pos, &cell);
		/* Do not split 87.9 in order to show its dot on an otherwise empty cell. */
		if (align_marks && (ccb_is_mark(cell.c) ||
				    (pos && ccb_is_mark(ccb_row_char(place, chars, pos)) &&
				     !ccb_is_mark(ccb_row_char(place, chars, pos - 1)))))
			return -1;
		if (!row->can_draw(row, fonts, n, cell.c) &&
		    (align_marks || !ccb_row_may_omit(place, chars, pos)))
			return -1;
	}

	return pos == place->len ? row->num_cells - n : -1;
}

/*
 * Choose the first cell of a static text according to @align. Return false if the text fits
 * nowhere. Each cell is tried in turn, because the text's width depends on its position: a mark
 * that falls on a separate dot or colon takes no cell.
 */
static bool ccb_row_place_static(const struct ccb_row *row, const struct ccb_fonts *fonts,
				 enum ccb_align align, struct ccb_place *place, const u8 *chars)
{
	int first, spare, best = -1;

	for (first = 0; first < row->num_cells; first++) {
		spare = ccb_row_cells_left(row, fonts, align == CCB_ALIGN_AUTO, first, place,
					   chars);
		if (spare >= 0 && (best < 0 || align == CCB_ALIGN_RIGHT || first <= spare))
			best = first;
		if (best >= 0 && (align == CCB_ALIGN_LEFT || align == CCB_ALIGN_AUTO))
			break;
	}
	place->first = best;
	if (best < 0 && align == CCB_ALIGN_AUTO)
		return ccb_row_place_static(row, fonts, CCB_ALIGN_LEFT, place, chars);

	return best >= 0;
}

/*
 * Place a scrolling text on the longest run of cells in which every cell can draw every character
 * of the text. The run may be empty, and the line then stays dark.
 */
static void ccb_row_place_scrolling(const struct ccb_row *row, const struct ccb_fonts *fonts,
				    struct ccb_place *place, const u8 *chars)
{
	static const char numeric[] = "0123456789.,:-Ss";
	u8 head = chars[place->start], tail = chars[place->start + place->len - 1];
	unsigned int n, c, first = 0;
	DECLARE_BITMAP(used, 256) = { };

	for (n = 0; n < place->len; n++)
		__set_bit(chars[place->start + n], used);

	for (n = 0; n < row->num_cells; n++) {
		for (c = 0; c < 256 && first <= n; c++) {
			if (test_bit(c, used) && !row->can_draw(row, fonts, n, c))
				first = n + 1;
		}
		if (n + 1 - first > place->end - place->first) {
			place->first = first;
			place->end = n + 1;
		}
	}

	/* Keep the end of the text and its next repetition from joining into one number. */
	if ((isdigit(head) || isdigit(tail)) && strchr(numeric, head) && strchr(numeric, tail))
		place->gap = max_t(u8, place->gap, 1);
}

/*
 * Decide where a text is shown, and whether it scrolls. Static text is preferred. The text is tried
 * unchanged, then without trailing spaces, and then without leading spaces too. If it may be a
 * time, these three are tried again with @skip_colon, and then with @hide_colon (see struct
 * ccb_place). If all that fails, the text scrolls, with @gap spaces between repetitions.
 */
struct ccb_place ccb_row_place(const struct ccb_row *row, const struct ccb_fonts *fonts,
			       enum ccb_align align, u8 gap, const u8 *chars, size_t len)
{
	struct ccb_place place = { .end = row->num_cells };
	size_t start = 0, end = len;
	unsigned int try, tries;

	while (end && chars[end - 1] == ' ')
		end--;
	while (start < end && chars[start] == ' ')
		start++;

	/*
	 * Treat the text as a time only if it is no longer than 12:34:56 and does not start with a
	 * letter. In a title, something like 3:16 may not be a time, and must keep its colon.
	 */
	tries = end > start && end - start <= 8 && !isalpha(chars[start]) ? 9 : 3;
	for (try = 0; try < tries; try++) {
		place.start = try % 3 == 2 ? start : 0;
		place.len = (try % 3 ? end : len) - place.start;
		place.skip_colon = try / 3 == 1;
		place.hide_colon = try / 3 == 2;
		if (ccb_row_place_static(row, fonts, align, &place, chars))
			return place;
	}

	/* Keep at most one line's width of spaces at each end of a scrolling text. */
	place = (struct ccb_place) { .gap = gap, .scrolls = true };
	place.start = start - min_t(size_t, start, row->num_cells);
	place.len = min_t(size_t, len, end + row->num_cells) - place.start;
	ccb_row_place_scrolling(row, fonts, &place, chars);

	return place;
}

/*
 * Return the scroll position that follows @pos. A scroll position is an index into the placed
 * characters followed by the spaces of the gap.
 */
size_t ccb_row_step(const struct ccb_row *row, const struct ccb_place *place, const u8 *chars,
		    size_t pos)
{
	struct ccb_cell cell;

	pos = ccb_row_fill_cell(row, place->first, place, chars, pos, &cell);

	return pos % (place->len + place->gap);
}

/*
 * Fill @cells with the text at scroll position @pos. Return the number of cells filled, counting
 * from the left end of the row. The caller must leave the remaining cells dark.
 */
unsigned int ccb_row_fill(const struct ccb_row *row, const struct ccb_place *place,
			  const u8 *chars, size_t pos, struct ccb_cell *cells)
{
	unsigned int n;

	for (n = 0; n < place->first; n++)
		cells[n] = (struct ccb_cell) { .c = ' ' };

	for (; n < place->end && (place->scrolls || pos < place->len); n++) {
		pos = ccb_row_fill_cell(row, n, place, chars, pos, &cells[n]);
		if (place->scrolls)
			pos %= place->len + place->gap;
		if (cells[n].c == CCB_CHAR_DARK_COLON)
			cells[n].c = ' ';
	}

	return n;
}
