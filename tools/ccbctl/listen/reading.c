// SPDX-License-Identifier: GPL-2.0
/*
 * Turns the lit segments of a row of characters (a text line) into text, and uses the neighbours of
 * each character to choose between a digit and a letter. A digit is called ambiguous if its shape
 * is also that of a letter, like 5 and S on 7 segments. The evidence is a score for how likely the
 * segment map is to be right; see reading.h.
 */

#include "reading.h"

/* On 7 segments, each of these digits has the shape of the letter at the same index. */
static const char twin_digits[] = "0158", twin_letters[] = "OISB";

static bool is_letter(const struct letter *at)
{
	return at->code <= '~' && isalpha(at->code);
}

static bool is_digit(const struct letter *at)
{
	return at->code <= '~' && isdigit(at->code);
}

/* Return whether a position was read as a digit, but could as well be a letter. */
static bool is_ambiguous(const struct letter *at)
{
	return is_digit(at) && at->ambiguous && strchr(twin_digits, at->code);
}

/*
 * Return whether a run of ambiguous digits, word[@from] to word[@to - 1], should be read as
 * letters. The run remains digits if it is next to another digit, or is the whole word. Otherwise
 * it is read as letters in these cases:
 * - It is between two letters: "R0CK" becomes "ROCK".
 * - It begins the word, and is a single digit or has three or more characters after it: "50UND"
 *   becomes "SOUND", but "50HZ" is unchanged.
 * - It ends the word, and is a single '0' or begins and ends with '5': "AUT0" and "BA55" become
 *   "AUTO" and "BASS", but "FM1" and "CD10" are unchanged.
 */
static bool are_letters(const struct letter *word, int len, int from, int to)
{
	uint32_t first = word[from].code, last = word[to - 1].code;

	if ((from && !is_letter(&word[from - 1])) || (to < len && !is_letter(&word[to])))
		return false;
	if (to < len)
		return from || to == 1 || len - to >= 3;

	return from && (first == '5' ? last == '5' : first == '0' && to == from + 1);
}

/*
 * Change each B to 6 in a word whose other characters are all digits. Some radios draw a 6 without
 * its top segment, and that shape is read as the letter B.
 */
static void resolve_sixes(struct letter *word, int len)
{
	int i, sixes = 0, digits = 0;

	for (i = 0; i < len; i++) {
		sixes += word[i].code == 'B' && word[i].ambiguous;
		digits += is_digit(&word[i]);
	}
	for (i = 0; digits && sixes + digits == len && i < len; i++) {
		if (word[i].code == 'B')
			word[i].code = '6';
	}
}

/*
 * Lower the segment map's score if a word changes between letters and digits more than once. A map
 * that is only nearly right produces such words, for example P97T7. Real words change once at most,
 * as in FM1 or 50HZ.
 */
static void weigh_word(struct letter *word, int len)
{
	const struct letter *at, *last = NULL;
	int i, changes = 0;

	for (at = word; at < word + len; at++) {
		if (is_ambiguous(at))
			continue;
		changes += last && is_digit(last) != is_digit(at);
		last = at;
	}
	for (i = 0; changes > 1 && i < len; i++)
		word[i].evidence = -2;
}

/* Turn each run of ambiguous digits in a word into letters, if its neighbours suggest that. */
static void resolve_word(struct letter *word, int len)
{
	struct letter *at;
	int from, to;

	resolve_sixes(word, len);
	for (from = 0; from < len; from = to + 1) {
		for (to = from; to < len && is_ambiguous(&word[to]); to++)
			;
		if (to == from || !are_letters(word, len, from, to))
			continue;
		for (at = word + from; at < word + to; at++)
			at->code = twin_letters[strchr(twin_digits, at->code) - twin_digits];
	}
}

/* Return whether two neighbouring positions belong to the same word or number. */
static bool joins(const struct letter *a, const struct letter *b)
{
	/*
	 * If @a has its dot or colon lit, the two positions are joined only if both are digits, as
	 * in "98.5" or "12:30". The letter 'B' counts as a digit here, because it may be a '6' that
	 * is drawn without its top segment.
	 */
	if (a->parts & MARKS)
		return (is_digit(a) || a->code == 'B') && (is_digit(b) || b->code == 'B');

	return (is_letter(a) || is_digit(a)) && (is_letter(b) || is_digit(b));
}

/* Split a line into words, and resolve the ambiguous characters in each. */
static void resolve_words(struct letter *positions, int count)
{
	int from, to;

	for (from = 0; from < count; from = to) {
		for (to = from + 1; to < count && joins(&positions[to - 1], &positions[to]); to++)
			;
		resolve_word(positions + from, to - from);
		weigh_word(positions + from, to - from);
	}
}

/*
 * Add at->evidence, the score of the character that was read at the position @digit, to the
 * reader's total. Each pattern of lit segments is counted only the first time that it is seen.
 */
static void add_evidence(struct text_reader *reader, const struct digit *digit,
			 const struct letter *at)
{
	uint64_t parts = at->parts & ~MARKS;
	size_t i;

	/*
	 * Skip a position whose segments are all dark or all lit. It looks the same however the
	 * segment map arranges those segments, so it does not show whether the map is right.
	 */
	if (!parts || !(parts_wired(digit->parts) & ~parts & ~MARKS))
		return;
	for (i = 0; i < ARRAY_SIZE(reader->shapes) && reader->shapes[i] != parts; i++) {
		if (!reader->shapes[i]) {
			reader->shapes[i] = parts;
			reader->evidence += at->evidence;
			return;
		}
	}
}

/*
 * Read the text that the segments in @lit form on the display's text line @n. Store it in @result,
 * which has TEXT_SIZE bytes, without spaces at its ends. Also add the scores of its characters to
 * reader->evidence.
 */
void read_line_text(struct text_reader *reader, int n, const struct segments *lit, char *result)
{
	const struct line *line = &reader->panel->lines[n];
	struct glyphs **glyphs = reader->glyphs[n];
	char text[TEXT_SIZE] = "", *end = text;
	struct letter positions[MAX_DIGITS];
	int i;

	for (i = 0; i < line->num_digits; i++) {
		uint64_t parts = digit_lit(&line->digits[i], lit);

		glyphs[i] = glyphs[i] ?: glyphs_learn(&line->digits[i]);
		positions[i] = glyphs_read(glyphs[i], parts);
		positions[i].parts = parts;
	}
	resolve_words(positions, line->num_digits);

	for (i = 0; i < line->num_digits; i++) {
		add_evidence(reader, &line->digits[i], &positions[i]);
		end = put_code(end, positions[i].code);
		end = stpcpy(end, positions[i].parts & P(DOT) ? "." : "");
		end = stpcpy(end, positions[i].parts & P(COLON) ? ":" : "");
	}
	strcpy(result, trim(text));
}
