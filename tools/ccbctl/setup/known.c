// SPDX-License-Identifier: GPL-2.0
/* Looks for an existing overlay that fits the display, so that the user need not map it. */

#include "../boot/blob.h"
#include "../boot/overlay.h"
#include "../boot/parameters.h"
#include "../boot/shipped.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "../dialogue/glass.h"
#include "../draw/draw.h"
#include "../driver/row.h"
#include "../driver/trial.h"
#include "faceplate.h"
#include "steps.h"

static const char known_help[] =
	"Radios of different brands often have the same display. If the word is correct and in\n"
	"the right place, all text will be too, although some icons may have other names.";

/* Return the path of the overlay @name on the boot partition, or else that of a shipped one. */
char *known_path(const struct setup *s, const char *name)
{
	char *path = s->system ? system_overlay_file(s->system->folders.list[0], name) : NULL;

	if (path && !access(path, R_OK))
		return path;
	free(path);

	return format("%s/%s.dtbo", shipped_folder(), name);
}

/*
 * Return those of the plan's parameters that @overlay takes. The option "keys" is left out, because
 * a known panel has its own number of keys, which its keymap depends on.
 */
struct strings known_parameters(const struct plan *plan, const struct dt_node *overlay)
{
	struct strings all __cleanup(strings_free) = plan_parameters(plan), taken = { };
	const struct dt_node *node;
	int i;

	for (i = 0; i < all.count; i++) {
		if (overlay_takes(overlay, all.list[i]) && !parameter_is(all.list[i], "keys"))
			strings_add(&taken, all.list[i]);
	}

	/* An overlay from an earlier mapping may have a blank pin as its default. */
	dt_for_each_node(node, overlay) {
		if (!strcmp(node->name, "__overlay__") && dt_get(node, "blank-gpios") &&
		    !strstr(plan->options, "blank="))
			strings_add(&taken, "blank=off");
	}
	return taken;
}

/* Return the enabled node in @overlay for a chip of this @type or for a clone, or NULL. */
struct dt_node *known_chip_node(struct dt_node *overlay, const struct chip_type *type)
{
	const struct chip_type *own;
	struct dt_node *node;

	dt_for_each_node(node, overlay) {
		own = chip_type_find(dt_string(node, "compatible"));
		if (own && own->frames == type->frames && dt_enabled(node))
			break;
	}

	return node;
}

/*
 * Return the overlay @name, flattened and on the plan's pins. Returns NULL if the overlay is
 * missing or lacks one of the plan's chips, or if it has to take @all_options and does not.
 */
static struct dt_node *load_known(const struct setup *s, const char *name, bool all_options)
{
	struct strings all __cleanup(strings_free) = plan_parameters(&s->plan);
	struct strings taken __cleanup(strings_free) = { };
	char *path __autofree = known_path(s, name);
	struct dt_node *overlay = blob_load(path);
	bool fits = overlay;
	int i;

	for (i = 0; i < s->plan.num_chips; i++)
		fits = fits && known_chip_node(overlay, s->plan.chips[i].type);
	for (i = 0; fits && all_options && i < all.count; i++) {
		fits = overlay_takes(overlay, all.list[i]);
		if (!fits)
			printf("Skipping the overlay %s, which cannot take your option '%s'.\n",
			       name, all.list[i]);
	}
	if (!fits) {
		dt_free(overlay);
		return NULL;
	}
	taken = known_parameters(&s->plan, overlay);
	overlay_settle(overlay, &taken);

	return overlay;
}

/* Return the text line that is labelled "main", or else the widest. Returns NULL without any. */
const struct line *text_line(const struct panel *panel)
{
	const struct line *line, *best = NULL;

	for (line = panel->lines; line < panel->lines + panel->num_lines; line++) {
		if (!strcmp(line->label, "main"))
			return line;
		if (line->num_digits > (best ? best->num_digits : 0))
			best = line;
	}

	return best;
}

/* Set @lit to the segments of a test word on the text line of @panel. Returns the word, or NULL. */
static const char *spell_word(const struct panel *panel, struct segments *lit)
{
	static const char *const words[] = { NULL, "1", "12", "123", "1234" };
	const struct line *line = text_line(panel);
	const char *word = !line ? NULL : line->num_digits > 4 ? "HELLO" : words[line->num_digits];

	*lit = (struct segments) { };
	if (word) {
		row_use(line, true);
		row_write(word, 0, 0);
		row_look(lit);
	}

	return word;
}

/* Return whether the user has said that the overlay @name does not fit. */
static bool is_ruled_out(const struct setup *s, const char *name)
{
	char *record __autofree = format("not %s", name);
	struct strings records = { s->journal.records, s->journal.count };

	return strings_have(&records, record);
}

/* Return an icon of @panel that has a name, and whose segment is another named icon in @other. */
static const struct icon *differing_icon(const struct panel *panel, const struct panel *other)
{
	const struct icon *a, *b;

	for (a = panel->icons; a < panel->icons + panel->num_icons; a++) {
		for (b = other->icons; b < other->icons + other->num_icons; b++) {
			if (!a->meter && a->segments[0] == b->segments[0] &&
			    !strcasestr(a->label, b->label) && !strcasestr(b->label, a->label) &&
			    !skip_prefix(a->label, "icon") && !skip_prefix(b->label, "icon"))
				return a;
		}
	}

	return NULL;
}

/*
 * Two known panels can have the same characters but different icons. If a panel that is still
 * possible lights the same segments for the @word as @panel, return an icon that tells them apart.
 */
static const struct icon *telling_icon(const struct setup *s, int chip, const struct panel *panel,
				       const struct segments *word)
{
	struct strings names __cleanup(strings_free) = overlay_names(s->system, "ccb-*");
	const struct icon *icon = NULL;
	static struct panel other;
	struct dt_node *overlay;
	struct segments lit;
	int i;

	for (i = 0; i < names.count && !icon; i++) {
		overlay = is_ruled_out(s, names.list[i]) ? NULL :
			  load_known(s, names.list[i], true);
		if (!overlay)
			continue;
		panel_read(&other, known_chip_node(overlay, s->plan.chips[chip].type));
		if (spell_word(&other, &lit) && !memcmp(&lit, word, sizeof(lit)))
			icon = differing_icon(panel, &other);
		dt_free(overlay);
	}

	return icon;
}

/* Add the segments of the pins that @node uses as general-purpose outputs or to scan keys. */
static void add_other_pins(const struct dt_node *node, struct segments *lit)
{
	const struct chip_type *type = chip_type_find(dt_string(node, "compatible"));
	int i, ports = dt_u32(node, "onnn,ports", 0), scan_pins = 0;

	if (!type)
		return;

	/* With 20 keys, the last two pins drive segments. Each further five keys take one pin. */
	if (frames_have_field(type->frames, "K"))
		scan_pins = ((int)dt_u32(node, "onnn,keys", NUM_KEYS) - 20) / KEY_COLUMNS;
	for (i = 1; i <= type->segments; i++) {
		if (i <= ports * type->commons ||
		    i > type->segments - scan_pins * chip_type_commons(type))
			lit->has[i] = true;
	}
}

/*
 * Light the word in @lit, and the pins that @node does not use for segments. If the display
 * has segments there, the user sees them and rejects an overlay that would put DC on them.
 */
static void light_word(const char *chip, const struct dt_node *node, struct segments lit)
{
	struct segments usable;
	int segment;

	add_other_pins(node, &lit);
	chip_usable(chip, &usable);
	for (segment = 1; segment <= MAX_SEGMENT; segment++)
		lit.has[segment] &= usable.has[segment];

	if (chip_drives_vfd(chip))
		glass_light(chip, &lit);
	else
		glass_light_briefly(chip, &lit, !!dt_get(node, "onnn,half-bias"));
}

/*
 * Show a word on @chip as its @node in the overlay @name would, and ask whether the word is right.
 * Returns STEP_PASSED if the node has no text line.
 */
static enum step offer_node(struct setup *s, int chip, const struct dt_node *node, const char *name)
{
	bool is_running = !strcmp(name, RUNNING_PANEL);
	const struct icon *icon;
	static struct panel panel;
	struct segments lit;
	const char *word;
	int i;

	panel_read(&panel, node);
	word = spell_word(&panel, &lit);
	if (!word)
		return STEP_PASSED;

	for (i = 0; i < s->chips.count; i++)
		chip_clear(s->chips.list[i]);
	printf("\nTrying the overlay %s. If it fits, the display looks like this:\n",
	       is_running ? "that is running now" : name);
	line_draw(stdout, text_line(&panel), &lit);
	icon = is_running ? NULL : telling_icon(s, chip, &panel, &lit);
	for (i = 0; icon && i < icon->num_segments; i++)
		lit.has[icon->segments[i]] = true;
	light_word(s->chips.list[chip], node, lit);

	printf("Does the display read %s, ", word);
	if (icon) {
		fputs("with the icon '", stdout);
		label_print(stdout, icon->label, "", "");
		fputs("' lit, ", stdout);
	}

	return setup_decide(s, "and is nothing else lit?", known_help, format("panel %s", name),
			    format("not %s", name));
}

/*
 * If the faceplate runs with exactly one of the known overlays, record that overlay's name in place
 * of RUNNING_PANEL. Setup can then add it to config.txt, and can name its keys.
 */
static void identify_running(struct setup *s, const struct strings *names)
{
	int i;

	for (i = 0; i < names->count; i++) {
		struct dt_node *known __autofree_tree = load_known(s, names->list[i], false);

		if (known && running_matches_overlay(s->bus, known)) {
			setup_go_back(s);
			setup_record(s, "panel %s", names->list[i]);
			return;
		}
	}
}

/* Offer the overlay that the faceplate runs with. Returns STEP_PASSED if it has no text line. */
static enum step offer_running(struct setup *s)
{
	enum step step = STEP_PASSED;
	int i;

	for (i = 0; i < s->chips.count && step == STEP_PASSED; i++) {
		struct dt_node *node __autofree_tree = chip_tree(s->chips.list[i]);

		step = offer_node(s, i, node, RUNNING_PANEL);
	}

	return step;
}

/* Return whether the chosen panel's overlay is still there. It may be from a much earlier run. */
static bool panel_is_available(const struct setup *s)
{
	struct dt_node *overlay __autofree_tree = load_known(s, s->plan.panel, false);

	return strcmp(s->plan.panel, RUNNING_PANEL) ? !!overlay : !strstr(s->bus, RUNTIME_TRIAL);
}

/* Offer the running overlay and then each known panel, until the user says that one fits. */
enum step ask_known(struct setup *s)
{
	const struct plan *plan = &s->plan;
	enum step step = STEP_PASSED;
	struct dt_node *overlay;
	struct strings names __cleanup(strings_free) = { };
	int i, chip;

	if (plan->panel && !panel_is_available(s)) {
		puts("The overlay that you chose earlier is gone, so setup will look for another.");
		return setup_go_back(s);
	}
	if (plan->digits || (plan->panel ? strcmp(plan->panel, RUNNING_PANEL) : maps_begun(s)))
		return STEP_PASSED;

	names = overlay_names(s->system, "ccb-*");
	if (plan->panel)
		identify_running(s, &names);
	else if (!is_ruled_out(s, RUNNING_PANEL))
		step = offer_running(s);
	if (plan->panel || running_needs_own_overlay(s))
		return step;

	for (i = 0; i < names.count && step == STEP_PASSED; i++) {
		overlay = is_ruled_out(s, names.list[i]) ? NULL :
			  load_known(s, names.list[i], true);
		for (chip = 0; overlay && chip < plan->num_chips && step == STEP_PASSED; chip++)
			step = offer_node(s, chip, known_chip_node(overlay, plan->chips[chip].type),
					  names.list[i]);
		dt_free(overlay);
	}

	return step;
}

/*
 * Find out how many characters a dot-matrix VFD has, and on which side its first grid is. For that,
 * grids 1 to 16 show the characters 1 to 9 and A to G. The size that a running overlay gives is
 * taken as it is, unless the text that was read back with it has been wrong.
 */
enum step ask_matrix_size(struct setup *s)
{
	static const char grids[] = "GFEDCBA987654321";
	char *answer, *from, *to, *node __autofree = NULL;
	bool left, is_set;
	enum step step;
	size_t len;

	if (s->plan.chips->type->frames || s->plan.digits || s->plan.panel)
		return STEP_PASSED;
	if (running_needs_own_overlay(s))
		return setup_record(s, "panel " RUNNING_PANEL);

	node = chip_node(s->chips.list[0]);
	left = file_exists(node, "onnn,left-to-right");
	is_set = left || file_exists(node, "onnn,digits");
	len = node_u32(node, "onnn,digits", strlen(grids));
	if (is_set && !s->gone_back)
		return setup_record(s, "tube %zu %s", len, left ? "left" : "right");
	if (is_set)
		return faceplate_run_without_map(s);

	chip_write(s->chips.list[0], grids);
	puts("To find the display's size, type the characters that it shows, left to right.");
	answer = setup_read(s, "Each position shows a digit or a letter, as in A987654321.", &step);
	if (!answer)
		return step;

	for (from = answer, to = answer; *from; from++)
		to += (*to = *from) != ' ';
	*to = '\0';
	len = strlen(answer);
	if (len && len <= strlen(grids) && (*answer == '1' || answer[len - 1] == '1'))
		return setup_record(s, "tube %zu %s", len,
				    len > 1 && *answer == '1' ? "left" : "right");

	puts("Not accepted: the text has to start or end with 1, as in 123456789A or A987654321.");

	return step;
}
