// SPDX-License-Identifier: GPL-2.0
/*
 * Applies records to a map. A record is one saved answer: a line of the answer file, whose first
 * word gives its kind. Documentation/development/formats.rst lists the kinds. In this file, @args
 * is the text after that first word, and a function that parses it returns NULL or an error
 * message.
 *
 * A D number is one bit of the display data. It is "open" until the user has said what it lights,
 * and "known" from then on. The "main line" is the row of digits for the clock or title.
 */

#include "strategy.h"

/*
 * The kinds of record, grouped by the version of the answer file's format that first allows them.
 * record_format() depends on this order.
 */
enum record_kind {
	/* Format 1 */
	SEGMENT, GUESS, WRONG, REDO, CHIP, ICON, DARK, LIVE, CHECKED, LABEL, KEY, KEYS_DONE,
	/* Formats 2 and 3 */
	FRAMES, ALSO, METER,
	/* Format 5 */
	AMISS, COUNT, DIGITS, FORGET, HOLDS, ICONS, LACKS, NO_KEY, WHOLE,
	/* Format 6 */
	FIND, MARK, RULE_OUT, READ, READ_BACK,
	NUM_KINDS
};

/* The first word of each kind of record, indexed by enum record_kind. */
static const char *const names[NUM_KINDS] = {
	"segment", "guess", "wrong", "redo", "chip", "icon", "dark", "live", "checked", "label",
	"key", "keys-done",
	"frames", "also", "meter",
	"amiss", "count", "digits", "forget", "holds", "icons", "lacks", "no-key", "whole",
	"find", "mark", "rule-out", "read", "read-back",
};

/*
 * Parse a number from 1 to @max at *@text, and advance *@text past the number and one space.
 * Returns 0 if there is no such number.
 */
static int take_field(const char **text, int max)
{
	int number = take_number(text, max);

	return **text && *(*text)++ != ' ' ? 0 : number;
}

/*
 * Update the counters that steer the choice of questions, after the user has said what a single D
 * number lights. @on_main is true if that D number lights a part of the main line.
 */
static void note_named(struct map *map, bool on_main)
{
	block_reset(map);
	map->live = (struct segments) { };
	map->main.unrelated = on_main ? 0 : map->main.unrelated + 1;
}

/*
 * Apply a "segment" record, which says which parts of a digit a D number lights. If @also is true,
 * apply an "also" record, which says the same about parts that may have another D number already.
 */
static const char *place_segment(struct map *map, const char *args, bool also)
{
	int segment = take_field(&args, MAX_SEGMENT);

	char *copy __autofree = format("%s", args), *rest = copy, *word;
	const char *error = map_learn(map, segment, false);
	struct place place = { };

	while (!error && (word = strsep(&rest, " "))) {
		error = place_parse(word, -1, &place) ?: map_place(map, segment, &place, also);
		map->last = place;
	}

	note_named(map, !place.line);
	if (!place.line)
		map->main.recent = segment;
	if (!place.line && place.parts & MARKS)
		map->main.sought.parts = 0;
	if (!place.line && place.parts & ~MARKS) {
		map->main.lacking = false;
		map->main.halvings = 0;
		map->main.holds = (struct segments) { };
	}

	return error;
}

/* Apply an "icon" record or, if @meter is true, a "meter" record. */
static const char *apply_icon(struct map *map, const char *args, bool meter)
{
	int segment = take_field(&args, MAX_SEGMENT);
	int step = meter ? take_field(&args, MAX_ICON_SEGMENTS) : 0;

	if (meter && !step)
		return "expected a step from 1 to 64 and a name, as in 'meter 2 level'";
	note_named(map, false);
	map->guesses.meters_stalled &= !meter;

	return map_learn(map, segment, false) ?: map_icon(map, segment, step, args);
}

/*
 * Apply a "forget" record: make the D numbers in @set open again.
 *
 * The D numbers that belonged to the main line are added to main.withdrawn, so that the user is
 * asked about them first. A "forget" record also ends the search for a missing part that a "find"
 * record starts. @set then holds the D number that was found, which is added to main.withdrawn too.
 */
static void withdraw(struct map *map, const struct segments *set)
{
	const struct line *line = map->panel.lines;
	bool found = map->main.seek_known && map->main.sought.parts;
	struct segments on_main = { };
	int i;

	for (i = 0; i < line->num_digits; i++)
		digit_segments(&line->digits[i], &on_main, true);
	for (i = 1; i <= MAX_SEGMENT; i++)
		map->main.withdrawn.has[i] |= set->has[i] && (on_main.has[i] || found);
	map->main.sought.parts = 0;

	/*
	 * The user is correcting a mistake, which a guess could repeat. So besides forgetting the
	 * D numbers, require more mapped segments before a digit is guessed, and suspend guesses
	 * about meters.
	 */
	map_forget(map, set);
	map->guesses.unlike = MAX_MISSES;
	map->guesses.meters_stalled = true;
	block_reset(map);
}

/* Apply one of the records that say something about a list of D numbers. */
static const char *apply_list(struct map *map, enum record_kind kind, const char *args)
{
	int i, icons = kind == COUNT ? take_field(&args, MAX_SEGMENT) : 1;
	struct main_line *main = &map->main;
	struct segments set;

	if (!icons)
		return "expected a number of icons after 'count'";
	if (!segments_parse(&set, args))
		return "expected a list of D numbers, as in 3,8-12";

	switch (kind) {
	case DARK:
	case ICONS:
		return block_settle(map, &set, kind == DARK);
	case COUNT:
		/*
		 * Append the block and its number of icons to counts[]. If that array is full,
		 * overwrite its last element.
		 */
		map->num_counts = MIN(map->num_counts + 1, MAX_COUNTS);
		map->counts[map->num_counts - 1] = (struct icon_count) { set, icons };
		break;
	case LIVE:
		block_reset(map);
		map->live = set;
		break;
	case HOLDS:
		main->halvings++;
		main->holds = set;
		break;
	case LACKS:
		main->halvings++;
		for (i = 1; i <= MAX_SEGMENT; i++)
			main->lacks.has[i] |= set.has[i];
		break;
	case RULE_OUT:
		main->unrelated++;
		for (i = 1; i <= MAX_SEGMENT; i++)
			main->ruled_out.has[i] |= set.has[i];
		break;
	default:
		withdraw(map, &set);
	}

	return NULL;
}

/* Name the text line with the index @line. An empty @label leaves the line unnamed. */
static const char *set_label(struct map *map, int line, const char *label)
{
	if (*label && label_check(label))
		return label_check(label);

	snprintf(map->panel.lines[line].label, LABEL_SIZE, "%s", label);
	map->labelled |= 1U << line;

	return NULL;
}

/* Apply a "digits" record: the number of digits of the main line, and perhaps its name. */
static const char *apply_digits(struct map *map, const char *args)
{
	bool none = !strcmp(args, "0");

	map->main.asked = true;
	map->main.whole = false;
	map->main.digits = take_field(&args, MAX_DIGITS);
	if (!map->main.digits)
		return none ? NULL : "give a number of characters from 0 to 64";

	return *args ? set_label(map, 0, args) : NULL;
}

/*
 * Start a search for the D number that lights a part of the main line. @args names the part, as in
 * "1.2colon". If @seek_known is true, the search includes D numbers that already have an answer.
 */
static const char *seek(struct main_line *main, const char *args, bool seek_known)
{
	main->ruled_out = (struct segments) { };
	main->unrelated = 0;
	main->seek_known = seek_known;
	if (place_parse(args, -1, &main->sought) || main->sought.line || !main->sought.parts)
		return "expected a segment, dot or colon of the main line, as in 1.2colon";

	return NULL;
}

/* Parse @args, the number of check patterns or test texts passed so far, into *@passed. */
static const char *set_progress(int *passed, const char *args)
{
	*passed = take_field(&args, 16);

	return *passed && !*args ? NULL : "expected the number of checks passed, from 1 to 16";
}

/*
 * Store @value, the text of a "chip" or "frames" record, in *@field. Only printable ASCII and tabs
 * are accepted, because the text is later printed to the terminal in messages.
 */
static const char *set_header(const char **field, const char *value)
{
	if (*field)
		return "only one 'chip' line and one 'frames' line are allowed";
	*field = value;

	return fnmatch("+([\t -~])", value, FNM_EXTMATCH) ? "expected plain ASCII text" : NULL;
}

/* Apply a "key" record, which assigns an evdev code to a key. Several keys may share a code. */
static const char *apply_key(struct map *map, const char *args)
{
	int key = take_field(&args, NUM_KEYS), code = take_field(&args, KEY_MAX);

	if (!key || !code || *args)
		return "expected a key from 1 to 30 and a Linux key code, as in 'key 4 164'";
	map->keys[key - 1] = code;

	return NULL;
}

/* Apply a "no-key" record: the faceplate has no key for this key code. */
static const char *apply_no_key(struct map *map, const char *args)
{
	int code = take_field(&args, KEY_MAX);

	if (!code || *args)
		return "expected one Linux key code after 'no-key', as in 'no-key 164'";
	map->absent_keys[code] = true;

	return NULL;
}

/* Return the kind of *@record and advance past its name. Returns NUM_KINDS for an unknown name. */
static enum record_kind take_kind(const char **record)
{
	size_t i, len = strcspn(*record, " ");

	for (i = 0; i < NUM_KINDS; i++) {
		if (strlen(names[i]) == len && !strncasecmp(*record, names[i], len))
			break;
	}
	*record += len + !!(*record)[len];

	return i;
}

/*
 * Apply @record to @map. Returns NULL on success, or else a message that says what is wrong with
 * the record. After an error, @map may be partly changed.
 */
const char *map_apply(struct map *map, const char *record)
{
	enum record_kind kind = take_kind(&record);
	struct main_line *main = &map->main;
	int line;

	switch (kind) {
	case CHIP:
	case FRAMES:
		return set_header(kind == CHIP ? &map->chip : &map->frames, record);
	case SEGMENT:
	case ALSO:
		return place_segment(map, record, kind == ALSO);
	case ICON:
	case METER:
		return apply_icon(map, record, kind == METER);
	case GUESS:
		return apply_guess(map, record);
	case WRONG:
	case AMISS:
		return apply_wrong(map, record, kind == AMISS);
	case REDO:
		return apply_redo(map, record);
	case CHECKED:
		return set_progress(&map->guesses.checks_passed, record);
	case READ:
		return set_progress(&main->texts_read, record);
	case LABEL:
		line = take_field(&record, MAX_LINES);
		return line ? set_label(map, line - 1, record) :
			      "expected a display line's number, from 1 to 16, after 'label'";
	case DIGITS:
		return apply_digits(map, record);
	case WHOLE:
		main->whole = !strcasecmp(record, "yes");
		main->lacking = !strcasecmp(record, "no");
		return main->whole || main->lacking ? NULL : "expected yes or no after 'whole'";
	case MARK:
		main->marks_done = !strcasecmp(record, "none");
		return main->marks_done ? NULL : seek(main, record, false);
	case FIND:
		return seek(main, record, true);
	case KEY:
		return apply_key(map, record);
	case NO_KEY:
		return apply_no_key(map, record);
	case KEYS_DONE:
	case READ_BACK:
		map->keys_done |= kind == KEYS_DONE;
		main->needs_readback |= kind == READ_BACK;
		return *record ? "'keys-done' and 'read-back' must be alone on a line" : NULL;
	case NUM_KINDS:
		return "unknown first word; expected one such as 'segment', 'icon' or 'dark'";
	default:
		return apply_list(map, kind, record);
	}
}

/* Return the lowest version of the answer file's format that allows @record, a valid record. */
static int record_format(const char *record)
{
	enum record_kind kind = take_kind(&record);
	bool has_places = (kind >= SEGMENT && kind <= REDO) || kind == ALSO;

	if (kind >= AMISS)
		return kind >= FIND ? 6 : 5;
	if (has_places && strcasestr(record, METER_PREFIX))
		return 5;
	/*
	 * A record that names a pixel of a 5 x 7 digit needs format 4. Pixels have names such as
	 * r2c5 (row 2, column 5), and no other part of a digit has an r in its name.
	 */
	if (has_places && strpbrk(record, "rR"))
		return 4;

	return kind >= ALSO ? 3 : kind == FRAMES ? 2 : 1;
}

static bool in_header(const char *record)
{
	enum record_kind kind = take_kind(&record);

	return kind == CHIP || kind == FRAMES || kind == READ_BACK;
}

static void reset_map(void *map)
{
	memset(map, 0, sizeof(struct map));
}

static const char *apply_record(void *state, const char *record)
{
	struct map *map = state;

	return map_apply(map, record) ?: map->chip ? NULL : "expected 'chip' and the chip's name";
}

const struct journal_type map_journal = {
	.command = "map",
	.newest_format = 6,
	.reset = reset_map,
	.apply = apply_record,
	.format = record_format,
	.in_header = in_header,
};
