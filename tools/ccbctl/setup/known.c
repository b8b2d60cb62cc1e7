// SPDX-License-Identifier: GPL-2.0
/*
 * Looks for a ready-made ("known") overlay that fits the display, so that the user need not
 * identify each segment. Setup lights the segments that would spell a word under each overlay in
 * turn, and asks whether the display shows that word. A struct panel is an overlay's description of
 * one chip's characters and icons. The head of answers.h defines the other terms.
 */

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
	"Radios of different brands often have the same display. If yours matches the drawing,\n"
	"answer y: this overlay will show any text correctly, though it may misname some icons.";

/*
 * Return the path of the overlay @name, which the caller frees. The copy on the boot partition is
 * preferred. If there is none, the path is in the folder of overlays that come with ccbctl.
 */
char *known_path(const struct setup *s, const char *name)
{
	char *path = s->system ? system_overlay_file(s->system->folders.list[0], name) : NULL;

	if (path && !access(path, R_OK))
		return path;
	free(path);

	return format("%s/%s.dtbo", shipped_folder(), name);
}

/*
 * Return the overlay parameters for the plan's pins and options, without those that @overlay does
 * not accept. keys=N is left out too, because a known overlay sets its own number of keys, and the
 * overlay's keymap depends on that number.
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

	/*
	 * An overlay that an earlier run of setup wrote may have a fixed GPIO for the chip's
	 * blanking input (INH or BLK). If the plan has no blank= option, the user has not wired
	 * that input to a GPIO, so disable the overlay's GPIO with blank=off.
	 */
	dt_for_each_node(node, overlay) {
		if (!strcmp(node->name, "__overlay__") && dt_get(node, "blank-gpios") &&
		    !strstr(plan->options, "blank="))
			strings_add(&taken, "blank=off");
	}
	return taken;
}

/*
 * Return the enabled node in @overlay that describes a chip of this @type, or a compatible chip
 * with the same frame layout. Returns NULL if there is no such node.
 */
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
 * Load the overlay @name, and apply the plan's pins and options to it. Returns NULL if the overlay
 * is missing or lacks one of the plan's chips. If @all_options is set, an overlay that does not
 * accept each of the user's options is rejected too.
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

/* Return the row of characters that is labelled "main", or else the widest, or NULL if none. */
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

/*
 * Choose a test word that fits on the main row of characters of @panel, and set @lit to the
 * segments that spell the word. Returns the word, or NULL if @panel has no row of characters.
 */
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

/*
 * Look for a segment that is an icon in both @panel and @other, but has a different name in each.
 * Returns that icon of @panel, or NULL. Icons with a default name such as "icon12" are ignored,
 * because the name would not tell the user what to look for.
 */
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
 * Return an icon of @panel to light together with the test word, or NULL if no icon is needed.
 * @word is the set of segments that spell the test word in @panel.
 *
 * Two known overlays can spell the word with the same segments, and differ only in their icons. If
 * the user has not yet rejected such a second overlay, an icon that differs between the two is
 * needed to find out which overlay fits.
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

/* Add to @lit all segments on the pins that @node uses for lamps or for scanning keys. */
static void add_other_pins(const struct dt_node *node, struct segments *lit)
{
	const struct chip_type *type = chip_type_find(dt_string(node, "compatible"));
	int i, ports = dt_u32(node, "onnn,ports", 0), scan_pins = 0;

	if (!type)
		return;

	/*
	 * The chip can scan 20 keys without giving up a segment pin. For 25 keys it uses its last
	 * segment pin as a scan output, and for 30 keys its last two.
	 */
	if (frames_have_field(type->frames, "K"))
		scan_pins = ((int)dt_u32(node, "onnn,keys", NUM_KEYS) - 20) / KEY_COLUMNS;
	for (i = 1; i <= type->segments; i++) {
		if (i <= ports * type->commons ||
		    i > type->segments - scan_pins * chip_type_commons(type))
			lit->has[i] = true;
	}
}

/*
 * Light the test word, whose segments are in @lit.
 *
 * Also light the segments of the pins that the overlay's @node uses to switch lamps or scan keys.
 * If the overlay fits, those pins have no segments, and the user sees only the word. If they do
 * have segments, the overlay would damage them with a DC voltage. The user then sees more than the
 * word, and rejects the overlay.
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
 * Test whether the overlay @name fits. Light the segments of @chip that spell a word according to
 * @node, which is the chip's node in that overlay, and ask whether the display shows the word.
 * Returns STEP_PASSED, without asking, if @node describes no row of characters.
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
 * Try to find the name of the running overlay, which the user has chosen to keep. If it is
 * identical to one of the overlays in @names, record that name in the plan, in place of the
 * placeholder RUNNING_PANEL. Setup needs the name in order to add the overlay to config.txt, or to
 * add key names to the overlay.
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

/*
 * Ask whether the overlay that is loaded now fits the display. Returns STEP_PASSED, without asking,
 * if that overlay describes no row of characters.
 */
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

/*
 * Return whether the overlay that the user has chosen still exists. The choice may have been saved
 * by a run long ago.
 */
static bool panel_is_available(const struct setup *s)
{
	struct dt_node *overlay __autofree_tree = load_known(s, s->plan.panel, false);

	return strcmp(s->plan.panel, RUNNING_PANEL) ? !!overlay : !strstr(s->bus, RUNTIME_TRIAL);
}

/* Try the running overlay and then each known overlay, until the user says that one fits. */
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
 * Find out how many characters a dot-matrix VFD has, and whether its first grid (character
 * position) is on the left or the right. Setup shows "1" to "9" and "A" to "G" on grids 1 to 16,
 * and the user types the characters that are visible.
 *
 * If the running overlay sets "onnn,digits" or "onnn,left-to-right", setup copies the overlay's
 * settings instead of asking. It does ask if the user has gone back to correct the display.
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
