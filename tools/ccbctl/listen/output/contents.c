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
 * The score (evidence in struct text_reader) that a shipped overlay's segment map must reach before
 * the overlay is suggested to the user. A map reaches this score once the captured data has formed
 * about three different readable characters with it.
 */
#define MIN_EVIDENCE	8

/*
 * Load @name, an overlay that comes with ccb-linux, and add its segment maps to contents->guesses.
 * An overlay has one map for each of its chips. A map is skipped if its chip does not have the same
 * frame layout as the chip in the capture.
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
 * Set up @contents for turning the lit segments of the chip @model into text. Use the segment map
 * from --overlay if there is one. Otherwise, collect the maps of the overlays that come with
 * ccb-linux as candidates (guesses).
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
 * Return the struct contents that holds the text shown by the chip @model. The struct is set up at
 * the first call for that chip.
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

/*
 * Return whether the segment maps @a and @b agree on which display data bit lights each segment of
 * their first row of characters. Dots and colons are not compared.
 */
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
 * Score every guess against the lit segments @lit, and list the overlays that fit best in
 * contents->likely. The list is empty until some score reaches MIN_EVIDENCE.
 *
 * Overlays that differ only in their icons give the same text. So the list has the overlay with the
 * best score, and all others that map their characters in the same way. An overlay is then left out
 * if its map lacks a segment that the capture has lit. If that would leave out every overlay, they
 * are all kept.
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
