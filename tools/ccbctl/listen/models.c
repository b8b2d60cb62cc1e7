// SPDX-License-Identifier: GPL-2.0
/*
 * Builds the list of models from the user's options and from the drivers' table of chips. A model
 * is a chip together with one frame layout.
 */

#include <err.h>

#include "../base/file.h"
#include "../boot/blob.h"
#include "../boot/overlay.h"
#include "../boot/shipped.h"
#include "models.h"

static void add_model(struct models *models, struct model model)
{
	if (models->count == MAX_MODELS)
		die("the overlay has too many chips; remove those that are not in the capture");
	models->list[models->count++] = model;
}

/*
 * Add the supported chip @type to @models. The caller fills in the fields of @model that come from
 * the user's options, and this function fills in the others from @type. A chip that can run at
 * either 1/4 or 1/3 duty is added twice, because each duty has its own frame layout.
 */
static void add_type(struct models *models, const struct chip_type *type, struct model model)
{
	char *bug __autofree = format(BAD_BUILT_IN, type->name), *title, *c;

	model.type = type;
	model.name = type->name;
	model.address_bits = type->address_bits;
	model.address = type->address;
	model.read_address = type->read_address;
	model.provisional = type->provisional && !model.custom;
	/*
	 * The SC75823's datasheet shows that this chip accepts a payload that is shorter than its
	 * frame. The SC75823 uses the LC75823's frame layout, so assume that every chip with that
	 * layout behaves in the same way.
	 */
	model.keeps_last = !model.custom && type->frames == chip_type_find("lc75823")->frames;
	title = format("%s%s", type->name, model.provisional ? " (provisional layout)" : "");
	for (c = title; isalnum(*c); c++)
		*c = toupper(*c);
	model.title = title;

	if (type->frames && !model.custom)
		model.frames = frames_parse(type->frames, type->third_duty ? 4 : 0, bug);
	add_model(models, model);
	if (type->third_duty && !model.custom) {
		model.frames = frames_parse(type->third_duty, 3, bug);
		add_model(models, model);
	}
}

/*
 * Merge the fragments of the newly loaded device-tree overlay @root into one tree, and return the
 * first child of the overlay's CCB bus node. That child and its siblings describe the chips.
 * Returns NULL if there is no such child, or if @root is NULL.
 */
struct dt_node *chip_nodes(struct dt_node *root)
{
	if (root)
		overlay_flatten(root);

	return overlay_bus(root) ? overlay_bus(root)->children : NULL;
}

/* Return the segment map in a chip's node. It is never freed. */
const struct panel *read_panel(const struct dt_node *chip)
{
	struct panel *panel = grow(NULL, 1, sizeof(*panel));

	panel_read(panel, chip);

	return panel;
}

/* Load a shipped overlay. Its @name may lack the prefix "ccb-", or have the ending ".dtbo". */
static struct dt_node *load_shipped(const char *name)
{
	int len = strlen(name) - (strcmp(strrchr(name, '.') ?: "", ".dtbo") ? 0 : strlen(".dtbo"));
	char *full = format("%s%.*s", skip_prefix(name, "ccb-") ? "" : "ccb-", len, name);
	struct strings names = overlay_names(NULL, "ccb-*");

	if (!strings_have(&names, full))
		die("--overlay: '%s' is neither a file nor an overlay of ccb-linux; %s%s", name,
		    names.count ? "choose one of " : "give the path of a .dts or .dtbo file",
		    strings_join(&names, ", ", " or "));

	return shipped_load(full);
}

/* Load the argument of --overlay: a source file, a compiled file, or a shipped overlay's name. */
static struct dt_node *load_overlay(const char *name)
{
	struct dt_node *root;
	size_t size;
	char *blob;

	if (access(name, F_OK) && !strchr(name, '/'))
		return load_shipped(name);

	blob = file_load(name, &size);
	if (!blob)
		die("cannot read the overlay %s: %s", name, file_load_error(errno));
	if (!strstr(base_name(name), ".dtb") && !memchr(blob, '\0', size))
		blob = dtc_compile(name, &size);
	if (!blob)
		die("%s does not compile; correct the errors above", name);

	root = blob_read(blob, size);
	if (!root)
		die("%s is not an overlay; give --overlay a .dts or .dtbo file", name);

	return root;
}

/* Return the layout in a node's onnn,frames property, or NULL if the node has no such property. */
static const struct frames *read_frames(const struct dt_node *node, const char *overlay)
{
	char *context __autofree = format("%s: correct the property onnn,frames", overlay);
	const struct dt_property *property = dt_get(node, "onnn,frames");
	size_t i;

	if (!property)
		return NULL;
	/* The property has a string for each frame. The parser wants semicolons between them. */
	for (i = 0; i < property->size; i++)
		property->value[i] = property->value[i] ?: ';';

	return frames_parse(property->value, 0, context);
}

/*
 * Store the key codes of a node's linux,keymap in @codes. The datasheets number the keys from KD1,
 * so codes[0] is the code for KD1.
 */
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

/*
 * If the device-tree node @node describes a display chip, add a model for that chip. Returns
 * whether the model was made for @chosen, which is the chip named with --chip, or NULL.
 *
 * @chosen overrides the node's compatible property in two cases: the node has @chosen's address, or
 * the node is the only one on the bus (@alone).
 */
static bool add_node(struct models *models, const struct dt_node *node,
		     const struct chip_type *chosen, bool alone, const char *overlay)
{
	const struct chip_type *type = chip_type_find(dt_string(node, "compatible"));
	struct model model = { .given = true, .frames = read_frames(node, overlay) };
	uint32_t reg[2] = { }, grids = dt_u32(node, "onnn,digits", 0);

	dt_cells(node, "reg", reg, ARRAY_SIZE(reg));
	if (chosen && (alone || reg[1] == chosen->address))
		type = chosen;
	model.ce = reg[0];
	model.custom = model.frames;
	model.panel = read_panel(node);
	model.grids = grids <= CCB_MATRIX_GRIDS ? grids : 0;
	model.left_to_right = dt_get(node, "onnn,left-to-right");
	read_keymap(node, model.key_codes);

	if (type) {
		add_type(models, type, model);
	} else if (model.frames) {
		model.name = "ccb-display";
		model.title = model.name;
		model.address = reg[1];
		model.address_bits = dt_u32(node, "onnn,address-bits", 8);
		model.read_address = dt_u32(node, "onnn,read-address", 0);
		if (model.address_bits & ~12 || model.address_bits > 8)
			die("%s: onnn,address-bits is %d; change it to 0, 4 or 8", overlay,
			    model.address_bits);
		add_model(models, model);
	}

	return type && type == chosen;
}

/*
 * Fill the empty list @models with the chips that a capture is compared with: first those from the
 * options --chip and --overlay, whose arguments may be NULL, and then every supported chip.
 */
void models_init(struct models *models, const char *chip, const char *overlay)
{
	const struct chip_type *type = NULL;
	struct dt_node *first, *node;
	bool added = false;

	if (chip)
		type = chip_type_find(chip) ?: chip_type_printed(chip);
	if (chip && !type)
		errx(2, "--chip: %s", chip_unknown_message(chip));

	first = overlay ? chip_nodes(load_overlay(overlay)) : NULL;
	for (node = first; node; node = node->next) {
		if (dt_enabled(node))
			added |= add_node(models, node, type, !first->next, overlay);
	}
	if (overlay && !models->count)
		die("%s describes no CCB display chip; give --overlay a faceplate's overlay",
		    overlay);
	if (type && !added)
		add_type(models, type, (struct model) { .given = true });

	for (type = chip_types(); type->name; type++)
		add_type(models, type, (struct model) { });
}

/*
 * Return whether a transfer is a read of the keys, judging by the read addresses of all models.
 * Such a read takes 32 clock pulses, but some radios send a few more, so up to 40 are accepted.
 */
bool models_read_keys(const struct models *models, const struct transfer *transfer)
{
	int i;

	if (transfer->address_bits < 8 || !transfer->address || transfer->bits.len > 40)
		return false;
	for (i = 0; i < models->count; i++) {
		if (models->list[i].read_address == transfer->address)
			return true;
	}

	return false;
}

/* Return whether the chip would accept a write to this address. */
bool model_accepts(const struct model *model, int address_bits, uint8_t address)
{
	/*
	 * A chip that has no address really accepts every write, which would make it a candidate
	 * for every transfer in the capture. So consider such a chip only for writes without an
	 * address, unless the user has named the chip with --chip or --overlay.
	 */
	if (!model->address_bits)
		return !address_bits || model->given;

	return address_bits >= model->address_bits &&
	       !((address ^ model->address) >> (8 - model->address_bits));
}
