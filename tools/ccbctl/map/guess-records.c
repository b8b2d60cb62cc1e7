// SPDX-License-Identifier: GPL-2.0
/*
 * Builds the record of a guess, and applies the records about guesses to a map.
 *
 * A guess predicts what several open (not yet identified) D numbers light, with one "entry" for
 * each D number. The user confirms or rejects the guess as a whole. Confirmed guesses are later
 * tested with "check patterns", which light only some of the guessed D numbers.
 */

#include "strategy.h"

/* Return whether the D number @segment is open and is not part of the guess yet. */
bool draft_is_free(const struct draft *draft, int segment)
{
	return map_is_open(draft->map, draft->scope, segment) && !draft->taken.has[segment];
}

/*
 * Add an entry to the guess, which predicts that the D number @segment lights @what, such as
 * "1.3a". Frees @what.
 */
void draft_take(struct draft *draft, int segment, char *what)
{
	strings_take(&draft->entries, format("%d=%s", segment, what));
	draft->taken.has[segment] = true;
	free(what);
}

/*
 * Free the draft, and return its entries as one string, which the caller frees. Returns NULL if
 * there are fewer than two entries, because asking about one D number directly is just as quick.
 */
char *draft_finish(struct draft *draft)
{
	char *guess = draft->entries.count > 1 ? strings_join(&draft->entries, " ", " ") : NULL;

	strings_free(&draft->entries);

	return guess;
}

/*
 * Return whether one constant, added to each element of @model, gives the element of @known at the
 * same index, and set *@shift to that constant. Both arrays hold @count D numbers, with 0 for "not
 * mapped". Elements that are 0 in @known are ignored; if all of them are 0, the result is false.
 */
bool shift_between(const int *model, const int *known, int count, int *shift)
{
	bool found = false;

	while (count--) {
		if (!known[count])
			continue;
		if (!model[count] || (found && *shift != known[count] - model[count]))
			return false;
		*shift = known[count] - model[count];
		found = true;
	}

	return found;
}

/*
 * One entry of a guess. Its text is "17=1.3a" if D17 lights a segment of a digit,
 * "17=meter:2:level" if D17 lights a step of a meter, and "17=-" if D17 lights nothing.
 */
struct guess_entry {
	int segment;
	/*
	 * The digit and the segments that the D number lights. place.parts is 0 if the D number is
	 * not on a digit.
	 */
	struct place place;
	/* The step that the D number lights, if it is on the meter called @label; otherwise 0. */
	int step;
	char label[LABEL_SIZE];
};

/* Parse the first entry of *@text into @entry, and advance *@text to the next. */
static const char *take_entry(const char **text, struct guess_entry *entry)
{
	char *copy __autofree = format("%.*s", (int)strcspn(*text, " "), *text);
	const char *word = copy;

	*text += strlen(copy);
	*text += !!**text;
	*entry = (struct guess_entry) { .segment = take_number(&word, MAX_SEGMENT) };

	if (!entry->segment || *word++ != '=')
		return "expected a D number from 1 to 1024 and '=', as in 17=1.3a";
	if (!strcmp(word, "-"))
		return NULL;
	if (strncasecmp(word, METER_PREFIX, strlen(METER_PREFIX)))
		return place_parse(word, -1, &entry->place) ?:
		       entry->place.parts ? NULL : "name the segment too, as in 3a";

	word += strlen(METER_PREFIX);
	entry->step = take_number(&word, MAX_ICON_SEGMENTS);
	if (!entry->step || *word++ != ':')
		return "expected a step and a name after 'meter:', as in meter:2:level";
	snprintf(entry->label, sizeof(entry->label), "%s", word);

	return label_check(word);
}

/*
 * Put the D numbers of the next check pattern into the empty set @lit. Returns false if no pattern
 * is left.
 *
 * A guess is confirmed with all its D numbers lit at once, so the user cannot see whether two of
 * them are swapped. That takes a pattern which lights only one of the two. The entries of a guess
 * are numbered from 0, and pattern n lights the entries whose number has bit n set:
 *
 * - Pattern 0 lights entries 1, 3, 5, 7 and so on.
 * - Pattern 1 lights entries 2, 3, 6, 7 and so on.
 */
bool next_check_pattern(const struct guess_history *guesses, struct segments *lit)
{
	bool more = false;
	int segment;

	for (segment = 1; segment <= MAX_SEGMENT; segment++) {
		if (guesses->guess[segment] <= guesses->checked)
			continue;
		lit->has[segment] = guesses->index[segment] >> guesses->checks_passed & 1;
		more |= guesses->index[segment] >> guesses->checks_passed;
	}

	return more;
}

/* Add one confirmed @entry to the map. @index is its position in the guess. */
static const char *take_guess(struct map *map, const struct guess_entry *entry, int index)
{
	const char *error = map_learn(map, entry->segment, !entry->step && !entry->place.parts);

	map->guesses.guess[entry->segment] = map->guesses.num_guesses;
	map->guesses.index[entry->segment] = index;
	if (error || entry->step)
		return error ?: map_icon(map, entry->segment, entry->step, entry->label);

	if (!entry->place.parts)
		return NULL;
	map->guesses.unlike = 0;
	map->guesses.cautious = false;
	map->main.unrelated = 0;

	return map_place(map, entry->segment, &entry->place, false);
}

/* Apply a "guess" record: the user has confirmed all @entries. */
const char *apply_guess(struct map *map, const char *entries)
{
	struct guess_history *guesses = &map->guesses;
	struct segments unused;
	struct guess_entry entry;
	const char *error;
	int index = 0;

	if (!next_check_pattern(guesses, &unused))
		guesses->checked = guesses->num_guesses;
	guesses->checks_passed = 0;
	guesses->num_guesses++;
	map->dark_run = 0;
	map->num_counts = 0;

	do
		error = take_entry(&entries, &entry) ?: take_guess(map, &entry, index++);
	while (!error && *entries);

	return error;
}

/*
 * Remember that a guess about the digit at @place was wrong. @lowest is the lowest D number that
 * the guess predicted for that digit.
 */
static void note_wrong_digit(struct map *map, struct place place, int lowest)
{
	const struct digit *digit = &map->panel.lines[place.line].digits[place.digit];
	int *misplaced = &map->guesses.misplaced[place.line][place.digit];

	if (digit_glyph_parts(digit)) {
		map->guesses.misses[place.line][place.digit]++;
		map->guesses.unlike++;
	} else {
		*misplaced = *misplaced ? -1 : lowest;
	}
}

/* Remember that a guess about the meter called @label was wrong. */
static void note_wrong_meter(struct map *map, const char *label)
{
	int icon = map_find_icon(map, label);

	map->guesses.meters_stalled = true;
	if (icon < map->panel.num_icons)
		map->guesses.irregular_meter[icon] = true;
}

/*
 * Remember that the user has rejected the guess @entries, so that the guess is not made again.
 *
 * @each is true if the user has said that every digit in @entries is wrong. If so, or if the guess
 * covers only one digit, each digit is noted as wrongly guessed. Otherwise it is not known which
 * digit was wrong, so the next guess is limited to one digit.
 */
const char *apply_wrong(struct map *map, const char *entries, bool each)
{
	int digit, count = 0, lowest[MAX_DIGITS] = { };
	struct place place = { };
	struct guess_entry entry;
	const char *error;

	do {
		error = take_entry(&entries, &entry);
		if (error)
			return error;
		if (entry.step)
			note_wrong_meter(map, entry.label);
		if (!entry.place.parts)
			continue;

		place = entry.place;
		count += !lowest[place.digit];
		lowest[place.digit] = MIN(lowest[place.digit] ?: entry.segment, entry.segment);
	} while (*entries);

	map->guesses.cautious |= count > 1 && !each;
	for (digit = 0; digit < MAX_DIGITS && (count == 1 || each); digit++) {
		place.digit = digit;
		if (lowest[digit])
			note_wrong_digit(map, place, lowest[digit]);
	}

	return NULL;
}

/*
 * Find the guesses that have mapped any of the @count D numbers in @segments, and add all D numbers
 * of those guesses to @set.
 */
static void add_guesses(const struct map *map, const uint16_t *segments, int count,
			struct segments *set)
{
	const int *guess = map->guesses.guess;
	int segment;

	while (count--) {
		for (segment = 1; guess[segments[count]] && segment <= MAX_SEGMENT; segment++)
			set->has[segment] |= guess[segment] == guess[segments[count]];
	}
}

/*
 * Handle a digit or meter that looked wrong in a check pattern. @word names it, as in "1.3" or
 * "meter:level". All D numbers of the guesses that mapped it are added to @set, so that the caller
 * can make them open again.
 *
 * A digit's count of wrong guesses is raised so that at most one more guess is made about the
 * digit. That last guess is worth trying because the digit may just be wired in reverse order.
 */
static const char *redo_one(struct map *map, const char *word, struct segments *set)
{
	const char *error, *label = skip_prefix(word, METER_PREFIX);
	struct place place;

	if (label) {
		int icon = map_find_icon(map, label);

		if (icon == map->panel.num_icons)
			return "no meter has that name; type a digit's number or a meter's name";
		add_guesses(map, map->panel.icons[icon].segments, MAX_ICON_SEGMENTS, set);
		note_wrong_meter(map, label);
		return NULL;
	}

	error = place_parse(word, -1, &place);
	if (error)
		return error;
	add_guesses(map, map->panel.lines[place.line].digits[place.digit].parts, NUM_PARTS, set);
	map->guesses.misses[place.line][place.digit] += MAX_MISSES - 1;
	map->guesses.misplaced[place.line][place.digit] = -1;
	map->main.whole &= place.line > 0;

	return NULL;
}

/*
 * Apply a "redo" record. @words names the digits and meters that looked wrong in a check pattern.
 * The guesses that mapped them are undone.
 */
const char *apply_redo(struct map *map, const char *words)
{
	char *copy __autofree = format("%s", words), *rest = copy, *word;
	struct segments set = { };
	const char *error = NULL;

	while (!error && (word = strsep(&rest, " ")))
		error = redo_one(map, word, &set);
	if (error || !segments_count(&set))
		return error ?: "this check does not cover that; name a lit digit or meter";
	map_forget(map, &set);

	return NULL;
}
