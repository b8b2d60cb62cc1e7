// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the texts that a user reads back from the display, and compares what the user types.
 *
 * A map in which two segments have changed places shows up only in a text that lights one of
 * the two and not the other. So the characters are chosen to give the segments different
 * histories of on and off over the texts, above all those segments that are easily confused:
 * the segments of one digit, and the same segment on different digits.
 */

#include "../driver/row.h"
#include "strategy.h"

#define BAR(first, second)	(P(first) | P(second))
/* The segments h to m, which a 7-segment digit does not have. */
#define INNER			(P(DOT) - P(H))

#define NUMERALS		"2345678901"
/* These letters are unmistakable on seven segments. */
#define OUTLINE_LETTERS		"ACEFHLPU"
/* These letters are legible only with inner segments. */
#define INNER_LETTERS		"KMNRTWXYZ"

/* Return the parts of @digit that the driver lights for the character @c. */
static uint64_t glyph(const struct digit *digit, char c)
{
	static struct line line = { .num_digits = 1 };
	struct segments lit;

	line.digits[0] = *digit;
	row_use(&line, true);
	row_write((char[]) { c, '\0' }, 0, 0);
	row_look(&lit);

	return digit_lit(digit, &lit);
}

/*
 * Return the first of the segments a to g that @digit should have and lacks, or 0. Displays do
 * have half digits and signs, but any other gap is probably a mistake in the map.
 */
uint64_t digit_gap(const struct digit *digit)
{
	static const uint64_t outline[] = {
		BAR(A1, A2), P(B), P(C), BAR(D1, D2), P(E), P(F), BAR(G1, G2),
	};
	uint64_t parts = digit_glyph_parts(digit), others = parts & ~BAR(G1, G2);
	size_t i;

	if (!others || others == BAR(B, C) || strchr("852", digit_kind(digit)))
		return 0;
	for (i = 0; i < ARRAY_SIZE(outline) && parts & outline[i]; i++)
		;

	return i < ARRAY_SIZE(outline) ? outline[i] : 0;
}

/* Return the characters to choose from for @digit. The texts must not avoid a gap in it. */
static const char *alphabet(const struct digit *digit)
{
	uint64_t parts = digit_glyph_parts(digit);

	if (!parts)
		return " ";
	if (!(parts & ~BAR(G1, G2)))
		return "-";
	if (digit_gap(digit))
		return "8";

	return parts & PIXELS ? NUMERALS : NUMERALS OUTLINE_LETTERS INNER_LETTERS;
}

/*
 * Return a score for the mistakes in digit @number that the texts so far would not reveal. Bit n of
 * a part's @history is set if text n lights the part. Two parts with the same history could be
 * swapped unnoticed, and a part that never lights is not tested at all, which scores highest.
 */
static int hidden_mistakes(const struct line *line, int number, unsigned int history[][NUM_PARTS])
{
	const uint16_t *parts = line->digits[number].parts;
	const unsigned int *own = history[number];
	int part, other, count = 0;

	for (part = 0; part < NUM_PARTS; part++) {
		/* The two halves of a bar may be one segment, which must count only once. */
		if (!parts[part] || P(part) & MARKS || (part && parts[part] == parts[part - 1]))
			continue;
		count += own[part] ? 0 : 4;
		for (other = 0; other < part; other++)
			count += parts[other] && own[other] == own[part] ? 2 : 0;
		for (other = 0; other < number; other++)
			count += history[other][part] == own[part];
	}

	return count;
}

/* Note in the bit @bit of each part's @history whether the part is among @lit. */
static void set_history(unsigned int *history, unsigned int bit, uint64_t lit)
{
	int part;

	for (part = 0; part < NUM_PARTS; part++)
		history[part] = lit & P(part) ? history[part] | bit : history[part] & ~bit;
}

/* Return the best character for digit @number in text @round, and add it to @history. */
static char choose_char(const struct line *line, int number, int round,
			unsigned int history[][NUM_PARTS])
{
	const struct digit *digit = &line->digits[number];
	const char *c = alphabet(digit);
	int hidden, fewest = INT_MAX;
	char best = *c;
	uint64_t lit;

	for (; *c; c++) {
		lit = glyph(digit, *c);
		if (!lit || (strchr(INNER_LETTERS, *c) && !(lit & INNER)))
			continue;
		set_history(history[number], 1U << round, lit);
		hidden = hidden_mistakes(line, number, history);
		if (hidden < fewest) {
			fewest = hidden;
			best = *c;
		}
	}
	set_history(history[number], 1U << round, glyph(digit, best));

	return best;
}

/*
 * Return @count texts for @line, or none if the line has no digits. Each text has a character
 * for every digit, and any two texts in a row light every dot and colon once.
 */
struct strings readback_texts(const struct line *line, int count)
{
	unsigned int history[MAX_DIGITS][NUM_PARTS] = { };
	char text[2 * MAX_DIGITS + 1], *end;
	struct strings texts = { };
	int round, i;

	for (round = 0; round < count && line->num_digits; round++) {
		for (end = text, i = 0; i < line->num_digits; i++) {
			*end++ = choose_char(line, i, round, history);
			if (line->digits[i].parts[(round + i) % 2 ? COLON : DOT])
				*end++ = (round + i) % 2 ? ':' : '.';
		}
		*end = '\0';
		strings_add(&texts, text);
	}

	return texts;
}

/*
 * Return the D numbers that show @text, one of readback_texts(), on @line. A digit that cannot
 * show its 8 lights as much as it has, so that the user sees which segment is missing.
 */
struct segments readback_segments(const struct line *line, const char *text)
{
	const struct digit *digit;
	struct segments lit = { };
	uint64_t parts;
	int i;

	for (digit = line->digits; *text; digit++) {
		parts = glyph(digit, *text) ?: *text == '8' ? ~MARKS : 0;
		if (*++text == '.' || *text == ':')
			parts |= *text++ == '.' ? P(DOT) : P(COLON);
		digit_part_segments(digit, parts, &lit);
		for (i = 0; i < digit->num_extras; i++)
			lit.has[digit->extras[i].segment] |= !!(digit->extras[i].parts & parts);
	}

	return lit;
}

/*
 * Return @text in lower case and without spaces and quotes, for the caller to free. Characters
 * that look alike on a display, such as O and 0, are replaced by the same character.
 */
static char *simplified(const char *text)
{
	static const char from[] = "oiszb,;", to[] = "01528.:";
	char *copy = lower_case(format("%s", text)), *end = copy, *c;

	for (c = copy; *c; c++) {
		if (!strchr(" \"'", *c))
			*end++ = strchr(from, *c) ? to[strchr(from, *c) - from] : *c;
	}
	*end = '\0';

	return copy;
}

/* Return whether the user's answer @typed is a correct reading of @text. */
bool readback_matches(const char *text, const char *typed)
{
	char *shown __autofree = simplified(text), *seen __autofree = simplified(typed);

	return !strcmp(shown, seen);
}
