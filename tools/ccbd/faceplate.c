// SPDX-License-Identifier: GPL-2.0
/* Finds the text lines to write to, and learns their character positions from sysfs. */

#include <fnmatch.h>
#include <libgen.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/panel/panel.h"
#include "faceplate.h"
#include "values.h"

#define MISC		"/sys/class/misc"
#define DEFAULT_WIDTH	8
/* A line with fewer whole digits than this is chosen for texts only if no line has more. */
#define USEFUL_WIDTH	4

/* One of the CCB drivers' text lines. */
struct candidate {
	int number;	/* the N of ccbdispN and linedisp.N */
	char *chip;
	char label[LABEL_SIZE];
	struct cells cells;
};

struct candidates {
	struct candidate *list;
	size_t count;
};

#define for_each_candidate(line, all) \
	for ((line) = (all)->list; (line) && (line) < (all)->list + (all)->count; (line)++)

static uint64_t add_inodes(uint64_t sum, const char *pattern)
{
	glob_t found = file_find("", pattern);
	struct stat status;
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		if (!stat(found.gl_pathv[i], &status))
			sum = 31 * sum + status.st_ino;
	}
	globfree(&found);

	return sum;
}

/* Return a number that changes whenever a line or an LED appears, disappears or is created anew. */
uint64_t faceplate_signature(const struct config *config)
{
	uint64_t sum = add_inodes(1, "{dev,sys/class/misc}/ccbdisp*");
	struct stat status;

	sum = add_inodes(sum, "sys/bus/{ccb/devices/*,platform/devices/ccb-lamps*}/leds/*");
	if (config->display.line && !stat(config->display.line, &status))
		sum = 31 * sum + status.st_ino;

	return sum;
}

/* Describe the chip's line @index by the segment map in its device-tree node. */
static void read_cells(struct cells *cells, const char *chip, size_t index)
{
	struct panel *panel = grow(NULL, 1, sizeof(*panel));
	char *node = format("%s/of_node", chip);
	const struct line *line = &panel->lines[index % MAX_LINES];
	int n;

	panel_read_directory(panel, node);
	*cells = (struct cells) {
		.can_blink = true, .draws_colon = !(line_parts(line) & SEGMENT_PARTS)
	};
	for (n = 0; n < line->num_digits; n++) {
		cells->kinds[n] = digit_kind(&line->digits[n]);
		cells->dots |= (uint64_t)!!line->digits[n].parts[DOT] << n;
		cells->colons |= (uint64_t)!!line->digits[n].parts[COLON] << n;
	}
	free(node);
	free(panel);
}

/* List the lines in the order of their numbers, which for one chip is that of their nodes. */
static struct candidates list_candidates(void)
{
	glob_t found = file_find(MISC, "ccbdisp*/device");
	struct candidates all = { grow(NULL, found.gl_pathc + 1, sizeof(*all.list)), 0 };
	struct candidate *line, *earlier;
	char buf[FILE_SIZE];
	size_t i, index;

	for (i = 0; i < found.gl_pathc; i++) {
		line = &all.list[all.count];
		line->number = atoi(found.gl_pathv[i] + strlen(MISC "/ccbdisp"));
		line->chip = realpath(found.gl_pathv[i], NULL);
		if (!line->chip)
			continue;

		snprintf(line->label, sizeof(line->label), "%s",
			 file_line(dirname(found.gl_pathv[i]), "label", buf));
		index = 0;
		for_each_candidate(earlier, &all)
			index += !strcmp(earlier->chip, line->chip);
		read_cells(&line->cells, line->chip, index);
		all.count++;
	}
	globfree(&found);

	return all;
}

/* Return whether @line is on a bus that the overlay parameter faceplate=2, 3 or 4 has named. */
static bool on_further_faceplate(const struct candidate *line)
{
	return matches("*/ccb-[2-9]*/*", line->chip);
}

/*
 * If the first faceplate has a line, drop the lines of the other faceplates. Their numbers and
 * labels cannot tell them apart: the kernel may find the faceplates in any order, and two
 * faceplates may both have a line labelled "main".
 */
static void prefer_first_faceplate(struct candidates *all)
{
	struct candidate *line;
	size_t kept = 0;
	bool any = false;

	for_each_candidate(line, all)
		any |= !on_further_faceplate(line);
	for_each_candidate(line, all) {
		if (any && on_further_faceplate(line))
			free(line->chip);
		else
			all->list[kept++] = *line;
	}
	all->count = kept;
}

static bool on_same_bus(const struct candidate *a, const struct candidate *b)
{
	return !strncmp(a->chip, b->chip, base_name(a->chip) - a->chip);
}

/* Find the first line that has one of @labels, on the same bus as @beside unless that is NULL. */
static const struct candidate *find_label(const struct candidates *all, const char *labels,
					  const struct candidate *beside)
{
	const struct candidate *line;

	for_each_candidate(line, all) {
		if (line != beside && value_is_one_of(line->label, labels) &&
		    (!beside || on_same_bus(line, beside)))
			return line;
	}

	return NULL;
}

/* Find the line that @path leads to, whether that is its /dev file or its message file. */
static const struct candidate *find_path(const struct candidates *all, const char *path)
{
	char *real = realpath(path, NULL), *pattern;
	const struct candidate *line, *found = NULL;

	for_each_candidate(line, all) {
		pattern = format("@(/dev/ccbdisp%1$d|/sys/*/linedisp.%1$d/message)", line->number);
		if (real && !fnmatch(pattern, real, FNM_EXTMATCH))
			found = line;
		free(pattern);
	}
	free(real);

	return found;
}

static int useful_width(const struct candidate *line)
{
	return MIN(cells_width(&line->cells), USEFUL_WIDTH);
}

static const struct candidate *default_text_line(const struct candidates *all, enum job job)
{
	const struct candidate *line, *best = find_label(all, "main", NULL);

	/* The older services start from the first line. */
	if (job != JOB_ALL && all->count)
		return all->list;
	if (best)
		return best;

	for_each_candidate(line, all) {
		if (!best || useful_width(line) > useful_width(best))
			best = line;
	}

	return best;
}

/*
 * Return a separate line for the clock, or NULL. The clock stays on @text if it fits there and that
 * is the main or the first line. Otherwise a line labelled "clock" is preferred.
 */
static const struct candidate *other_clock_line(const struct candidates *all,
						const struct candidate *text,
						const struct config *config)
{
	const struct candidate *line = find_label(all, "clock", text);
	bool fits = cells_clock_hours(&text->cells, config->clock.hours);

	if (fits && (text == all->list || !strcasecmp(text->label, "main")))
		return NULL;
	if (line && cells_clock_hours(&line->cells, config->clock.hours))
		return line;

	for_each_candidate(line, all) {
		if (!fits && cells_clock_hours(&line->cells, config->clock.hours))
			return line;
	}

	return NULL;
}

static void use_candidate(struct text_line *line, const struct candidate *candidate)
{
	if (!candidate)
		return;

	line->kind = LINE_CCB;
	line->path = format("/dev/ccbdisp%d", candidate->number);
	line->misc = format(MISC "/ccbdisp%d", candidate->number);
	line->linedisp = format("%s/linedisp.%d", candidate->chip, candidate->number);
	line->cells = candidate->cells;
}

/* Use a file that is not one of the text layer's. Only a recent linedisp tells its width. */
static void use_file(struct text_line *line, const char *path, int width)
{
	char buf[FILE_SIZE], *directory = dirname(strdupa(path));

	line->path = format("%s", path);
	line->kind = file_exists(directory, "scroll_step_ms") ? LINE_LINEDISP : LINE_OTHER;
	if (line->kind == LINE_LINEDISP)
		line->linedisp = format("%s", directory);

	width = width ?: atoi(file_line(directory, "num_chars", buf));
	memset(line->cells.kinds, '8', width > 0 ? MIN(width, MAX_CELLS) : DEFAULT_WIDTH);
	line->cells.draws_colon = !file_exists(directory, "map_seg7") &&
				  !file_exists(directory, "map_seg14");
}

/* Replace @faceplate by the one that is there now. It has no lines if there is none. */
void faceplate_find(struct faceplate *faceplate, const struct config *config)
{
	struct candidates all = list_candidates();
	const char *path = config->display.line;
	const struct candidate *text, *clock = NULL;

	faceplate_free(faceplate);
	if (!path && config->job == JOB_ALL)
		prefer_first_faceplate(&all);
	text = !path ? default_text_line(&all, config->job) :
	       find_path(&all, path) ?: find_label(&all, path, NULL);
	if (text && !path && config_does(config, JOB_CLOCK))
		clock = other_clock_line(&all, text, config);
	if (clock && config->job == JOB_CLOCK) {
		text = clock;
		clock = NULL;
	}

	if (text) {
		faceplate->chip = format("%s", text->chip);
		use_candidate(&faceplate->lines[TEXT_LINE], text);
		use_candidate(&faceplate->lines[CLOCK_LINE], clock);
		if (config->job == JOB_ALL)
			use_candidate(&faceplate->lines[PRESET_LINE],
				      find_label(&all, "preset|channel", text));
	} else if (path) {
		use_file(&faceplate->lines[TEXT_LINE], path, config->display.width);
	}

	while (all.count)
		free(all.list[--all.count].chip);
	free(all.list);
}

void faceplate_free(struct faceplate *faceplate)
{
	struct text_line *line;

	for (line = faceplate->lines; line < faceplate->lines + NUM_LINES; line++) {
		free(line->path);
		free(line->linedisp);
		free(line->misc);
	}
	free(faceplate->chip);
	*faceplate = (struct faceplate) { };
}
