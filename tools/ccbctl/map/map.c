// SPDX-License-Identifier: GPL-2.0
/*
 * Changes a map: adds segments, icons and meter steps to it, and takes D numbers out again.
 *
 * A D number is one bit of the display data. It is "open" until the user has said what it lights,
 * and "known" from then on. A "part" is a segment, dot or colon of a digit. A part or an icon can
 * consist of several "pieces", each with its own D number. The first D number of a part is called
 * its main D number.
 */

#include "map.h"

/*
 * Parse @word, such as "3a" or "2.3b+c", into @place. The form is [LINE.]DIGIT[PART[+PART]...],
 * where LINE is a row of digits on the display. If @word omits LINE, the row with the index @line
 * is assumed. Pass -1 as @line to make LINE mandatory.
 */
const char *place_parse(const char *word, int line, struct place *place)
{
	int number = take_number(&word, MAX_DIGITS);
	uint64_t parts;
	size_t len;

	if (*word == '.') {
		word++;
		line = number - 1;
		number = take_number(&word, MAX_DIGITS);
	}
	if (!number || line < 0 || line >= MAX_LINES)
		return "name a digit from 1 to 64 on a line from 1 to 16, as in 3a or 2.3a";

	*place = (struct place) { .line = line, .digit = number - 1 };
	for (; *word; word += len + !!word[len]) {
		len = strcspn(word, "+");
		parts = parts_by_name(word, len);
		if (!parts)
			return NO_SUCH_SEGMENT;
		place->parts |= parts;
	}

	return NULL;
}

/* Return @place in the form that place_parse() reads, such as "1.3b+c". The caller frees it. */
char *place_text(const struct place *place)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	fprintf(out, "%d.%d", place->line + 1, place->digit + 1);
	parts_print(out, place->parts);
	fclose(out);

	return text;
}

/* Return @text, a space and @word as a new string, and free both. */
char *join_word(char *text, char *word)
{
	char *joined = format("%s %s", text, word);

	free(text);
	free(word);

	return joined;
}

/*
 * Return a record that consists of @name and the D numbers in @set, such as "dark 3,8-12". The
 * caller frees it.
 */
char *list_record(const char *name, const struct segments *set)
{
	return join_word(format("%s", name), segments_format(set));
}

/* Mark the open D number @segment as known. @dark is true if it lights nothing. */
const char *map_learn(struct map *map, int segment, bool dark)
{
	if (!segment)
		return "expected a D number from 1 to 1024";
	if (map->known.has[segment])
		return "this D number has an answer already; remove one of the two answers";
	map->known.has[segment] = true;
	map->dark.has[segment] = dark;

	return NULL;
}

/*
 * Return whether the device-tree binding can describe @digit. The binding allows MAX_MARK_SEGMENTS
 * D numbers for a dot or colon. For the segments, it allows MAX_ALSO_LIT D numbers per digit in
 * addition to their main D numbers.
 */
static bool digit_fits(const struct digit *digit)
{
	uint32_t pairs[MAX_ALSO_LIT][2], cells[MAX_MARK_SEGMENTS];

	return digit_also_lit(digit, pairs) <= MAX_ALSO_LIT &&
	       digit_mark(digit, DOT, cells) <= MAX_MARK_SEGMENTS &&
	       digit_mark(digit, COLON, cells) <= MAX_MARK_SEGMENTS;
}

/*
 * Record that the D number @segment lights the parts in @place. If one of those parts has a
 * D number already, the user has probably made a mistake, so that is an error unless @also is true.
 * @also means that the user has said that both D numbers light the part.
 */
const char *map_place(struct map *map, int segment, const struct place *place, bool also)
{
	struct line *line = &map->panel.lines[place->line];
	struct digit *digit = &line->digits[place->digit];
	uint64_t parts = parts_wired(digit->parts);
	int extras = digit->num_extras;

	if (!place->parts)
		return "name the segment too, as in 3a";
	if ((parts | place->parts) & PIXELS && (parts | place->parts) & SEGMENT_PARTS)
		return "a digit has either segments or 5 x 7 dots, not both; check its position";
	if (parts & place->parts & PIXELS)
		return "another D number lights that dot already; check the digit, row and column";
	if (!digit_add(digit, place->parts, segment) || !digit_fits(digit))
		return "a digit can have only 32 'also' pieces, and a dot or colon 8; type icon";
	if (!also && digit->num_extras != extras)
		return "another D number lights that segment; if both do, answer as in 'also 3b'";

	if (!place->line)
		map->main.texts_read = 0;
	line->num_digits = MAX(line->num_digits, place->digit + 1);
	map->panel.num_lines = MAX(map->panel.num_lines, place->line + 1);

	return NULL;
}

/*
 * Add to @set the D number of each part of @digit that is in the bit mask @parts. If a part has
 * several D numbers, only the first (its main D number) is added.
 */
void digit_part_segments(const struct digit *digit, uint64_t parts, struct segments *set)
{
	int part;

	for (part = 0; part < NUM_PARTS; part++)
		set->has[digit->parts[part]] |= digit->parts[part] && parts & P(part);
}

/*
 * Return the D numbers that the map already has for any of the parts that @record names. The set is
 * empty unless @record is a "segment" record.
 */
struct segments map_conflicts(const struct map *map, const char *record)
{
	char *copy __autofree = format("%s", skip_prefix(record, "segment ") ?: "");
	struct segments set = { };
	char *rest = copy, *word;
	struct place place;

	while ((word = strsep(&rest, " "))) {
		if (!place_parse(word, -1, &place))
			digit_part_segments(&map->panel.lines[place.line].digits[place.digit],
					    place.parts, &set);
	}

	return set;
}

/* Return the index of the icon or meter called @label, or the number of icons if there is none. */
int map_find_icon(const struct map *map, const char *label)
{
	int i;

	for (i = 0; i < map->panel.num_icons && strcmp(map->panel.icons[i].label, label); i++)
		;

	return i;
}

/*
 * Add the D number @segment to the icon or meter called @label, which is created if necessary.
 * @step is the step of a meter, counted from 1, or 0 for a piece of an icon.
 */
const char *map_icon(struct map *map, int segment, int step, const char *label)
{
	int place, index = map_find_icon(map, label);
	struct icon *icon = &map->panel.icons[index];

	if (label_check(label))
		return label_check(label);
	if (index == MAX_ICONS)
		return "a display can have at most 256 icons; type - to leave the segment unused";
	if (!step && icon->num_segments == MAX_ICON_SEGMENTS)
		return "an icon can have at most 64 segments; give this segment another name";
	if (icon->num_segments && icon->meter != !!step)
		return "an icon and a meter cannot have the same name; choose another name";
	if (!icon->num_segments)
		map->panel.num_icons++;

	place = step ? step - 1 : icon->num_segments;
	if (icon->segments[place])
		return "another D number lights that step already; check the meter's step and name";

	snprintf(icon->label, sizeof(icon->label), "%s", label);
	icon->meter = step;
	icon->segments[place] = segment;
	icon->num_segments = MAX(icon->num_segments, place + 1);

	if (step) {
		map->meter.icon = index;
		map->meter.step = step;
	}

	return NULL;
}

/*
 * Remove the D numbers in @set from @line. If a part has several D numbers and loses its first one,
 * the next becomes its main D number. Digits at the end of the line that have no D number left are
 * removed from the line.
 */
static void forget_on_line(struct line *line, const struct segments *set)
{
	struct digit *digit;
	int i;

	for (digit = line->digits; digit < line->digits + line->num_digits; digit++) {
		struct digit left = { };

		for (i = 0; i < NUM_PARTS; i++)
			left.parts[i] = set->has[digit->parts[i]] ? 0 : digit->parts[i];
		for (i = 0; i < digit->num_extras; i++) {
			if (!set->has[digit->extras[i].segment])
				digit_add(&left, digit->extras[i].parts, digit->extras[i].segment);
		}
		*digit = left;
	}
	while (line->num_digits && !parts_wired(line->digits[line->num_digits - 1].parts))
		line->num_digits--;
}

/* Remove the D numbers in @set from @icon. The remaining steps of a meter keep their numbers. */
static void forget_on_icon(struct icon *icon, const struct segments *set)
{
	struct icon old = *icon;
	int i, place;

	memset(icon->segments, 0, sizeof(icon->segments));
	icon->num_segments = 0;
	for (i = 0; i < old.num_segments; i++) {
		if (!old.segments[i] || set->has[old.segments[i]])
			continue;
		place = icon->meter ? i : icon->num_segments;
		icon->segments[place] = old.segments[i];
		icon->num_segments = place + 1;
	}
}

/* Make the D numbers in @set open again, and drop any icon that has no D number left. */
void map_forget(struct map *map, const struct segments *set)
{
	struct panel *panel = &map->panel;
	int i, kept = 0;

	map->main.texts_read = 0;
	for (i = 0; i < panel->num_lines; i++)
		forget_on_line(&panel->lines[i], set);
	for (i = 0; i < panel->num_icons; i++) {
		forget_on_icon(&panel->icons[i], set);
		map->guesses.irregular_meter[kept] = map->guesses.irregular_meter[i];
		panel->icons[kept] = panel->icons[i];
		kept += !!panel->icons[i].num_segments;
	}
	memset(panel->icons + kept, 0, (panel->num_icons - kept) * sizeof(*panel->icons));
	panel->num_icons = kept;
	map->meter.step = 0;

	for (i = 1; i <= MAX_SEGMENT; i++) {
		if (!set->has[i])
			continue;
		map->guesses.guess[i] = 0;
		map->known.has[i] = false;
		map->dark.has[i] = false;
		map->live.has[i] = false;
	}
}
