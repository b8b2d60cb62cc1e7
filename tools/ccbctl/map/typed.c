// SPDX-License-Identifier: GPL-2.0
/*
 * Turns the user's typed answers about the display into records. A record is the form in which an
 * answer is saved in the answer file, such as "segment 17 1.3b".
 *
 * In this file, a "line" is a row of digits on the display. A "part" is a segment, dot or colon of
 * a digit. A "place" (struct place) names some parts of one digit: "1.3b+c" means segments b and c
 * of digit 3 on line 1.
 */

#include "strategy.h"

/* The characters that separate the words of an answer. */
#define BETWEEN		" \t,"
/*
 * The number of mapped parts from which a digit counts as real, and not as the result of a typing
 * error. Segments a, d and g count as two parts each. When the user asks to correct a real digit of
 * the main line that lacks a segment, ccbctl searches for that segment. For a digit with fewer
 * parts, ccbctl just asks again what each of its D numbers lights.
 */
#define MOSTLY_MAPPED	6

/*
 * If the first word of @answer is @word, ignoring upper and lower case, return the text after that
 * word. Otherwise return NULL.
 */
static char *after(char *answer, const char *word)
{
	size_t len = strlen(word);

	if (strncasecmp(answer, word, len) || (answer[len] && !isspace((unsigned char)answer[len])))
		return NULL;

	return trim(answer + len);
}

/*
 * Parse @word, which starts with a letter, into @place. On entry, @place holds the digit that the
 * user named before. A word such as "b" means segment b of that digit, and a word such as "b3"
 * means segment b of digit 3.
 *
 * *@digit_last is set once the user has put the digit's number last, as in "b3". It decides what
 * the ambiguous "a1" means: segment a of digit 1 if it is set, and otherwise the left half of
 * segment a.
 */
static const char *read_letters(const char *word, bool *digit_last, struct place *place)
{
	char *on_same __autofree = format("%d.%d%s", place->line + 1, place->digit + 1, word);
	size_t letters = strcspn(word, "0123456789");

	char *swapped __autofree = format("%s%.*s", word + letters, (int)letters, word);
	bool digit_follows = *digit_last && matches("[a-m]+([0-9])", word);
	bool no_digit = place->digit < 0;

	if (!no_digit && !digit_follows && !place_parse(on_same, 0, place))
		return NULL;
	if (matches("+([a-z])+([0-9.])", word) && !place_parse(swapped, place->line, place)) {
		*digit_last = true;
		return NULL;
	}
	if (no_digit && parts_by_name(word, strcspn(word, "+")))
		return "name the digit too, as in 3a for segment a of digit 3";

	return NO_SUCH_SEGMENT;
}

/*
 * Append each segment that @answer names to *@record, with its line and digit written out. For
 * example, "3 b c, 4a" becomes "1.3b 1.3c 1.4a". A segment letter without a digit's number refers
 * to the digit that was named most recently.
 */
static const char *read_places(const struct map *map, bool *digit_last, const char *answer,
			       char **record)
{
	struct place place = { .line = map->last.line,
			       .digit = map->last.parts ? map->last.digit : -1 };
	char *copy __autofree = format("%s", answer), *word;
	const char *error = NULL;

	for (word = strtok(copy, BETWEEN); word && !error; word = strtok(NULL, BETWEEN)) {
		error = isdigit((unsigned char)*word) ? place_parse(word, place.line, &place) :
							read_letters(word, digit_last, &place);
		if (!error && place.parts)
			*record = join_word(*record, place_text(&place));
	}

	return error ?: strchr(*record, '.') ? NULL : "name a digit and a segment, as in 3a";
}

/*
 * Return the spelling under which the map knows the icon or meter @label, ignoring upper and lower
 * case. Returns @label itself if the map has no such icon or meter.
 */
static const char *known_label(const struct map *map, const char *label)
{
	int i;

	if (map_find_icon(map, label) < map->panel.num_icons)
		return label;
	for (i = 0; i < map->panel.num_icons; i++) {
		if (!strcasecmp(map->panel.icons[i].label, label))
			return map->panel.icons[i].label;
	}

	return label;
}

/*
 * Return the record for an answer "meter STEP [NAME]", where @rest is the text after "meter".
 * Without NAME, the most recently mapped meter is meant, or "level" if there is none.
 */
static char *meter_record(const struct map *map, int segment, char *rest)
{
	size_t len = strspn(rest, "0123456789");
	const char *label = trim(rest + len);

	if (!*label)
		label = map->meter.step ? map->panel.icons[map->meter.icon].label : "level";

	return format("meter %d %.*s %s", segment, (int)len, rest, known_label(map, label));
}

/*
 * Return whether @answer, which could not be parsed as the name of a segment, is acceptable as the
 * name of an icon. An answer that resembles a segment's name or a command is not, so that a typing
 * error does not create an icon.
 */
static bool is_name(const char *answer)
{
	static const char *const words[] = {
		"undo", "quit", "help", "skip", "icon", "meter", "also", "correct",
	};
	char *first __autofree = format("%.*s", (int)strcspn(answer, BETWEEN), answer);
	bool name = !isdigit((unsigned char)*first) && strlen(first) > 1 &&
		    !matches("@([a-z]+([0-9])|r+([0-9])c*|[a-z]+*|yes|dot|dp|colon)", first);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(words); i++)
		name &= strlen(first) < 4 || spelling_distance(first, words[i]) > 1;

	return name;
}

/*
 * Parse @answer, in which the user says what the D number @segment lights, into *@record.
 * *@digit_last remembers between calls whether the user writes "b3" instead of "3b".
 */
const char *parse_segment_answer(const struct map *map, bool *digit_last, int segment, char *answer,
				 char **record)
{
	char *icon = after(answer, "icon"), *meter = after(answer, "meter");
	char *also = after(answer, "also");
	const char *error = NULL;

	if (after(answer, "correct"))
		return parse_correction(map, after(answer, "correct"), record);

	if (matches("@(-|0|n|no|none|nothing|dark)", answer)) {
		*record = format("dark %d", segment);
	} else if (icon && !*icon) {
		*record = format("icons %d", segment);
	} else if (icon) {
		*record = format("icon %d %s", segment, known_label(map, icon));
	} else if (meter) {
		*record = meter_record(map, segment, meter);
	} else {
		*record = format("%s %d", also ? "also" : "segment", segment);
		error = read_places(map, digit_last, also ?: answer, record);
	}
	if (!error || also || !is_name(answer))
		return error;

	free(*record);
	*record = format("icon %d %s", segment, known_label(map, answer));

	return NULL;
}

/*
 * Parse @answer, which names a lit dot or colon of the main line, as in "2colon", or says that none
 * is lit. If the user names several, only the first is used.
 */
const char *parse_mark_answer(char *answer, char **record)
{
	const char *rest = matches("1.[0-9]*", answer) ? answer + 2 : answer;
	int digit = take_number(&rest, MAX_DIGITS);
	bool dot = matches("*( )@(dot|dp|.)?([ ,]*)", rest);

	if (matches("@(-|0|n|no|none|nothing)", answer))
		*record = format("mark none");
	else if (digit && (dot || matches("*( )@(colon|:)?([ ,]*)", rest)))
		*record = format("mark 1.%d%s", digit, dot ? "dot" : "colon");
	else
		return "type 2colon or 2dot for a colon or dot after digit 2, or n if none is lit";

	return NULL;
}

/*
 * Parse the user's answer to a check pattern, which tests earlier guesses. @answer lists the digits
 * and meters that look different on the display than in the drawing in the terminal. If the user
 * gives no line number, a digit is taken to be on the first line that has an unchecked guess.
 */
const char *parse_check_answer(const struct map *map, char *answer, char **record)
{
	const char *word, *error = NULL;
	struct place place = { };

	while (place.line < map->panel.num_lines - 1 && !line_is_unchecked(map, place.line))
		place.line++;

	*record = format("redo");
	for (word = strtok(answer, BETWEEN); word && !error; word = strtok(NULL, BETWEEN)) {
		if (!isdigit((unsigned char)*word)) {
			*record = join_word(*record,
					    format(METER_PREFIX "%s", known_label(map, word)));
			continue;
		}
		error = place_parse(word, place.line, &place);
		*record = join_word(*record, format("%d.%d", place.line + 1, place.digit + 1));
	}

	return error;
}

/*
 * Parse @answer, in which the user rejects @guess by listing the digits that look different on the
 * display than in the drawing in the terminal. The result is an "amiss" record with the guess's
 * predictions for those digits. Listed digits that are not in the guess are ignored. If that leaves
 * no digit, the result is a "wrong" record, which rejects the whole guess.
 */
const char *parse_guess_answer(const char *guess, char *answer, char **record)
{
	char *copy __autofree = format("%s", guess), *rest = copy, *word;
	bool named[MAX_DIGITS] = { };
	/* The line that the guess is about, counted from 1; or 0 if it is about a meter. */
	int line = atoi(strchr(guess, '=') + 1);
	struct place place;

	for (word = strtok(answer, BETWEEN); word; word = strtok(NULL, BETWEEN)) {
		if (!strcasecmp(word, "and"))
			continue;
		if (place_parse(word, (line ?: 1) - 1, &place))
			return "answer y or n, or name the digits that differ, as in 3 4";
		named[place.digit] |= place.line == line - 1;
	}
	*record = format("amiss");
	while (line && (word = strsep(&rest, " "))) {
		if (!place_parse(strchr(word, '=') + 1, -1, &place) && named[place.digit])
			*record = join_word(*record, format("%s", word));
	}
	if (!strchr(*record, ' ')) {
		free(*record);
		*record = format("wrong %s", guess);
	}

	return NULL;
}

/*
 * Return the error message for the unknown @name, which suggests similar names if there are any.
 * The returned string is valid until the next call.
 */
static const char *no_such_name(const struct map *map, const char *name)
{
	struct strings labels __cleanup(strings_free) = { };
	char *nearest __autofree = NULL;
	static char *error;
	int i;

	for (i = 0; i < map->panel.num_icons; i++)
		strings_add(&labels, map->panel.icons[i].label);
	nearest = spelling_nearest(name, &labels);
	free(error);
	error = format("no digit, icon or meter has that name; type %s",
		       nearest ?: "a digit's number, or a name from the drawing");

	return error;
}

/*
 * Add to @set the known D numbers that @name stands for. @name can be the name of an icon or meter,
 * a digit ("3"), a part of a digit ("3b"), a list of D numbers ("D3,8-12"), or "dark" or "-" for
 * all D numbers that light nothing.
 *
 * If @name is an unmapped part of the main line, or a digit of the main line that lacks a segment,
 * the missing part is stored in @gap. Returns NULL, or a message that says what is wrong with
 * @name.
 */
static const char *add_named(const struct map *map, const char *name, struct segments *set,
			     struct place *gap)
{
	int i, icon = map_find_icon(map, known_label(map, name));
	struct segments more = { };
	const struct digit *digit;
	struct place place;

	if (icon < map->panel.num_icons) {
		for (i = 0; i < map->panel.icons[icon].num_segments; i++)
			more.has[map->panel.icons[icon].segments[i]] = true;
	} else if (!place_parse(name, 0, &place)) {
		digit = &map->panel.lines[place.line].digits[place.digit];
		if (!place.parts)
			digit_segments(digit, &more, true);
		digit_part_segments(digit, place.parts, &more);
		if (!place.parts && __builtin_popcountll(digit_glyph_parts(digit)) >= MOSTLY_MAPPED)
			place.parts = digit_gap(digit);
		place.parts &= ~parts_wired(digit->parts);
		if (!place.line && place.parts && !gap->parts)
			*gap = place;
	} else if (matches("@(-|dark)", name)) {
		more = map->dark;
	} else if (tolower((unsigned char)*name) != 'd' || !segments_parse(&more, name + 1)) {
		return no_such_name(map, name);
	}

	for (i = 1; i <= MAX_SEGMENT; i++)
		set->has[i] |= more.has[i] && map->known.has[i];

	return NULL;
}

/*
 * Parse @answer, in which the user names what is to be corrected, into *@record. The user can name
 * digits or their segments, an icon, a meter, D numbers, or "dark" for all D numbers that were
 * recorded as lighting nothing. Several digits can be named at once, because segments that were
 * swapped between two digits cannot be corrected one digit at a time.
 */
const char *parse_correction(const struct map *map, char *answer, char **record)
{
	const char *name = after(answer, "icon") ?: after(answer, "meter") ?: answer;
	struct segments set = { };
	struct place gap = { };
	const char *error = add_named(map, name, &set, &gap);
	char *word;

	if (error && isdigit((unsigned char)*answer)) {
		error = NULL;
		for (word = strtok(answer, BETWEEN); word && !error; word = strtok(NULL, BETWEEN))
			error = strcasecmp(word, "and") ? add_named(map, word, &set, &gap) : NULL;
	}
	/*
	 * If a digit lacks a segment, that segment's D number has been recorded as something else,
	 * such as an icon. Asking again about the digit's own D numbers would not find the segment,
	 * so write a "find" record, which starts a search through all D numbers.
	 */
	*record = gap.parts ? join_word(format("find"), place_text(&gap)) :
			      list_record("forget", &set);
	if (!error && !gap.parts && !segments_count(&set))
		return "that has no answer to correct; name a digit or icon in the drawing";

	return error;
}
