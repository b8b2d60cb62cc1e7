// SPDX-License-Identifier: GPL-2.0
/*
 * The final check of a map: test texts are shown on the main line, and the user types what the
 * display reads. This file chooses the texts, and compares them with what the user types.
 *
 * If the map has two segments swapped, only a text that lights one of the two and not the other
 * reveals the mistake. A segment's "history" records which of the texts light it, and the
 * characters are chosen so that segments have different histories. That matters most for segments
 * that are easily confused: those of one digit, and the same segment on different digits.
 */

#include "../driver/row.h"
#include "strategy.h"

#define BAR(first, second)	(P(first) | P(second))
/* The segments h to m, which a 7-segment digit does not have. */
#define INNER			(P(DOT) - P(H))

#define NUMERALS		"2345678901"
/* The letters that cannot be mistaken for another character on a 7-segment digit. */
#define OUTLINE_LETTERS		"ACEFHLPU"
/* The letters that are legible only on a digit that has the inner segments, h to m. */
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
 * Return the first of the segments a to g that @digit lacks, as a bit mask of parts, or 0 if it
 * lacks none. A missing segment is probably a mistake in the map. But some digits are built with
 * fewer segments, for example to show only a "1" or a minus sign; for those the result is 0.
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

/*
 * Return the characters that a test text may use on @digit. A digit with a missing segment always
 * gets an 8, so that the user notices that the segment is missing.
 */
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
 * Return a score for how many mistakes in the wiring of the digit with index @number would go
 * unnoticed with the test texts chosen so far. Lower is better.
 *
 * Bit n of @history[digit][part] is set if text n lights that part. Two parts with equal values
 * always light together, so the texts would not reveal that they are swapped; each such pair adds
 * to the score. A part that no text lights is not tested at all, and adds the most.
 */
static int hidden_mistakes(const struct line *line, int number, unsigned int history[][NUM_PARTS])
{
	const uint16_t *parts = line->digits[number].parts;
	const unsigned int *own = history[number];
	int part, other, count = 0;

	for (part = 0; part < NUM_PARTS; part++) {
		/*
		 * Skip unmapped parts, dots and colons. Also skip the second half of segment a, d
		 * or g if it has the same D number as the first half, so that the segment counts
		 * only once.
		 */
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

/*
 * Record which parts of one digit a test text lights. @history has an element for each part, and
 * @bit stands for the text. The bit is set for the parts in @lit, and cleared for all others.
 */
static void set_history(unsigned int *history, unsigned int bit, uint64_t lit)
{
	int part;

	for (part = 0; part < NUM_PARTS; part++)
		history[part] = lit & P(part) ? history[part] | bit : history[part] & ~bit;
}

/*
 * Choose the character that the digit with index @number shows in the test text with index @round.
 * The character that would reveal the most wiring mistakes is returned, and the parts that it
 * lights are recorded in @history.
 */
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
 * Return @count test texts for @line, or none if the line has no digits. Each text has a character
 * for every digit. A digit's dot is lit in every second text and its colon in the texts in between,
 * so any two consecutive texts test all dots and colons.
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
 * Return the D numbers to light so that @line shows @text, which comes from readback_texts(). A
 * digit that lacks a segment has an 8 in @text. If the driver cannot draw an 8 on that digit, all
 * of the digit's mapped segments are lit instead, so that the user sees which segment is missing.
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
