/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reads lit segments back as text, given a segment map, which says which segments form each
 * character. The reading also yields evidence, a score that rises when the lit segments form real
 * characters and falls when they do not. A high score shows that the segment map is the right one
 * for the display.
 */
#ifndef LISTEN_READING_H
#define LISTEN_READING_H

#include "../panel/panel.h"

#define UNREADABLE	'?'
/*
 * The buffer size for a row of characters. Each position takes up to 3 bytes of UTF-8, followed by
 * a '.' and a ':' if those are lit.
 */
#define TEXT_SIZE	(5 * MAX_DIGITS + 1)

/* The character that a position shows. */
struct letter {
	/* Its Unicode code point. */
	uint32_t code;
	/*
	 * A score for how strongly this character suggests that the segment map is right. It is
	 * negative if the lit segments match no character well.
	 */
	int evidence;
	/* The shape could also stand for another character, as a 5 can stand for an S. */
	bool ambiguous;
	/* The lit segments and dots, as a bit mask of enum part. Only read_line_text() sets it. */
	uint64_t parts;
};

/*
 * Reads the text lines (rows of characters) of one display. Set @panel to the display's segment
 * map, and zero the other fields.
 */
struct text_reader {
	const struct panel *panel;
	/* The characters that each position can show, computed when first needed. */
	struct glyphs *glyphs[MAX_LINES][MAX_DIGITS];
	/*
	 * The sum of the scores of the characters read so far, which shows how likely the segment
	 * map is to be right. Each pattern of lit segments adds to the sum only once.
	 */
	int evidence;
	/*
	 * The patterns of lit segments that have already been added to @evidence, each as a bit
	 * mask of enum part. The unused entries are 0.
	 */
	uint64_t shapes[256];
};

/* glyphs.c */
char *put_code(char *text, uint32_t code);
struct glyphs *glyphs_learn(const struct digit *digit);
struct letter glyphs_read(const struct glyphs *glyphs, uint64_t parts);
struct letter glyphs_read_dots(uint64_t dots);

/* reading.c */
void read_line_text(struct text_reader *reader, int n, const struct segments *lit, char *result);

#endif
