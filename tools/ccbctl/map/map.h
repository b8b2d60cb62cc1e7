/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What is known so far about the wiring of a display that is being mapped. The terms are:
 *
 * - D number: the index of one bit of the chip's display data. It is "open" until the user has said
 *   what it lights, and "known" from then on. It is "dark" if it lights nothing.
 * - Digit: one character position. Its "parts" are its segments, its dot and its colon.
 * - Main line: the row of digits for the clock or title. It is text line 1, and is mapped first.
 * - Meter: a bar graph. Its "steps" are its segments, counted from 1.
 * - Block: several D numbers that are lit together for one question.
 * - Guess: a prediction of what several open D numbers light, which the user confirms or rejects
 *   with one answer. "Check patterns" later test the confirmed guesses in more detail.
 *
 * Each answer becomes a record in a journal, and a struct map follows from those records alone.
 * Documentation/development/formats.rst describes the records.
 *
 * Nothing in this folder talks to the chip or to the terminal, so that it can be fuzzed.
 */
#ifndef MAP_MAP_H
#define MAP_MAP_H

#include <linux/input-event-codes.h>

#include "../base/journal.h"
#include "../panel/panel.h"

/* The size of counts[] in struct map. An entry has the number of icons in one block. */
#define MAX_COUNTS	4

/*
 * Some parts of one digit. The text form "1.3b+c" means segments b and c of digit 3 on line 1. That
 * form counts lines and digits from 1, whereas @line and @digit count from 0.
 */
struct place {
	int line;
	int digit;
	/* A bit mask of enum part. */
	uint64_t parts;
};

/* The progress in mapping the main line, which is text line 1 and is mapped first. */
struct main_line {
	/* Whether the user has been asked for the number of digits. */
	bool asked;
	/* The number of digits, as the user has given it. */
	int digits;
	/* The user has said that some segment of the line is not mapped yet. */
	bool lacking;
	/* The user has said that all segments of the line are mapped. */
	bool whole;
	/*
	 * The current range of the binary search: at least one of these D numbers lights an
	 * unmapped segment of the main line.
	 */
	struct segments holds;
	/* The D numbers that the binary search has shown to light no segment of the main line. */
	struct segments lacks;
	/*
	 * How many answers in a row have found no part of the main line. A high count makes
	 * main-line.c switch to a binary search.
	 */
	int unrelated;
	/* The number of binary-search steps since a segment of the main line was last found. */
	int halvings;
	/* The D number that the user has most recently identified as a part of the main line. */
	int recent;
	/*
	 * The main line's D numbers whose answers the user has taken back in order to correct them.
	 * The user is asked again what they light, before any other question.
	 */
	struct segments withdrawn;
	/*
	 * The segment, dot or colon whose D number is being searched for. sought.parts is 0 if no
	 * search is in progress.
	 */
	struct place sought;
	/*
	 * Whether the search for @sought includes D numbers that have an answer already. This is
	 * set when the user reports a segment as missing, since the segment's D number has then
	 * probably been recorded as something else.
	 */
	bool seek_known;
	/* The D numbers that the search has shown not to light @sought. */
	struct segments ruled_out;
	/* The user has said that all dots and colons of the line are mapped. */
	bool marks_done;
	/* How many test texts the user has read correctly since the line's map last changed. */
	int texts_read;
	/*
	 * Whether the final check has begun, in which the user reads test texts off the main line.
	 * This stays set afterwards; @texts_read tells whether the check is finished.
	 */
	bool needs_readback;
};

/* Which guesses were right and which were wrong. Wrong guesses make later ones more careful. */
struct guess_history {
	/*
	 * For each D number: the serial number of the guess that has mapped it, or 0 if none has.
	 */
	int guess[MAX_SEGMENT + 1];
	/* For each guessed D number: its position among the entries of its guess, from 0. */
	int index[MAX_SEGMENT + 1];
	/* The number of guesses that the user has confirmed. */
	int num_guesses;
	/* How many check patterns have matched since the latest guess. */
	int checks_passed;
	/*
	 * The guesses up to and including this serial number have passed all their check patterns.
	 */
	int checked;
	/* For each partly mapped digit: how many guesses of its remaining segments were wrong. */
	int misses[MAX_LINES][MAX_DIGITS];
	/*
	 * For each digit with no segment mapped, the outcome of earlier guesses about it:
	 *
	 * - 0: No guess was rejected.
	 * - Positive: The lowest D number of a rejected guess, so that the guess is not repeated.
	 * - -1: The digit is not guessed again until the user has mapped one of its segments.
	 */
	int misplaced[MAX_LINES][MAX_DIGITS];
	/*
	 * How many guesses about partly mapped digits were wrong since the last right guess. Each
	 * wrong guess raises the evidence needed: if this is 2, for example, the rest of a digit is
	 * guessed only once 3 of its D numbers are mapped.
	 */
	int unlike;
	/* Whether guesses are limited to one digit, after a wrong guess about several digits. */
	bool cautious;
	/*
	 * Whether guessing of meters is suspended. It is suspended after a correction or a wrong
	 * guess about a meter, and resumes when the user identifies another step of a meter.
	 */
	bool meters_stalled;
	/*
	 * For each meter, indexed like panel.icons[]: whether a guess about it was wrong. The steps
	 * of such a meter are asked for one by one.
	 */
	bool irregular_meter[MAX_ICONS];
};

/* A block that lights only icons, and the number of those icons. */
struct icon_count {
	struct segments block;
	/* How many icons the user counted while @block was lit. */
	int icons;
};

struct map {
	/* The compatible string of the chip that the answers are about. */
	const char *chip;
	/*
	 * The frame layout (the meaning of each bit that is sent to the chip) that was in use when
	 * the answers were given, or NULL if that was the driver's built-in layout.
	 */
	const char *frames;
	/* The lines, icons and meters that have been mapped. */
	struct panel panel;
	/* The D numbers that are not open any more. */
	struct segments known;
	/* The known D numbers that light nothing. */
	struct segments dark;
	/*
	 * The most recent block of D numbers that lit something. The following questions light
	 * smaller portions of this block, to find out which of its D numbers light what.
	 */
	struct segments live;
	/*
	 * The blocks whose icons the user has counted and that still have open D numbers, oldest
	 * first. Each block is a subset of the block before it.
	 */
	struct icon_count counts[MAX_COUNTS];
	int num_counts;
	/* How many of the most recently identified D numbers, in an unbroken run, light nothing. */
	int dark_run;
	/* Like @dark_run, but D numbers that light an unnamed icon also count towards the run. */
	int bulk_run;
	/*
	 * Whether the user has answered just "icon", without giving the icon a name. If so, later
	 * questions may light several icons at once and only ask how many there are.
	 */
	bool unnamed_icons;
	/* The digit and parts that the user has named most recently, such as 1.3b. */
	struct place last;
	/*
	 * The meter step that was mapped most recently. @icon is the meter's index in
	 * panel.icons[]. @step counts from 1, and is 0 if there is no such step.
	 */
	struct { int icon, step; } meter;
	struct main_line main;
	struct guess_history guesses;
	/* Bit n is set once the user has been asked to name line n. */
	unsigned int labelled;
	/* The evdev code of each key, or 0. Index 0 is the key that the datasheets call KD1. */
	unsigned int keys[NUM_KEYS];
	/* For each evdev code: the user has said that the faceplate has no such key. */
	bool absent_keys[KEY_CNT];
	/* The user has said that there are no more keys. */
	bool keys_done;
};

/* The stages of mapping, in order. The user can skip a stage and do it in a later run. */
enum { STAGE_MAIN, STAGE_REST, STAGE_KEYS, NUM_STAGES };

/* Which D numbers and stages this run of ccbctl may ask about. This is not saved in the journal. */
struct scope {
	/* The D numbers that can be lit. */
	struct segments usable;
	/*
	 * The highest few D numbers, if it is uncertain where the chip's display data ends. They
	 * are left out of @usable because one of them may really be the bit that selects the chip's
	 * factory test mode, which must stay 0.
	 */
	struct segments doubtful;
	bool skipped[NUM_STAGES];
};

/* Return whether the D number @segment can be lit and has not been mapped yet. */
static inline bool map_is_open(const struct map *map, const struct scope *scope, int segment)
{
	return segment >= 1 && segment <= MAX_SEGMENT && scope->usable.has[segment] &&
	       !map->known.has[segment];
}

/* The callbacks with which the journal (base/journal.h) builds a struct map from saved records. */
extern const struct journal_type map_journal;

#define NO_SUCH_SEGMENT	"no segment has that name; they are a to m, dot and colon, as in 3a"

/* Each function below that returns a const char * returns NULL or an error message. */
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
