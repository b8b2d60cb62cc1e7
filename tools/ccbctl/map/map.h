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
 * Documentation/mapping.rst describes the records.
 *
 * Nothing in this folder talks to the chip or to the terminal, so that it can be fuzzed.
 */
#ifndef MAP_MAP_H
#define MAP_MAP_H

#include <linux/input-event-codes.h>

#include "../base/journal.h"
#include "../panel/panel.h"

/* The most counted blocks of icons that are remembered at a time. */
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
	/*
	 * How many answers in a row have named an icon, another line or nothing, instead of a part
	 * of the main line. A high count makes main-line.c switch to a binary search.
	 */
	int unrelated;
	/* How many steps of binary search there have been since a segment was last found. */
	int halvings;
	/* The D number of the line that the user has named last. */
	int recent;
	/* D numbers of the line whose answers the user has withdrawn. They are asked for again. */
	struct segments withdrawn;
	/* The segment, dot or colon whose D number is being searched for. No parts if none. */
	struct place sought;
	/*
	 * The search for @sought includes D numbers that have an answer already. This is set when a
	 * segment is missing from the map, since its D number was probably misidentified.
	 */
	bool seek_known;
	/* None of these D numbers lights @sought. */
	struct segments ruled_out;
	/* The user has said that all dots and colons of the line are mapped. */
	bool marks_done;
	/* How many test texts the user has read correctly since the line's map last changed. */
	int texts_read;
	/* The user still has to read the test texts, unless @texts_read shows that this is done. */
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
	/* The guesses up to this serial number have passed all their check patterns. */
	int checked;
	/* For each partly mapped digit: how many guesses of its remaining segments were wrong. */
	int misses[MAX_LINES][MAX_DIGITS];
	/*
	 * For each digit with no segment mapped: the lowest D number in a rejected guess about that
	 * digit, so that the guess is not repeated. 0 means that no guess was rejected, and -1 that
	 * the digit as a whole is not to be guessed again.
	 */
	int misplaced[MAX_LINES][MAX_DIGITS];
	/*
	 * How many guesses about partly mapped digits were wrong since the last right guess. A
	 * digit needs more known D numbers than this before its other segments are guessed.
	 */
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
	/* How many whole icons the user has seen while @block was lit. */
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
	/* The latest block that the user has seen light something. It is split up to find what. */
	struct segments live;
	/* The counted blocks that still have open D numbers. Each is a subset of the previous. */
	struct icon_count counts[MAX_COUNTS];
	int num_counts;
	/* How many D numbers in a row have lit nothing. */
	int dark_run;
	/* How many D numbers in a row have lit either nothing or an unnamed icon. */
	int bulk_run;
	/* The user has answered "icon" without a name, so later questions may just count icons. */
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
	/*
	 * The last few D numbers, if the frame layout leaves it uncertain whether they are display
	 * data or the chip's factory test bit, which must stay 0. They are not in @usable.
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

/* The type of a journal whose state is a struct map. */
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
