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

/* Add to the guess that the D number @segment lights @what, and free @what. */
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
 * Return whether adding one constant to the D numbers in @model gives all D numbers in @known, and
 * set *@shift to that constant. Both arrays have @count elements, and 0 means unmapped. Returns
 * false if nothing in @known is mapped.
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
	/* The parts that the D number lights, if it is on a digit. */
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
 * Put the next check pattern into the empty set @lit. Returns false if no pattern is left.
 *
 * A confirmed guess proves that its D numbers together light the expected segments, but not which
 * D number lights which. Pattern n lights the D numbers whose position in their guess has bit n
 * set, so a few patterns tell all of them apart.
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

/* Remember that a guess about the digit at @place, starting at D number @lowest, was wrong. */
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
 * Remember that the user has rejected the guess @entries, so that it is not made again. @each is
 * true if every digit in @entries is known to be wrong. Otherwise the user has not said which digit
 * is wrong, so a digit is blamed only if the guess covers no other.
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
 * Handle the digit or meter called @word, which has failed a check. The D numbers of all guesses
 * that have contributed to it are added to @set, for the caller to forget. A digit is allowed one
 * more guess, because it may just be wired in the reverse order of the other digits.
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

/* Apply a "redo" record: a check has failed on the digits or meters that @words names. */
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
