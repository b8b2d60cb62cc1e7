// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the text that a chip shows. If the user has given no segment map, the display data is read
 * with the map of every panel that comes with ccb-linux (a shipped panel). Each such guess gathers
 * evidence, a score that rises when the segments form real characters.
 */

#include "../../boot/shipped.h"
#include "output.h"

/* The evidence that is needed to name a panel. About three different characters give this much. */
#define MIN_EVIDENCE	8

/* Add a guess for the shipped overlay @name, if it has a chip with the same frame layout. */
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

/* Set up the contents for @model, with the user's text lines or else with the shipped panels. */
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

/* Return the contents for @model. They are set up at the first call, and then kept. */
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

/* Read the segments @lit on a shipped panel, and update the evidence for that panel. */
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
 * Read @lit on every shipped panel. If the best panel has enough evidence, put its name in
 * contents->likely, with the names of all panels whose digits have the same D numbers. Only icons
 * can tell these panels apart: if some of them have every segment that has been lit so far, the
 * others are left out.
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

/* Update a chip's contents from the display data that has just been reported, and return them. */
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
