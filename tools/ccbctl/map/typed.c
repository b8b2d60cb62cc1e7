// SPDX-License-Identifier: GPL-2.0
/*
 * Turns what a user has typed about the display into records, the lines that are saved in the file
 * of answers. A "part" is a segment, dot or colon of a digit. A "place" is a line, a digit and some
 * parts, written as in "1.3b+c".
 */

#include "strategy.h"

/* The characters that separate the words of an answer. */
#define BETWEEN		" \t,"
/*
 * The user can ask for a digit to be corrected. If that digit has at least this many parts mapped
 * but lacks a segment, a search for the missing segment starts. A digit with fewer parts may stem
 * from a typing error and not exist at all, so its D numbers are just asked for again.
 */
#define MOSTLY_MAPPED	6

/* If @answer starts with the whole @word, in any case, return the rest; otherwise NULL. */
static char *after(char *answer, const char *word)
{
	size_t len = strlen(word);

	if (strncasecmp(answer, word, len) || (answer[len] && !isspace((unsigned char)answer[len])))
		return NULL;

	return trim(answer + len);
}

/*
 * Parse a @word that starts with a letter into @place. The word names either parts of the digit
 * that is in @place already, as "b" does, or parts and then another digit, as "b3" does.
 *
 * "a1" could be either the left half of segment a, or segment a of digit 1. It means the second
 * once the user has written a digit after a letter, which *@digit_last remembers.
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
 * Append the places in @answer to *@record in full, so that "3 b c, 4a" becomes "1.3b 1.3c 1.4a".
 * A letter without a digit refers to the digit that was named last.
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

/* Return the name of an icon or meter that differs from @label only in case, or else @label. */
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

/* Return the record for an answer "meter STEP [NAME]". NAME defaults to the latest meter. */
static char *meter_record(const struct map *map, int segment, char *rest)
{
	size_t len = strspn(rest, "0123456789");
	const char *label = trim(rest + len);

	if (!*label)
		label = map->meter.step ? map->panel.icons[map->meter.icon].label : "level";

	return format("meter %d %.*s %s", segment, (int)len, rest, known_label(map, label));
}

/*
 * Return whether @answer, which is not a valid segment, can be taken as the name of an icon. An
 * answer that resembles a segment or a command is refused, so that a typing error does not create
 * an icon.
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
 * Parse the answer to "what is lit?" for the D number @segment. read_letters() explains
 * @digit_last.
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

/* Parse the name of a dot or colon on the main line. Of several names, the first one counts. */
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
 * Parse the answer to a check pattern, which lists the digits and meters that look different from
 * the drawing in the terminal. A digit without a line number is taken to be on the first line that
 * has an unchecked guess.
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
 * Parse the answer to @guess, which lists the digits that look different from the drawing in the
 * terminal. A wrong guess can light segments on digits that it is not about, so the user may list
 * those too; they are ignored.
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

/* Return the error for an unknown @name, with a suggestion. It is valid until the next call. */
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
 * Add to @set the known D numbers of the icon, meter, digit, part or D-number list called @name. If
 * @name is a part of the main line that has no D number, or a digit that lacks a segment, store the
 * missing part in @gap. Returns NULL, or what is wrong with @name.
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
 * Parse what the user wants to be asked about again: digits or their segments, an icon or a
 * meter, D numbers, or all that has lit nothing. Several digits can be named at once, because
 * segments that were swapped between two digits cannot be corrected one digit at a time.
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
	 * If a segment is missing, its D number has been recorded as something else, such as an
	 * icon. Asking again about the digit's own D numbers would not find it, so search all D
	 * numbers.
	 */
	*record = gap.parts ? join_word(format("find"), place_text(&gap)) :
			      list_record("forget", &set);
	if (!error && !gap.parts && !segments_count(&set))
		return "that has no answer to correct; name a digit or icon in the drawing";

	return error;
}
