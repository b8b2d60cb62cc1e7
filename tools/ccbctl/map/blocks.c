// SPDX-License-Identifier: GPL-2.0
/*
 * Saves questions by lighting a "block" of several D numbers at once. If the display stays dark,
 * one answer shows that all of them are unused. If only icons light and the user does not want to
 * name icons, the user just counts them. Any other block is split into smaller ones.
 *
 * A D number is one bit of the display data. It is "open" until the user has said what it lights,
 * and "known" from then on.
 */

#include "strategy.h"

/*
 * A block that lights something is halved until it has at most this many open D numbers. Those
 * D numbers are then lit one at a time.
 */
#define FEW	4

/*
 * Record that every D number in @set lights nothing, if @dark is true. Otherwise record each
 * D number as an icon of its own, which is named after the D number: D17 becomes "icon17".
 */
static const char *set_all(struct map *map, const struct segments *set, bool dark)
{
	char label[LABEL_SIZE];
	const char *error = NULL;
	int segment;

	for (segment = 1; segment <= MAX_SEGMENT && !error; segment++) {
		if (!set->has[segment])
			continue;
		sprintf(label, "icon%d", segment);
		error = map_learn(map, segment, dark);
		if (!error && !dark)
			error = map_icon(map, segment, 0, label);
		map->dark_run = dark ? map->dark_run + 1 : 0;
		map->bulk_run++;
	}

	return error;
}

/*
 * Identify D numbers without asking, from the blocks whose icons the user has counted. If all icons
 * of a block have been found, its remaining open D numbers light nothing. If the block has exactly
 * as many open D numbers as icons still to be found, each of those D numbers is an icon.
 */
static const char *deduce(struct map *map)
{
	const struct icon_count *counted;
	const char *error = NULL;
	struct segments open;
	int i, icons;

	for (; map->num_counts && !error; map->num_counts--) {
		counted = &map->counts[map->num_counts - 1];
		for (i = 0, icons = counted->icons; i <= MAX_SEGMENT; i++) {
			open.has[i] = counted->block.has[i] && !map->known.has[i];
			icons -= counted->block.has[i] && map->known.has[i] && !map->dark.has[i];
		}
		if (icons > 0 && icons < segments_count(&open))
			break;
		if (!icons || icons == segments_count(&open))
			error = set_all(map, &open, !icons);
	}

	return error;
}

/*
 * Record that each D number in @set lights nothing, if @dark is true, or that each lights an
 * unnamed icon, if @dark is false. Then identify any further D numbers that follow from the icon
 * counts.
 */
const char *block_settle(struct map *map, const struct segments *set, bool dark)
{
	map->main.unrelated++;
	map->unnamed_icons |= !dark;

	return set_all(map, set, dark) ?: deduce(map);
}

/*
 * Make the next question light a single D number instead of a block. This is called when an answer
 * reveals something that a block cannot identify, such as a segment of a digit.
 *
 * Also discard the icon counts that the user gave for earlier blocks. deduce() assumes that each
 * icon has one D number, and the answer may have revealed an icon that has several.
 */
void block_reset(struct map *map)
{
	map->dark_run = 0;
	map->bulk_run = 0;
	map->num_counts = 0;
}

/* Return how many D numbers of @set are open. */
int count_open(const struct map *map, const struct scope *scope, const struct segments *set)
{
	int segment, count = 0;

	for (segment = 1; segment <= MAX_SEGMENT; segment++)
		count += set->has[segment] && map_is_open(map, scope, segment);

	return count;
}

/*
 * Return how many D numbers to light for the next question. If an earlier block has lit something
 * and still has open D numbers, half of those are lit, as in a binary search.
 *
 * Otherwise the size depends on the latest answers. If several D numbers in a row lit nothing or
 * only unnamed icons, the next ones probably do the same. The block is then twice as long as that
 * run: after 3 unused D numbers, for example, 6 are lit. A block whose icons the user is to count
 * has at most MAX_COUNTED D numbers.
 */
static int block_size(const struct map *map, const struct scope *scope)
{
	int live = count_open(map, scope, &map->live);

	if (map->num_counts)
		return count_open(map, scope, &map->counts[map->num_counts - 1].block) / 2;
	if (live)
		return live > FEW ? live / 2 : 1;
	if (map->dark_run >= (map->unnamed_icons ? MAX_COUNTED : 2))
		return 2 * map->dark_run;

	return map->unnamed_icons && map->bulk_run > 1 ? MIN(2 * map->bulk_run, MAX_COUNTED) : 1;
}

/* Put the open D numbers that are to be lit together next into @block, and return their count. */
int block_next(const struct map *map, const struct scope *scope, struct segments *block)
{
	int segment, count = 0, size = block_size(map, scope);

	for (segment = 1; segment <= MAX_SEGMENT && count < size; segment++) {
		block->has[segment] = map_is_open(map, scope, segment);
		count += block->has[segment];
	}

	return count;
}
