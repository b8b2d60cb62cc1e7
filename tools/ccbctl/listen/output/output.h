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

/* A shipped overlay that may describe the captured faceplate, and how well it has fitted so far. */
struct panel_guess {
	const char *name;
	struct text_reader reader;
	/* Whether the capture has lit a segment that this overlay's map does not have. */
	bool unmapped;
	/* The current text of the panel's longest line. */
	char text[TEXT_SIZE];
	/* The first MAX_QUOTES different texts of that line, in quotation marks. */
	struct strings quotes;
};

/* The text that one chip shows, according to the user's segment map or else the shipped maps. */
struct contents {
	const struct model *model;
	/* Reads the text. reader.panel is the segment map from --overlay, or NULL. */
	struct text_reader reader;
	int num_lines;
	struct {
		char label[LABEL_SIZE];
		char text[TEXT_SIZE];
	} lines[MAX_LINES];

	/* A guess for each shipped overlay with this chip, or none if the user has given a map. */
	struct panel_guess *guesses;
	int num_guesses;
	/* The names of the panels that fit the capture best; empty if none fits well enough. */
	struct strings likely;
	/* The guess for one of the overlays in @likely, whose text is printed; or NULL. */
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
