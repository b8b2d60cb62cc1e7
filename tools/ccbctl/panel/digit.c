// SPDX-License-Identifier: GPL-2.0
/*
 * Converts the parts of a digit to and from their names and their device-tree properties.
 *
 * A "digit" is one character position, and a "part" is one of its segments, its dot or its colon. A
 * "D number" is the index of the display data bit that lights a part. Some parts consist of several
 * separately wired "pieces", such as the two dots of a colon. One piece then has the part's "main"
 * D number, and the others have "extra" D numbers.
 *
 * A "cell" is one 32-bit value of a device-tree property. The property "segments" has one cell for
 * each segment of the digit, which holds that segment's main D number.
 */

#include "panel.h"

/*
 * The names of the parts of a digit. The order matters, because parts_print() uses the first name
 * that matches. So a whole horizontal bar, such as "a", comes before its halves "a1" and "a2", and
 * "dot" comes before its synonym "dp".
 */
static const struct {
	const char *name;
	uint64_t parts;
} names[] = {
	{ "a", P(A1) | P(A2) }, { "a1", P(A1) }, { "a2", P(A2) }, { "b", P(B) }, { "c", P(C) },
	{ "d", P(D1) | P(D2) }, { "d1", P(D1) }, { "d2", P(D2) }, { "e", P(E) }, { "f", P(F) },
	{ "g", P(G1) | P(G2) }, { "g1", P(G1) }, { "g2", P(G2) }, { "h", P(H) }, { "i", P(I) },
	{ "j", P(J) }, { "k", P(K) }, { "l", P(L) }, { "m", P(M) },
	{ "dot", P(DOT) }, { "dp", P(DOT) }, { "colon", P(COLON) },
};

/*
 * Where the device-tree property "segments" lists each segment of a digit. The three rows are for a
 * property with 7, 14 and 16 values. places[row][part] is the index of the value for that part, or
 * -1 if such a digit lacks the part. If a horizontal bar is a single segment, its two halves (such
 * as A1 and A2) have the same index.
 */
static const signed char places[][DOT] = {
	{ 0, 0, 1, 2, 3, 3, 4, 5, 6, 6, -1, -1, -1, -1, -1, -1 },
	{ 0, 0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13 },
	{ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 },
};

/* The number of values in the device-tree property "segments", for each row of places[]. */
static const int sizes[] = { 7, 14, 16 };

/* Write the name of a pixel into @name. "r2c5" is row 2, column 5, both counted from 1. */
static void name_pixel(char *name, int pixel)
{
	sprintf(name, "r%hhuc%hhu", pixel / PIXEL_COLUMNS + 1, pixel % PIXEL_COLUMNS + 1);
}

/* Return the set of parts that the @len bytes at @name stand for, or 0 for an unknown name. */
uint64_t parts_by_name(const char *name, size_t len)
{
	char pixel[sizeof("r255c255")];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		if (strlen(names[i].name) == len && !strncasecmp(name, names[i].name, len))
			return names[i].parts;
	}
	for (i = 0; i < NUM_PIXELS; i++) {
		name_pixel(pixel, i);
		if (strlen(pixel) == len && !strncasecmp(name, pixel, len))
			return P(PIXEL + i);
	}

	return 0;
}

/* Print the names of @parts with plus signs between them, as in "a+b+dot". */
void parts_print(FILE *out, uint64_t parts)
{
	char pixel[sizeof("r255c255")];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		if ((parts & names[i].parts) != names[i].parts)
			continue;
		parts &= ~names[i].parts;
		fprintf(out, "%s%s", names[i].name, parts ? "+" : "");
	}
	for (i = 0; i < NUM_PIXELS; i++) {
		if (!(parts & P(PIXEL + i)))
			continue;
		parts &= ~P(PIXEL + i);
		name_pixel(pixel, i);
		fprintf(out, "%s%s", pixel, parts ? "+" : "");
	}
}

/*
 * Return the set of parts that a digit has. @parts is the array digit->parts, in which an entry of
 * 0 means that the digit lacks that part.
 */
uint64_t parts_wired(const uint16_t *parts)
{
	uint64_t wired = 0;
	int part;

	for (part = 0; part < NUM_PARTS; part++)
		wired |= parts[part] ? P(part) : 0;

	return wired;
}

/*
 * Return the set of the digit's parts that appear lit when the D numbers in @lit are on.
 *
 * A part is lit if its main D number is on. An extra D number that is on also makes its parts count
 * as lit, but only if none of those parts has its main D number on. For example, the top segment
 * and the upper right segment may share a corner piece. When the top segment is lit, the corner is
 * on too, and that must not make the upper right segment count as lit.
 */
uint64_t digit_lit(const struct digit *digit, const struct segments *lit)
{
	const struct extra *extra, *end = digit->extras + digit->num_extras;
	struct segments unexplained = *lit;
	uint64_t parts = 0, more = 0;
	int part;

	for (part = 0; part < NUM_PARTS; part++)
		parts |= digit->parts[part] && lit->has[digit->parts[part]] ? P(part) : 0;
	for (extra = digit->extras; extra < end; extra++)
		unexplained.has[extra->segment] &= !(extra->parts & parts);
	for (extra = digit->extras; extra < end; extra++)
		more |= unexplained.has[extra->segment] ? extra->parts : 0;

	return parts | more;
}

/* Add all of the digit's D numbers to @set if @value is true, or else remove them from @set. */
void digit_segments(const struct digit *digit, struct segments *set, bool value)
{
	int i;

	for (i = 0; i < NUM_PARTS; i++)
		set->has[digit->parts[i]] = value;
	for (i = 0; i < digit->num_extras; i++)
		set->has[digit->extras[i].segment] = value;
}

/*
 * Record that the D number @segment lights each of @parts. If one of the parts already has another
 * D number, @segment is taken to light a further piece of that part, and is added to
 * digit->extras[]. Returns false if that array is full.
 */
bool digit_add(struct digit *digit, uint64_t parts, int segment)
{
	int part;

	for (part = 0; part < NUM_PARTS; part++) {
		if (!digit->parts[part] && parts & P(part))
			digit->parts[part] = segment;
		if (digit->parts[part] == segment)
			parts &= ~P(part);
	}
	if (!parts || !segment)
		return true;
	if (digit->num_extras == ARRAY_SIZE(digit->extras))
		return false;
	digit->extras[digit->num_extras].parts = parts;
	digit->extras[digit->num_extras++].segment = segment;

	return true;
}

/* Return the row of places[] for a property "segments" that has @count cells. */
static const signed char *places_in(int count)
{
	return places[count == 16 ? 2 : count == 14];
}

/*
 * Return the set of parts whose D number is at index @cell of the property "segments", when that
 * property has @count cells.
 */
uint64_t cell_parts(int cell, int count)
{
	unsigned int part, parts = 0;

	for (part = 0; part < DOT && cell >= 0; part++)
		parts |= (places_in(count)[part] == cell) << part;

	return parts;
}

/* Set the digit's segments from the @count cells of its property "segments". */
void digit_from_cells(struct digit *digit, const uint32_t *cells, int count)
{
	const signed char *place = places_in(count);
	int part;

	for (part = 0; part < DOT; part++) {
		bool valid = place[part] >= 0 && place[part] < count &&
			     cells[place[part]] <= MAX_SEGMENT;

		digit->parts[part] = valid ? cells[place[part]] : 0;
	}
}

/*
 * Fill @cells with the shortest property "segments" that describes the digit. Returns the number of
 * cells, which is 7, 14 or 16.
 */
int digit_to_cells(const struct digit *digit, uint32_t *cells)
{
	struct digit decoded = *digit;
	int kind, part;

	/*
	 * Try the property with 7, 14 and then 16 values. A size is large enough if
	 * digit_from_cells() turns the values back into the same digit, which shows that no segment
	 * was lost.
	 */
	for (kind = 0; ; kind++) {
		for (part = 0; part < DOT; part++) {
			if (places[kind][part] >= 0)
				cells[places[kind][part]] = digit->parts[part];
		}
		digit_from_cells(&decoded, cells, sizes[kind]);
		if (sizes[kind] == 16 || !memcmp(decoded.parts, digit->parts, sizeof(digit->parts)))
			return sizes[kind];
	}
}

/*
 * Fill @pairs with the value of the digit's device-tree property "also-lit". Each pair is the index
 * of a segment in the property "segments", and an extra D number that lights with that segment. At
 * most MAX_ALSO_LIT pairs are stored, but the full number is returned, so that the caller can tell
 * when there are too many.
 */
int digit_also_lit(const struct digit *digit, uint32_t pairs[][2])
{
	uint32_t cells[DOT];
	int i, cell, total = 0, count = digit_to_cells(digit, cells);

	for (cell = 0; cell < count; cell++) {
		for (i = 0; i < digit->num_extras; i++) {
			if (!(digit->extras[i].parts & cell_parts(cell, count)))
				continue;
			if (total < MAX_ALSO_LIT) {
				pairs[total][0] = cell;
				pairs[total][1] = digit->extras[i].segment;
			}
			total++;
		}
	}

	return total;
}

/*
 * Fill @cells with the D numbers that light @mark, which is DOT or COLON. At most MAX_MARK_SEGMENTS
 * are stored, but the full number is returned, so that the caller can tell when there are too many.
 */
int digit_mark(const struct digit *digit, enum part mark, uint32_t *cells)
{
	int i, total = !!digit->parts[mark];

	cells[0] = digit->parts[mark];
	for (i = 0; i < digit->num_extras; i++) {
		if (!(digit->extras[i].parts & P(mark)))
			continue;
		if (total < MAX_MARK_SEGMENTS)
			cells[total] = digit->extras[i].segment;
		total++;
	}

	return total;
}

/*
 * Classify a character position by the numerals that it can show. Displays often omit segments, or
 * wire several together, in a position that never needs all numerals, such as the first digit of a
 * clock. Returns '8' if the position can show 0 to 9, '5' if it can show 0 to 5, '2' if it can show
 * 1 and 2, '1' if it can show only 1, and '-' if it can show no numeral.
 */
char digit_kind(const struct digit *digit)
{
	const uint16_t *parts = digit->parts;
	uint16_t a = parts[A1] ?: parts[A2], d = parts[D1] ?: parts[D2], g = parts[G1] ?: parts[G2];
	const uint16_t outline[] = { a, parts[B], parts[C], d, parts[E], parts[F], g };
	int i, j, distinct = 0;

	/*
	 * Count how many of the segments a to g can be switched separately. Segments that are wired
	 * together have the same D number and count once; a missing segment does not count.
	 */
	for (i = 0; i < 7; i++) {
		for (j = 0; j < i && outline[j] != outline[i]; j++)
			;
		distinct += outline[i] && j == i;
	}
	if (distinct == 7 || parts_wired(parts) & PIXELS)
		return '8';
	if (distinct == 6 && a && a == d)
		return '5';
	if (!parts[B] || !parts[C])
		return '-';

	return a && d && g && parts[E] && parts[B] != parts[C] ? '2' : '1';
}
