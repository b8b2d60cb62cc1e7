// SPDX-License-Identifier: GPL-2.0
/*
 * Works out the text that a chip shows from the segments that are lit. That needs a segment map,
 * which says which segments form each character.
 *
 * If the user has given no map, the maps of all faceplates whose overlays come with ccb-linux (the
 * "shipped panels") are tried. Each such attempt is a "guess". A guess has a score, called
 * evidence, that rises when the lit segments form real characters under its map.
 */

#include "../../boot/shipped.h"
#include "output.h"

/*
 * The score that a guess needs before its overlay is suggested to the user. About three different
 * readable characters give this score.
 */
#define MIN_EVIDENCE	8

/*
 * Add a guess for each chip in the shipped overlay @name that has the same frame layout as the chip
 * in the capture.
 */
static void add_guess(struct contents *contents, const char *name)
{
	struct dt_node *root __autofree_tree = shipped_load(name), *node;
	const struct chip_type *type;

	for (node = chip_nodes(root); node; node = node->next) {
		type = chip_type_find(dt_string(node, "compatible"));
		if (!type || type->frames != contents->model->type->frames)
			continue;

		contents->guesses = grow(contents->guesses, contents->num_guesses + 1,
					 sizeof(*contents->guesses));
		contents->guesses[contents->num_guesses++] =
			(struct panel_guess) { .name = name, .reader.panel = read_panel(node) };
	}
}

/*
 * Prepare to read the text of the chip @model. Use the segment map from --overlay if there is one,
 * and otherwise make a guess from each shipped overlay.
 */
static void init_contents(struct contents *contents, const struct model *model)
{
	const struct panel *panel = model->panel;
	struct strings names;
	int i;

	contents->model = model;
	if (panel && (panel->num_lines || panel->num_icons))
		contents->reader.panel = panel;
	contents->num_lines = !model->frames ? 1 : panel ? panel->num_lines : 0;
	for (i = 0; i < contents->num_lines; i++) {
		if (panel && *panel->lines[i].label)
			strcpy(contents->lines[i].label, panel->lines[i].label);
		else
			sprintf(contents->lines[i].label, "line%d", i + 1);
	}

	if (contents->reader.panel || !model->frames || !model->type)
		return;
	names = overlay_names(NULL, "ccb-*");
	for (i = 0; i < names.count; i++)
		add_guess(contents, names.list[i]);
}

/*
 * Return the struct contents of the chip @model, which is created at the first call for that chip.
 */
struct contents *contents_of(const struct model *model)
{
	static struct contents all[MAX_MODELS];
	struct contents *contents = all;

	while (contents->model && contents->model != model)
		contents++;
	if (!contents->model)
		init_contents(contents, model);

	return contents;
}

/* Turn the segments @lit into text with the segment map of @guess, and update the guess's score. */
static void update_guess(struct panel_guess *guess, const struct segments *lit)
{
	char *unmapped __autofree = panel_unmapped(guess->reader.panel, lit), text[TEXT_SIZE + 2];
	const struct panel *panel = guess->reader.panel;
	int n, longest = 0;

	for (n = 0; n < panel->num_lines; n++) {
		read_line_text(&guess->reader, n, lit, text);
		if (panel->lines[n].num_digits > longest) {
			longest = panel->lines[n].num_digits;
			strcpy(guess->text, text);
		}
	}
	sprintf(text, "\"%s\"", guess->text);
	if (*guess->text && guess->quotes.count < MAX_QUOTES && !strings_have(&guess->quotes, text))
		strings_add(&guess->quotes, text);
	guess->unmapped |= *unmapped;
}

/* Return whether two panels have the same D numbers for the digits of their first line. */
static bool have_same_digits(const struct panel *a, const struct panel *b)
{
	int i;

	for (i = 0; i < MAX_DIGITS; i++) {
		if (memcmp(a->lines->digits[i].parts, b->lines->digits[i].parts,
			   DOT * sizeof(*a->lines->digits->parts)))
			return false;
	}

	return true;
}

/*
 * Update every guess with the segments @lit, and list the overlays that fit best in
 * contents->likely. The list stays empty until a guess reaches MIN_EVIDENCE.
 *
 * Several overlays can have the same digits and differ only in their icons, so they spell the same
 * text. All of these are listed, except that an overlay which lacks a segment that has been lit
 * gives way to one that has them all.
 */
static void find_likely_panels(struct contents *contents, const struct segments *lit)
{
	struct panel_guess *guess, *best = contents->guesses, *end = best + contents->num_guesses;

	for (guess = contents->guesses; guess < end; guess++) {
		update_guess(guess, lit);
		if (guess->reader.evidence > best->reader.evidence)
			best = guess;
	}
	strings_free(&contents->likely);
	contents->guess = NULL;
	if (best->reader.evidence < MIN_EVIDENCE)
		return;

	for (guess = contents->guesses; guess < end; guess++) {
		if (!guess->unmapped && have_same_digits(guess->reader.panel, best->reader.panel))
			best = guess;
	}
	contents->guess = best;
	for (guess = contents->guesses; guess < end; guess++) {
		if (guess->unmapped == best->unmapped &&
		    have_same_digits(guess->reader.panel, best->reader.panel))
			strings_add(&contents->likely, guess->name);
	}
}

/*
 * Turn the chip's latest display data, screen->reported, into text. Returns the chip's struct
 * contents, which holds that text.
 */
const struct contents *contents_read(const struct screen *screen)
{
	struct contents *contents = contents_of(screen->model);
	struct view view = screen->reported;
	const struct segments *lit = &view.data.lit;
	int n;

	for (n = 0; n < contents->num_lines; n++) {
		if (screen->model->frames)
			read_line_text(&contents->reader, n, lit, contents->lines[n].text);
		else
			strcpy(contents->lines[n].text, trim(view.text));
	}
	if (contents->num_guesses)
		find_likely_panels(contents, lit);

	return contents;
}

/* Return how many of an icon's segments are lit. */
int icon_level(const struct icon *icon, const struct segments *lit)
{
	int i, level = 0;

	for (i = 0; i < icon->num_segments; i++)
		level += lit->has[icon->segments[i]];

	return level;
}
