/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What "ccbctl listen" prints: the events as text or JSON, a summary, and explanations of failures.
 * In this folder a "panel" is a segment map, which says which segments form each digit and icon. A
 * "shipped panel" is the map in one of the faceplate overlays that come with ccb-linux.
 */
#ifndef LISTEN_OUTPUT_OUTPUT_H
#define LISTEN_OUTPUT_OUTPUT_H

#include "../listener.h"
#include "../reading.h"

/* The summary quotes at most this many of the texts that the display has shown. */
#define MAX_QUOTES	6

/*
 * An overlay that comes with ccb-linux and may describe the captured faceplate, with a record of
 * how well its segment map has fitted the captured data so far.
 */
struct panel_guess {
	const char *name;
	struct text_reader reader;
	/* Whether the capture has lit a segment that this overlay's map does not have. */
	bool unmapped;
	/*
	 * The text that the display's longest row of characters shows now, if this overlay's map is
	 * the right one.
	 */
	char text[TEXT_SIZE];
	/* The first MAX_QUOTES different values that @text has had, each in quotation marks. */
	struct strings quotes;
};

/*
 * The text that one chip shows. It is worked out with the segment map that the user has given, or
 * else with the maps of the overlays that come with ccb-linux.
 */
struct contents {
	const struct model *model;
	/*
	 * The state for turning lit segments into text with the user's segment map. reader.panel is
	 * that map, from --overlay, or NULL if there is none.
	 */
	struct text_reader reader;
	int num_lines;
	struct {
		char label[LABEL_SIZE];
		char text[TEXT_SIZE];
	} lines[MAX_LINES];

	/*
	 * The overlays that may describe the faceplate: those that come with ccb-linux and have a
	 * chip with the same frame layout. There are none if the user has given a segment map.
	 */
	struct panel_guess *guesses;
	int num_guesses;
	/*
	 * The names of the overlays in @guesses that fit the capture best. The list is empty if
	 * none fits well enough.
	 */
	struct strings likely;
	/*
	 * The entry of @guesses whose text is shown to the user. It is one of the overlays in
	 * @likely, or NULL if @likely is empty.
	 */
	const struct panel_guess *guess;
};

/* contents.c */
struct contents *contents_of(const struct model *model);
const struct contents *contents_read(const struct screen *screen);
int icon_level(const struct icon *icon, const struct segments *lit);

/* text-output.c */
extern const struct event_ops text_ops;
void end_line(const char *text);
void print_address(FILE *out, const char *before, int address_bits, uint8_t address);
void print_bytes(FILE *out, const char *before, const struct bits *bits);
void print_operands(const struct transfer *transfer, const struct bits *answer);
int list_chips(const struct models *models, const struct recipient *to, const struct model **list);

/* json-output.c */
extern const struct event_ops json_ops;

/* layout-report.c */
void print_layout_report(FILE *out, const struct traffic *traffic);

/* summary.c */
void print_summary(FILE *out, const struct listener *listener);
__noreturn void explain_no_bus(const char *name, const struct listener *listener);

/* convert.c */
__noreturn void explain_format(const char *name, const char *path, const struct capture *capture);

#endif
