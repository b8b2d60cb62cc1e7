// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/array.h"
#include "../base/dt.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/node.h"
#include "../base/text.h"
#include "../boot/blob.h"
#include "../boot/overlay.h"
#include "../boot/shipped.h"
#include "../boot/system.h"
#include "../device/chip.h"
#include "../device/picture.h"
#include "../device/tree.h"
#include "../dialogue/glass.h"
#include "../draw/draw.h"
#include "../driver/chips.h"
#include "../driver/row.h"
#include "../driver/trial.h"
#include "../panel/panel.h"
#include "../panel/read.h"
#include "../panel/segments.h"
#include "answers.h"
#include "known.h"
#include "maps.h"
#include "plan.h"
#include "state.h"

static const char known_help[] =
	"Radios of different brands often have the same glass. If the word reads right, in the\n"
	"right place, the text will too, though an icon may have another name.";

/* The folder that the firmware reads, which has the user's own too; and the shipped ones. */
static struct strings known_folders(void)
{
	struct strings folders = { };
	struct system system;
	char *error = system_read(&system, NULL, NULL);

	if (!error)
		strings_add(&folders, system.folders.list[0]);
	if (shipped_folder())
		strings_take(&folders, format("%s/", shipped_folder()));
	system_free(&system);
	free(error);

	return folders;
}

/* To free(); NULL if it is nowhere. */
char *known_path(const char *name)
{
	struct strings folders = known_folders();
	char *path = NULL;
	int i;

	for (i = 0; i < folders.count && (!path || access(path, R_OK)); i++) {
		free(path);
		path = system_overlay_file(folders.list[i], name);
	}
	strings_free(&folders);

	return path;
}

static struct strings known_names(void)
{
	struct strings folders = known_folders(), names = { };
	const char *file;
	char *pattern, *name;
	glob_t found;
	size_t j;
	int i;

	for (i = 0; i < folders.count; i++) {
		pattern = format("%sccb-*.dtbo", folders.list[i] + 1);
		found = file_find("", pattern);
		for (j = 0; j < found.gl_pathc; j++) {
			file = found.gl_pathv[j] + strlen(folders.list[i]);
			name = format("%.*s", (int)(strrchr(file, '.') - file), file);
			if (!strings_have(&names, name))
				strings_add(&names, name);
			free(name);
		}
		globfree(&found);
		free(pattern);
	}
	strings_free(&folders);

	return names;
}

/* That called main, or else the widest; NULL if there is none. */
static const struct line *text_line(const struct panel *panel)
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

/* The node of @bus that is for this kind of chip, or NULL. */
static struct dt_node *node_for(const struct dt_node *bus, const struct chip_type *type)
{
	const struct chip_type *own;
	struct dt_node *node;

	dt_for_each_child(node, bus) {
		own = chip_type_find(dt_string(node, "compatible"));
		if (own && own->frames == type->frames && dt_enabled(node))
			break;
	}

	return node;
}

/* Add the segments of the pins that @node uses as general-purpose outputs or to scan keys. */
static void add_other_pins(const struct dt_node *node, struct segments *lit)
{
	const struct chip_type *type = chip_type_find(dt_string(node, "compatible"));
	int i, ports = dt_u32(node, "onnn,ports", 0), scan_pins = 0;

	if (!type)
		return;

	/* With 20 keys, the last two pins drive segments. Each further five keys take one. */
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

/* Show a word on the chip as @node would, and ask. Returns STEP_PASSED if that has no text. */
static enum step offer(struct setup *s, const char *chip, const struct dt_node *node,
		       const char *name)
{
	static const char figures[] = "1234";
	static struct panel panel;
	const struct line *line;
	char *word, *question;
	struct segments lit;
	enum step step;
	int i, yes;

	panel_read(&panel, node);
	line = text_line(&panel);
	if (!line)
		return STEP_PASSED;

	word = line->num_digits > (int)strlen(figures) ? format("HELLO") :
							 format("%.*s", line->num_digits, figures);
	row_use(line, true);
	row_write(word, 0, 0);
	row_look(&lit);
	for (i = 0; i < s->chips.count; i++)
		chip_clear(s->chips.list[i]);

	printf("\nAs %s would show it:\n", strcmp(name, RUNNING_PANEL) ? name : "its own overlay");
	line_draw(stdout, line, &lit);
	light_word(chip, node, lit);
	question = format("Does the glass read %s, and is nothing else lit?", word);
	yes = setup_yes(s, question, false, known_help, &step);
	free(question);
	free(word);

	return yes < 0 ? step : setup_record(s, "%s %s", yes ? "panel" : "not", name);
}

static bool is_ruled_out(const struct plan *plan, const char *name)
{
	char *record = format("not %s", name);
	bool out = strings_have(&plan->records, record);

	free(record);

	return out;
}

/* It has to have all of the faceplate's chips and take its pins, but may have another chip. */
static enum step offer_overlay(struct setup *s, const char *name)
{
	struct strings parameters = plan_parameters(&s->plan);
	char *path = known_path(name);
	struct dt_node *bus = NULL, *overlay = path ? blob_load(path) : NULL;
	enum step step = STEP_PASSED;
	int i;

	if (overlay && !overlay_settle(overlay, &parameters))
		bus = overlay_bus(overlay);
	for (i = 0; i < s->plan.num_chips; i++)
		bus = node_for(bus, s->plan.chips[i].type) ? bus : NULL;
	for (i = 0; bus && i < s->plan.num_chips && step == STEP_PASSED; i++)
		step = offer(s, s->chips.list[i], node_for(bus, s->plan.chips[i].type), name);

	strings_free(&parameters);
	dt_free(overlay);
	free(path);

	return step;
}

/* Whether it has the pin, and with other than these flags. */
static bool is_inverted(const char *node, const char *property, bool active_low)
{
	uint32_t cells[3];

	return node_cells(node, property, cells, ARRAY_SIZE(cells)) == 3 && cells[2] != active_low;
}

/* Whether the parameters of a shipped overlay could not say all that its nodes do. */
static bool is_special(const struct setup *s)
{
	char *node = chip_node(s->bus);
	struct pin pins[MAX_PINS];
	int i, count = tree_gpios(node, "ce-gpios", pins);
	bool special = count != 1 || !tree_on_header(pins, count) ||
		       is_inverted(node, "cl-gpios", false) ||
		       is_inverted(node, "di-gpios", false) ||
		       is_inverted(node, "ce-gpios", false) || is_inverted(node, "do-gpios", false);

	for (i = 0; i < s->chips.count; i++) {
		free(node);
		node = chip_node(s->chips.list[i]);
		special |= file_exists(node, "vdd-supply") || file_exists(node, "vlcd-supply") ||
			   file_exists(node, "vfl-supply") ||
			   is_inverted(node, "blank-gpios", true) ||
			   is_inverted(node, "reset-gpios", true);
	}
	free(node);

	return special;
}

static enum step offer_running(struct setup *s)
{
	enum step step = STEP_PASSED;
	struct dt_node *node;
	char *path;
	int i;

	for (i = 0; i < s->chips.count && step == STEP_PASSED; i++) {
		path = chip_node(s->chips.list[i]);
		node = node_load(path);
		step = offer(s, s->chips.list[i], node, RUNNING_PANEL);
		dt_free(node);
		free(path);
	}

	return step;
}

enum step ask_known(struct setup *s)
{
	struct strings names;
	enum step step;
	bool special;
	int i;

	if (s->plan.panel || s->plan.digits || maps_begun(s))
		return STEP_PASSED;

	special = is_special(s);
	step = is_ruled_out(&s->plan, RUNNING_PANEL) ? STEP_PASSED : offer_running(s);
	names = known_names();
	for (i = 0; i < names.count && step == STEP_PASSED && !special; i++) {
		if (!is_ruled_out(&s->plan, names.list[i]))
			step = offer_overlay(s, names.list[i]);
	}
	strings_free(&names);

	return step;
}

/* Its overlay says how many digits it has, or which way they run. */
static bool tube_is_set(const char *chip)
{
	char *node = chip_node(chip);
	bool set = file_exists(node, "onnn,digits") || file_exists(node, "onnn,left-to-right");

	free(node);

	return set;
}

/* Grid n shows the nth of 1 to 9 and A to G, which tells how many there are, and their order. */
enum step ask_tube(struct setup *s)
{
	static const char grids[] = "GFEDCBA987654321";
	const struct chip_type *type = s->plan.chips->type;
	char *answer, *from, *to;
	enum step step;
	size_t len;

	if (type->frames || s->plan.digits || s->plan.panel)
		return STEP_PASSED;
	if (tube_is_set(s->chips.list[0]) || is_special(s))
		return setup_record(s, "panel " RUNNING_PANEL);

	chip_write(s->chips.list[0], grids);
	puts("Type all that the tube shows, from left to right.");
	answer = setup_read(s, "Each place has a figure or a letter, as in A987654321.", &step);
	if (!answer)
		return step;

	for (from = answer, to = answer; *from; from++)
		to += (*to = *from) != ' ';
	*to = '\0';
	len = strlen(answer);
	if (len && len <= strlen(grids) && (*answer == '1' || answer[len - 1] == '1'))
		return setup_record(s, "tube %zu %s", len,
				    len > 1 && *answer == '1' ? "left" : "right");
	puts("Not understood: it should start or end with 1, as in 123456789A or A987654321.");

	return step;
}
