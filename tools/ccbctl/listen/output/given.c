// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../base/array.h"
#include "../../base/error.h"
#include "../../base/file.h"
#include "../../base/text.h"
#include "../../boot/blob.h"
#include "../../boot/dtc.h"
#include "../../boot/overlay.h"
#include "../../boot/shipped.h"
#include "../../driver/names.h"
#include "../../panel/read.h"
#include "../vcd.h"
#include "given.h"

/* The name of the overlay in this file, to free(). */
char *given_name(const char *path)
{
	return format("%.*s", (int)strcspn(base_name(path), "."), base_name(path));
}

/* The bus of an overlay that has just been loaded, or NULL. @root may be NULL too. */
struct dt_node *given_bus(struct dt_node *root)
{
	if (root)
		overlay_flatten(root);

	return overlay_bus(root);
}

const struct panel *given_panel(const struct dt_node *chip)
{
	struct panel *panel = grow(NULL, 1, sizeof(*panel));

	panel_read(panel, chip);

	return panel;
}

static const struct chip_type *find_type(const char *given)
{
	const struct chip_type *type = chip_type_find(given) ?: chip_type_printed(given);

	if (type)
		return type;

	fprintf(stderr, "ccbctl: --chip: %s\n", chip_unknown_message(given));
	exit(2);
}

static struct dt_node *load_shipped(const char *wish)
{
	const char *folder = shipped_folder(), *list = "";
	glob_t found = folder ? file_find(folder, OVERLAY_FILES) : (glob_t) { };
	const char *name;
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		name = given_name(found.gl_pathv[i]);
		if (!strcmp(wish, name) || !strcmp(wish, skip_prefix(name, "ccb-")) ||
		    !strcmp(wish, base_name(found.gl_pathv[i])))
			return blob_load(found.gl_pathv[i]);
		list = format("%s %s", list, name);
	}

	die("there is no file '%s', and no such overlay; %s%s", wish,
	    *list ? "the shipped ones are" : "none are installed", list);
}

static struct dt_node *load(const char *wish)
{
	struct dt_node *root;
	size_t size;
	char *blob;

	if (access(wish, F_OK) && !strchr(wish, '/'))
		return load_shipped(wish);

	blob = file_load(wish, &size);
	if (!blob)
		die("%s: %m", wish);
	if (!strstr(base_name(wish), ".dtb") && !memchr(blob, '\0', size)) {
		free(blob);
		blob = dtc_compile(wish, &size);
		if (!blob)
			die("%s does not compile", wish);
	}

	root = blob_read(blob, size);
	if (!root)
		die("%s is no overlay", wish);
	free(blob);

	return root;
}

static const struct frames *read_frames(const struct dt_node *node, const char *overlay)
{
	const struct dt_property *property = dt_get(node, "onnn,frames");
	const struct frames *frames;
	char *error;
	size_t i;

	if (!property)
		return NULL;
	for (i = 0; i < property->size; i++)
		property->value[i] = property->value[i] ?: ';';

	frames = frames_parse(property->value, 0, &error);
	if (!frames)
		die("%s: onnn,frames: %s", overlay, printable(error));

	return frames;
}

static void read_keymap(const struct dt_node *node, uint16_t *codes)
{
	uint32_t cells[NUM_KEYS], row, column;
	int i, count = dt_cells(node, "linux,keymap", cells, NUM_KEYS);

	for (i = 0; i < count; i++) {
		row = cells[i] >> 24;
		column = cells[i] >> 16 & 0xff;
		if (row < NUM_KEYS / KEY_COLUMNS && column < KEY_COLUMNS)
			codes[row * KEY_COLUMNS + column] = cells[i];
	}
}

/* @type replaces the node's own, unless it is NULL. Returns false if that is no display. */
static bool add_node(struct models *models, const struct dt_node *node,
		     const struct chip_type *type, const char *overlay)
{
	struct model model = { .given = true, .frames = read_frames(node, overlay) };
	uint32_t reg[2] = { }, grids = dt_u32(node, "onnn,digits", 0);

	type = type ?: chip_type_find(dt_string(node, "compatible"));
	if (!type && !model.frames)
		return false;

	dt_cells(node, "reg", reg, ARRAY_SIZE(reg));
	model.ce = reg[0];
	model.custom = model.frames;
	model.panel = given_panel(node);
	model.grids = grids <= CCB_MATRIX_GRIDS ? grids : 0;
	model.left_to_right = dt_get(node, "onnn,left-to-right");
	read_keymap(node, model.key_codes);
	if (type) {
		models_add_type(models, type, model);
		return true;
	}

	model.name = "ccb-display";
	model.address = reg[1];
	model.address_bits = dt_u32(node, "onnn,address-bits", 8);
	model.read_address = dt_u32(node, "onnn,read-address", 0);
	if (model.address_bits & ~12 || model.address_bits > 8)
		die("%s: onnn,address-bits has to be 0, 4 or 8", overlay);
	models_add(models, model);

	return true;
}

static bool has_address(const struct dt_node *node, const struct chip_type *type)
{
	uint32_t reg[2] = { };

	dt_cells(node, "reg", reg, ARRAY_SIZE(reg));

	return reg[1] == type->address;
}

/* Either may be NULL. @chip replaces an overlay's only one, or else that at its address. */
void given_add(struct models *models, const char *chip, const char *overlay)
{
	const struct chip_type *type = chip ? find_type(chip) : NULL;
	struct dt_node *root = overlay ? load(overlay) : NULL, *bus = given_bus(root), *node;
	bool single = bus && bus->children && !bus->children->next;
	bool any = false, placed = false, replaces;

	dt_for_each_child(node, bus) {
		if (!dt_enabled(node))
			continue;
		replaces = type && (single || has_address(node, type));
		any |= add_node(models, node, replaces ? type : NULL, overlay);
		placed |= replaces;
	}
	if (overlay && !any)
		die("%s has no display on a CCB bus", overlay);
	if (type && !placed)
		models_add_type(models, type, (struct model) { .given = true });
	dt_free(root);
}
