// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "../base/array.h"
#include "../base/text.h"
#include "reader.h"

/* Digits, and the letters that factories draw the same. */
static const char twin_digits[] = "0158", twin_letters[] = "OISB";

struct cell {
	struct letter letter;
	bool dot, colon;
};

static bool is_letter(const struct cell *cell)
{
	return cell->letter.code <= '~' && isalpha(cell->letter.code);
}

static bool is_digit(const struct cell *cell)
{
	return cell->letter.code <= '~' && isdigit(cell->letter.code);
}

static bool is_twin(const struct cell *cell)
{
	return is_digit(cell) && cell->letter.vague && strchr(twin_digits, cell->letter.code);
}

/* Whether the twins from @from up to @to are letters: BASS and SOUND, but FM1, CD10 and 50HZ. */
static bool are_letters(const struct cell *word, int len, int from, int to)
{
	uint32_t first = word[from].letter.code, last = word[to - 1].letter.code;

	if ((from && !is_letter(&word[from - 1])) || (to < len && !is_letter(&word[to])))
		return false;
	if (to < len)
		return from || to == 1 || len - to >= 3;

	return from && (first == '5' ? last == '5' : first == '0' && to == from + 1);
}

/* A 6 without its top is a b, unless it stands among digits. */
static void settle_sixes(struct cell *word, int len)
{
	int i, sixes = 0, digits = 0;

	for (i = 0; i < len; i++) {
		sixes += word[i].letter.code == 'B' && word[i].letter.vague;
		digits += is_digit(&word[i]);
	}
	for (i = 0; digits && sixes + digits == len && i < len; i++) {
		if (word[i].letter.code == 'B')
			word[i].letter.code = '6';
	}
}

/*
 * Count a word against the segment map if it changes between letters and digits more than once.
 * A map that is nearly right gives such words, as in P97T7; a radio does not, even in FM1 or 50HZ.
 */
static void weigh_word(struct cell *word, int len)
{
	const struct cell *cell, *last = NULL;
	int i, changes = 0;

	for (cell = word; cell < word + len; cell++) {
		if (is_twin(cell))
			continue;
		changes += last && is_digit(last) != is_digit(cell);
		last = cell;
	}
	for (i = 0; changes > 1 && i < len; i++)
		word[i].letter.evidence = -2;
}

static void settle_word(struct cell *word, int len)
{
	int i, from, to;
	uint32_t *code;

	settle_sixes(word, len);
	for (from = 0; from < len; from = to + 1) {
		for (to = from; to < len && is_twin(&word[to]); to++)
			;
		if (to == from || !are_letters(word, len, from, to))
			continue;
		for (i = from; i < to; i++) {
			code = &word[i].letter.code;
			*code = twin_letters[strchr(twin_digits, *code) - twin_digits];
		}
	}
}

static bool joins(const struct cell *a, const struct cell *b)
{
	/* A mark is part of a number, and ends a word. */
	if (a->dot || a->colon)
		return (is_digit(a) || a->letter.code == 'B') &&
		       (is_digit(b) || b->letter.code == 'B');

	return (is_letter(a) || is_digit(a)) && (is_letter(b) || is_digit(b));
}

static void settle_words(struct cell *cells, int count)
{
	int from, to;

	for (from = 0; from < count; from = to) {
		for (to = from + 1; to < count && joins(&cells[to - 1], &cells[to]); to++)
			;
		settle_word(cells + from, to - from);
		weigh_word(cells + from, to - from);
	}
}

/* Add the evidence of the shape @parts, unless that shape has been seen before. */
static void add_evidence(struct reader *reader, const struct digit *digit, uint64_t parts,
			 int evidence)
{
	size_t i;

	/* With all segments off or all on, every segment map reads the same. */
	if (!parts || !(parts_wired(digit->parts) & ~parts & ~MARKS))
		return;
	for (i = 0; i < ARRAY_SIZE(reader->shapes) && reader->shapes[i]; i++) {
		if (reader->shapes[i] == parts)
			return;
	}
	if (i == ARRAY_SIZE(reader->shapes))
		return;

	reader->shapes[i] = parts;
	reader->evidence += evidence;
}

void reader_read(struct reader *reader, int n, const struct segments *lit, struct reading *reading)
{
	const struct line *line = &reader->panel->lines[n];
	struct glyphs **glyphs = reader->glyphs[n];
	char text[TEXT_SIZE] = "", *end = text;
	struct cell cells[MAX_DIGITS];
	uint64_t parts;
	int i;

	*reading = (struct reading) { };
	for (i = 0; i < line->num_digits; i++) {
		glyphs[i] = glyphs[i] ?: glyphs_learn(&line->digits[i]);
		parts = digit_lit(&line->digits[i], lit);
		cells[i] = (struct cell) { glyphs_read(glyphs[i], parts), parts & P(DOT),
					   parts & P(COLON) };
	}
	settle_words(cells, line->num_digits);

	for (i = 0; i < line->num_digits; i++) {
		parts = digit_lit(&line->digits[i], lit) & ~MARKS;
		add_evidence(reader, &line->digits[i], parts, cells[i].letter.evidence);
		end = put_code(end, cells[i].letter.code);
		end = stpcpy(stpcpy(end, cells[i].dot ? "." : ""), cells[i].colon ? ":" : "");
	}
	strcpy(reading->text, trim(text));
}
