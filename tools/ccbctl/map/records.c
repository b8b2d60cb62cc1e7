// SPDX-License-Identifier: GPL-2.0
/*
 * Applies records to a map. Each apply_*() function takes the text after the record's name, and
 * returns NULL or what is wrong with that text. Documentation/mapping.rst lists the records.
 */

#include <fnmatch.h>
#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/array.h"
#include "../base/text.h"
#include "strategy.h"

#define LIST	"expected a list of D numbers, as in 3,8-12"

/* Take a number from 1 to @max, and the space after it, off *@text. Returns 0 if there is none. */
static int take_field(const char **text, int max)
{
	int number = take_number(text, max);

	return **text && *(*text)++ != ' ' ? 0 : number;
}

/* Update the counters after the user has named a segment, an icon or a meter's step. */
static void note_named(struct map *map, bool on_main)
{
	block_reset(map);
	map->live = (struct segments) { };
	map->main.unrelated = on_main ? 0 : map->main.unrelated + 1;
}

/* Apply a "segment" record, or with @also an "also" record. */
static const char *place_segment(struct map *map, const char *args, bool also)
{
	int segment = take_field(&args, MAX_SEGMENT);
	char *copy = format("%s", args), *rest = copy, *word;
	const char *error = map_learn(map, segment);
	struct place place = { };

	while (!error && (word = strsep(&rest, " "))) {
		error = place_parse(word, -1, &place) ?: map_place(map, segment, &place, also);
		map->last = place;
	}
	free(copy);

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

static const char *apply_segment(struct map *map, const char *args)
{
	return place_segment(map, args, false);
}

static const char *apply_also(struct map *map, const char *args)
{
	return place_segment(map, args, true);
}

static const char *apply_icon(struct map *map, const char *args)
{
	int segment = take_field(&args, MAX_SEGMENT);

	note_named(map, false);

	return map_learn(map, segment) ?: map_icon(map, segment, 0, args);
}

static const char *apply_icons(struct map *map, const char *args)
{
	struct segments set;

	return segments_parse(&set, args) ? block_set_icons(map, &set) : LIST;
}

static const char *apply_count(struct map *map, const char *args)
{
	int icons = take_field(&args, MAX_SEGMENT);
	struct segments set;

	if (!icons || !segments_parse(&set, args))
		return "expected a number of icons, and a list of D numbers";
	block_add_count(map, &set, icons);

	return NULL;
}

static const char *apply_meter(struct map *map, const char *args)
{
	int segment = take_field(&args, MAX_SEGMENT), step = take_field(&args, MAX_ICON_SEGMENTS);

	if (!step)
		return "expected a step from 1 to 64 and a name, as in 'meter 2 level'";
	note_named(map, false);
	map->guesses.meters_stalled = false;

	return map_learn(map, segment) ?: map_icon(map, segment, step, args);
}

static const char *apply_dark(struct map *map, const char *args)
{
	struct segments set;

	return segments_parse(&set, args) ? block_set_dark(map, &set) : LIST;
}

static const char *apply_live(struct map *map, const char *args)
{
	block_reset(map);

	return segments_parse(&map->live, args) ? NULL : LIST;
}

/* Make D numbers open again. Those of the main line have to be named again at once. */
static const char *apply_forget(struct map *map, const char *args)
{
	const struct line *line = map->panel.lines;
	bool found = map->main.seek_known && map->main.sought.parts;
	struct segments set, on_main = { };
	int i;

	if (!segments_parse(&set, args))
		return LIST;

	for (i = 0; i < line->num_digits; i++)
		digit_segments(&line->digits[i], &on_main, true);
	for (i = 1; i <= MAX_SEGMENT; i++)
		map->main.withdrawn.has[i] |= set.has[i] && (on_main.has[i] || found);
	map->main.sought.parts = 0;

	/* Hold back further guesses, because the user wants to give these answers by hand. */
	map_forget(map, &set);
	map->guesses.unlike = MAX_MISSES;
	map->guesses.meters_stalled = true;
	block_reset(map);

	return NULL;
}

static const char *set_label(struct map *map, int line, const char *label)
{
	if (*label && label_check(label))
		return label_check(label);

	snprintf(map->panel.lines[line].label, LABEL_SIZE, "%s", label);
	map->labelled |= 1U << line;

	return NULL;
}

static const char *apply_label(struct map *map, const char *args)
{
	int line = take_field(&args, MAX_LINES) - 1;

	return line < 0 ? "expected a line from 1 to 16" : set_label(map, line, args);
}

static const char *apply_digits(struct map *map, const char *args)
{
	bool none = !strcmp(args, "0");

	map->main.asked = true;
	map->main.whole = false;
	map->main.digits = take_field(&args, MAX_DIGITS);
	if (!map->main.digits)
		return none ? NULL : "the main line can have from 0 to 64 characters";

	return *args ? set_label(map, 0, args) : NULL;
}

static const char *apply_whole(struct map *map, const char *args)
{
	map->main.whole = !strcasecmp(args, "yes");
	map->main.lacking = !strcasecmp(args, "no");

	return map->main.whole || map->main.lacking ? NULL : "expected yes or no after 'whole'";
}

static const char *apply_holds(struct map *map, const char *args)
{
	map->main.halvings++;

	return segments_parse(&map->main.holds, args) ? NULL : LIST;
}

/* Add the D numbers in the text @list to @set. */
static const char *add_list(struct segments *set, const char *list)
{
	struct segments more;
	int segment;

	if (!segments_parse(&more, list))
		return LIST;
	for (segment = 1; segment <= MAX_SEGMENT; segment++)
		set->has[segment] |= more.has[segment];

	return NULL;
}

static const char *apply_lacks(struct map *map, const char *args)
{
	map->main.halvings++;

	return add_list(&map->main.lacks, args);
}

/* Start the search for the D number of one part of the main line. */
static const char *seek(struct main_line *main, const char *args, bool seek_known)
{
	main->ruled_out = (struct segments) { };
	main->unrelated = 0;
	main->seek_known = seek_known;
	if (place_parse(args, -1, &main->sought) || main->sought.line || !main->sought.parts)
		return "expected a segment, dot or colon of the main line, as in 1.2colon";

	return NULL;
}

static const char *apply_mark(struct map *map, const char *args)
{
	map->main.marks_done = !strcasecmp(args, "none");

	return map->main.marks_done ? NULL : seek(&map->main, args, false);
}

static const char *apply_find(struct map *map, const char *args)
{
	return seek(&map->main, args, true);
}

static const char *apply_rule_out(struct map *map, const char *args)
{
	map->main.unrelated++;

	return add_list(&map->main.ruled_out, args);
}

static const char *apply_read(struct map *map, const char *args)
{
	map->main.texts_read = take_field(&args, 16);

	return map->main.texts_read && !*args ? NULL : "expected a number of texts from 1 to 16";
}

static const char *apply_readback(struct map *map, const char *args)
{
	map->main.needs_readback = true;

	return *args ? "expected nothing after 'read-back'" : NULL;
}

/* Give a key its code. Several keys may have the same code. */
static const char *apply_key(struct map *map, const char *args)
{
	int key = take_field(&args, NUM_KEYS), code = take_field(&args, KEY_MAX);

	if (!key || !code || *args)
		return "expected a key from 1 to 30 and a key code";
	map->keys[key - 1] = code;

	return NULL;
}

static const char *apply_no_key(struct map *map, const char *args)
{
	int code = take_field(&args, KEY_MAX);

	if (!code || *args || map->num_absent_keys == MAX_ABSENT_KEYS)
		return "expected one key code after 'no-key', and at most 8 such lines";
	map->absent_keys[map->num_absent_keys++] = code;

	return NULL;
}

static const char *apply_keys_done(struct map *map, const char *args)
{
	map->keys_done = true;

	return *args ? "expected nothing after 'keys-done'" : NULL;
}

static const char *apply_chip(struct map *map, const char *args)
{
	if (map->chip)
		return "the chip is named twice";
	map->chip = args;

	return fnmatch("+([ -~])", args, FNM_EXTMATCH) ? "expected the chip's name in ASCII" : NULL;
}

static const char *apply_frames(struct map *map, const char *args)
{
	if (map->frames)
		return "the frame layout is given twice";
	map->frames = args;

	return NULL;
}

static const struct record_kind {
	const char *name;
	const char *(*apply)(struct map *map, const char *args);
	/* The first format of the file of answers that has this kind of record. */
	int format;
} kinds[] = {
	{ "chip", apply_chip, 1 },
	{ "segment", apply_segment, 1 },
	{ "icon", apply_icon, 1 },
	{ "dark", apply_dark, 1 },
	{ "live", apply_live, 1 },
	{ "guess", apply_guess, 1 },
	{ "wrong", apply_wrong, 1 },
	{ "redo", apply_redo, 1 },
	{ "checked", apply_checked, 1 },
	{ "label", apply_label, 1 },
	{ "key", apply_key, 1 },
	{ "keys-done", apply_keys_done, 1 },
	{ "frames", apply_frames, 2 },
	{ "also", apply_also, 3 },
	{ "meter", apply_meter, 3 },
	{ "amiss", apply_amiss, 5 },
	{ "count", apply_count, 5 },
	{ "digits", apply_digits, 5 },
	{ "forget", apply_forget, 5 },
	{ "holds", apply_holds, 5 },
	{ "icons", apply_icons, 5 },
	{ "lacks", apply_lacks, 5 },
	{ "no-key", apply_no_key, 5 },
	{ "whole", apply_whole, 5 },
	{ "find", apply_find, 6 },
	{ "mark", apply_mark, 6 },
	{ "rule-out", apply_rule_out, 6 },
	{ "read", apply_read, 6 },
	{ "read-back", apply_readback, 6 },
};

/* Return the kind of *@record and advance past its name, or return NULL for an unknown name. */
static const struct record_kind *take_kind(const char **record)
{
	size_t i, len = strcspn(*record, " ");

	for (i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strlen(kinds[i].name) == len && !strncasecmp(*record, kinds[i].name, len)) {
			*record += len + !!(*record)[len];
			return &kinds[i];
		}
	}

	return NULL;
}

/* Apply @record to @map. Returns NULL, or what is wrong; @map may then be half changed. */
const char *map_apply(struct map *map, const char *record)
{
	const struct record_kind *kind = take_kind(&record);

	return kind ? kind->apply(map, record) :
	       "the first word is not the name of any kind of answer";
}

/* Return the first format of the file of answers that allows the valid @record. */
static int record_format(const char *record)
{
	const struct record_kind *kind = take_kind(&record);

	if (fnmatch("@(segment|also|guess|wrong|redo)", kind->name, FNM_EXTMATCH))
		return kind->format;
	if (strcasestr(record, METER_PREFIX))
		return 5;

	/* Pixels came with format 4, and only their names, such as r2c5, contain an r. */
	return strpbrk(record, "rR") ? 4 : kind->format;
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

static bool in_header(const char *record)
{
	return !fnmatch("@(chip|frames|read-back)", take_kind(&record)->name, FNM_EXTMATCH);
}

const struct journal_type map_journal = {
	.command = "map",
	.newest_format = 6,
	.reset = reset_map,
	.apply = apply_record,
	.format = record_format,
	.in_header = in_header,
};
