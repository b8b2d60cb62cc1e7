/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What is known so far about the wiring of a display that is being mapped.
 *
 * A D number is the index of one bit of the chip's display data. It is "open" until the user
 * has said what it lights. Each answer becomes a record in a journal, and a struct map follows
 * from those records alone. Documentation/mapping.rst describes the records.
 *
 * Nothing in this folder talks to the chip or to the terminal, so that it can be fuzzed.
 */
#ifndef MAP_MAP_H
#define MAP_MAP_H

#include <linux/input-event-codes.h>
#include <sys/param.h>

#include "../base/journal.h"
#include "../panel/panel.h"

/* The most counted blocks of icons that are remembered at a time. */
#define MAX_COUNTS	4

/* Some parts of one digit, written as in "1.3b+c". The text counts from 1, and this from 0. */
struct place {
	int line;
	int digit;
	/* A bit mask of enum part. */
	uint64_t parts;
};

/* The state of the search for the main line, which is text line 1 and is mapped first. */
struct main_line {
	/* Whether the user has been asked for the number of digits. */
	bool asked;
	/* The number of digits, as the user has given it. */
	int digits;
	/* The user has said that some segment of the line is not mapped yet. */
	bool lacking;
	/* The user has said that all segments of the line are mapped. */
	bool whole;
	/* At least one of these D numbers lights a segment of the line. */
	struct segments holds;
	/* None of these D numbers lights a segment of the line. */
	struct segments lacks;
	/* How many answers in a row have been about something other than the line. */
	int unrelated;
	/* How many steps of binary search there have been since a segment was last found. */
	int halvings;
	/* The D number of the line that the user has named last. */
	int recent;
	/* D numbers of the line that the user has taken back, and has to name again. */
	struct segments withdrawn;
	/* The segment, dot or colon whose D number is being searched for. No parts if none. */
	struct place sought;
	/* The search covers known D numbers too, because one of them was named wrongly. */
	bool seek_known;
	/* None of these D numbers lights @sought. */
	struct segments ruled_out;
	/* The user has said that all dots and colons of the line are mapped. */
	bool marks_done;
	/* How many texts the user has read back correctly since the line last changed. */
	int texts_read;
	/* The overlay must not be written before the user has read the texts back. */
	bool needs_readback;
};

/* Which guesses were right and which were wrong. Wrong guesses make later ones more careful. */
struct guess_history {
	/* For each D number: the guess that has mapped it, counted from 1, or 0 for none. */
	int guess[MAX_SEGMENT + 1];
	/* For each D number: its position in the list of that guess. */
	int index[MAX_SEGMENT + 1];
	/* The number of guesses that the user has confirmed. */
	int num_guesses;
	/* How many check patterns have matched since the latest guess. */
	int checks_passed;
	/* The guesses up to this number have passed all their check patterns. */
	int checked;
	/* For each digit that was partly mapped: how many guesses about its rest were wrong. */
	int misses[MAX_LINES][MAX_DIGITS];
	/* For each unmapped digit: its lowest D number in a wrong guess; -1 after two of them. */
	int misplaced[MAX_LINES][MAX_DIGITS];
	/* How many digits in a row have turned out to be wired unlike the others. */
	int unlike;
	/* A guess about several digits was wrong, so the next guess covers only one digit. */
	bool cautious;
	/* No meter is guessed until the user has named another step of a meter. */
	bool meters_stalled;
	/* For each meter: a guess about it was wrong, so its steps are asked for one by one. */
	bool irregular_meter[MAX_ICONS];
};

/* A block of D numbers that lights only icons, which the user has counted. */
struct icon_count {
	struct segments block;
	int icons;
};

struct map {
	/* The compatible string of the chip that the answers are about. */
	const char *chip;
	/* The frame layout under which the answers were given, or NULL for the driver's own. */
	const char *frames;
	/* The lines, icons and meters that have been mapped. */
	struct panel panel;
	/* The D numbers that are not open any more. */
	struct segments known;
	/* The known D numbers that light nothing. */
	struct segments dark;
	/* The latest block of D numbers of which the user has said that it lights something. */
	struct segments live;
	/* The counted blocks that still have open D numbers. Each is part of the one before. */
	struct icon_count counts[MAX_COUNTS];
	int num_counts;
	/* How many D numbers in a row have lit nothing. */
	int dark_run;
	/* How many D numbers in a row have lit either nothing or an unnamed icon. */
	int bulk_run;
	/* The user has left an icon unnamed, so further icons may simply be counted. */
	bool unnamed_icons;
	/* The place that the user has named last. */
	struct place last;
	/* The meter step that was mapped last. @step counts from 1, and is 0 if there is none. */
	struct { int icon, step; } meter;
	struct main_line main;
	struct guess_history guesses;
	/* Bit n is set once the user has been asked to name line n. */
	unsigned int labelled;
	/* The evdev code of each key, KD1 first, or 0. */
	unsigned int keys[NUM_KEYS];
	/* For each evdev code: the user has said that the faceplate has no such key. */
	bool absent_keys[KEY_CNT];
	/* The user has said that there are no more keys. */
	bool keys_done;
};

/* The stages of mapping, in order. The user can skip a stage and do it in a later run. */
enum { STAGE_MAIN, STAGE_REST, STAGE_KEYS, NUM_STAGES };

/* What the current run is able and allowed to ask about. This is not saved. */
struct scope {
	/* The D numbers that can be lit. */
	struct segments usable;
	/* The D numbers that may really be the chip's test bit. They are not in @usable. */
	struct segments doubtful;
	bool skipped[NUM_STAGES];
};

/* Return whether the D number @segment can be lit and has not been mapped yet. */
static inline bool map_is_open(const struct map *map, const struct scope *scope, int segment)
{
	return segment >= 1 && segment <= MAX_SEGMENT && scope->usable.has[segment] &&
	       !map->known.has[segment];
}

/* The type of a journal whose state is a struct map. */
extern const struct journal_type map_journal;

#define NO_SUCH_SEGMENT	"no segment has that name; they are a to m, dot and colon, as in 3a"

/* A function that returns a const string returns NULL, or the reason why it has failed. */
const char *place_parse(const char *word, int line, struct place *place);
int map_find_icon(const struct map *map, const char *label);
const char *map_learn(struct map *map, int segment, bool dark);
const char *map_place(struct map *map, int segment, const struct place *place, bool also);
const char *map_icon(struct map *map, int segment, int step, const char *label);
void map_forget(struct map *map, const struct segments *set);
const char *map_apply(struct map *map, const char *record);
struct segments map_conflicts(const struct map *map, const char *record);
int count_open(const struct map *map, const struct scope *scope, const struct segments *set);
void line_glyph_segments(const struct line *line, struct segments *set);
void digit_part_segments(const struct digit *digit, uint64_t parts, struct segments *set);
char *place_text(const struct place *place);
char *join_word(char *text, char *word);
char *list_record(const char *name, const struct segments *set);

struct strings readback_texts(const struct line *line, int count);
struct segments readback_segments(const struct line *line, const char *text);
bool readback_matches(const char *text, const char *typed);

#endif
