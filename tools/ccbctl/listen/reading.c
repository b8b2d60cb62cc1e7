// SPDX-License-Identifier: GPL-2.0
/* Reads a text line, using the neighbours of a character to choose between a digit and a letter. */

#include "reading.h"

/* These digits and letters have the same shapes on 7 segments. */
static const char similar_digits[] = "0158", similar_letters[] = "OISB";

/* What one character position shows. */
struct position {
	struct letter letter;
	/* The parts that are lit. */
	uint64_t parts;
};

static bool is_letter(const struct position *at)
{
	return at->letter.code <= '~' && isalpha(at->letter.code);
}

static bool is_digit(const struct position *at)
{
	return at->letter.code <= '~' && isdigit(at->letter.code);
}

/* Return whether a position was read as a digit, but could as well be a letter. */
static bool is_ambiguous(const struct position *at)
{
	return is_digit(at) && at->letter.ambiguous && strchr(similar_digits, at->letter.code);
}

/*
 * Return whether the ambiguous characters from index @from up to, but not including, @to are meant
 * as letters. They are in BASS and SOUND, but not in FM1, CD10 and 50HZ.
 */
static bool are_letters(const struct position *word, int len, int from, int to)
{
	uint32_t first = word[from].letter.code, last = word[to - 1].letter.code;

	if ((from && !is_letter(&word[from - 1])) || (to < len && !is_letter(&word[to])))
		return false;
	if (to < len)
		return from || to == 1 || len - to >= 3;

	return from && (first == '5' ? last == '5' : first == '0' && to == from + 1);
}

/* Change B to 6 in a word that otherwise has only digits. A 6 without its top looks like a b. */
static void resolve_sixes(struct position *word, int len)
{
	int i, sixes = 0, digits = 0;

	for (i = 0; i < len; i++) {
		sixes += word[i].letter.code == 'B' && word[i].letter.ambiguous;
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
static void weigh_word(struct position *word, int len)
{
	const struct position *at, *last = NULL;
	int i, changes = 0;

	for (at = word; at < word + len; at++) {
		if (is_ambiguous(at))
			continue;
		changes += last && is_digit(last) != is_digit(at);
		last = at;
	}
	for (i = 0; changes > 1 && i < len; i++)
		word[i].letter.evidence = -2;
}

/* Turn each run of ambiguous digits in a word into letters, if its neighbours suggest that. */
static void resolve_word(struct position *word, int len)
{
	int i, from, to;
	uint32_t *code;

	resolve_sixes(word, len);
	for (from = 0; from < len; from = to + 1) {
		for (to = from; to < len && is_ambiguous(&word[to]); to++)
			;
		if (to == from || !are_letters(word, len, from, to))
			continue;
		for (i = from; i < to; i++) {
			code = &word[i].letter.code;
			*code = similar_letters[strchr(similar_digits, *code) - similar_digits];
		}
	}
}

/* Return whether two neighbouring positions belong to the same word or number. */
static bool joins(const struct position *a, const struct position *b)
{
	/* A dot or a colon continues a number, but ends a word. */
	if (a->parts & MARKS)
		return (is_digit(a) || a->letter.code == 'B') &&
		       (is_digit(b) || b->letter.code == 'B');

	return (is_letter(a) || is_digit(a)) && (is_letter(b) || is_digit(b));
}

/* Split a line into words, and resolve the ambiguous characters in each. */
static void resolve_words(struct position *positions, int count)
{
	int from, to;

	for (from = 0; from < count; from = to) {
		for (to = from + 1; to < count && joins(&positions[to - 1], &positions[to]); to++)
			;
		resolve_word(positions + from, to - from);
		weigh_word(positions + from, to - from);
	}
}

/* Add the evidence of the shape that @digit shows, unless that shape has been seen before. */
static void add_evidence(struct text_reader *reader, const struct digit *digit,
			 const struct position *at)
{
	uint64_t parts = at->parts & ~MARKS;
	size_t i;

	/* With all segments off or all on, every segment map reads the same. */
	if (!parts || !(parts_wired(digit->parts) & ~parts & ~MARKS))
		return;
	for (i = 0; i < ARRAY_SIZE(reader->shapes) && reader->shapes[i] != parts; i++) {
		if (!reader->shapes[i]) {
			reader->shapes[i] = parts;
			reader->evidence += at->letter.evidence;
			return;
		}
	}
}

/*
 * Store the text of line @n in @result, which has TEXT_SIZE bytes, without spaces at its ends. Also
 * add the line's shapes to the reader's evidence.
 */
void read_line_text(struct text_reader *reader, int n, const struct segments *lit, char *result)
{
	const struct line *line = &reader->panel->lines[n];
	struct glyphs **glyphs = reader->glyphs[n];
	char text[TEXT_SIZE] = "", *end = text;
	struct position positions[MAX_DIGITS];
	int i;

	for (i = 0; i < line->num_digits; i++) {
		glyphs[i] = glyphs[i] ?: glyphs_learn(&line->digits[i]);
		positions[i].parts = digit_lit(&line->digits[i], lit);
		positions[i].letter = glyphs_read(glyphs[i], positions[i].parts);
	}
	resolve_words(positions, line->num_digits);

	for (i = 0; i < line->num_digits; i++) {
		add_evidence(reader, &line->digits[i], &positions[i]);
		end = put_code(end, positions[i].letter.code);
		end = stpcpy(end, positions[i].parts & P(DOT) ? "." : "");
		end = stpcpy(end, positions[i].parts & P(COLON) ? ":" : "");
	}
	strcpy(result, trim(text));
}
