// SPDX-License-Identifier: GPL-2.0
/* Builds ccbctl's table of supported chips from the tables of the kernel drivers. */

#include "drivers/auxdisplay/core/bounds.h"
#include "drivers/auxdisplay/core/chips.h"
#include "drivers/auxdisplay/layouts/notation.h"
#include "drivers/auxdisplay/matrix/rom.h"
#include "../base/util.h"
#include "chips.h"

static struct chip_type *types;
static size_t num_types;

/* Append a chip to the table, and keep an empty entry at the end of the table. */
static void add_type(const char *compatible, struct chip_type type)
{
	type.compatible = compatible;
	type.name = strchr(compatible, ',') + 1;
	types = grow(types, num_types + 2, sizeof(*types));
	types[num_types++] = type;
	types[num_types] = (struct chip_type) { };
}

/*
 * Return the frame layout @tokens as text, with semicolons between the frames. Returns NULL if
 * @tokens is NULL.
 */
static const char *format_layout(const struct ccb_token *tokens)
{
	struct ccb_layout *layout __autofree = tokens ? ccb_layout_create(tokens) : NULL;
	char text[4096], *end;

	if (!tokens)
		return NULL;
	if (!layout)
		die("out of memory");
	text[ccb_layout_format(layout, text, sizeof(text)) - 1] = '\0';
	while ((end = strchr(text, '\n')))
		*end = ';';

	return format("%s", text);
}

static struct chip_type describe_chip(const struct ccb_chip *chip)
{
	return (struct chip_type) {
		.frames = format_layout(chip->frames),
		.third_duty = format_layout(chip->third_duty),
		.provisional = chip->provisional,
		.address_bits = chip->bus.no_addr ? 0 : chip->bus.short_addr ? 4 : 8,
		.address = chip->addr,
		.read_address = chip->bus.read_addr,
		.segments = chip->segments,
		.port_counts = chip->port_counts,
		.ports_code = chip->ports_code,
		.commons = chip->commons,
		.grid_segments = chip->grid_segments,
		.min_grids = CCB_MIN_GRIDS,
	};
}

/* Return the table of all supported chips. It ends with an entry whose name is NULL. */
const struct chip_type *chip_types(void)
{
	static const struct chip_type matrix = { .address_bits = 8, .address = CCB_MATRIX_ADDR };
	const struct of_device_id *id, *first;
	struct chip_type type;

	if (types)
		return types;

	for (id = ccb_segdisp_of_match; id->compatible; id++) {
		/* Skip onnn,ccb-display, which takes its frame layout from the device tree. */
		if (!((const struct ccb_chip *)id->data)->frames)
			continue;
		/*
		 * A "clone", such as the PT6523, is another maker's version of a chip. In the
		 * driver's table it comes after the original chip, and has the same data pointer.
		 *
		 * Reuse the original's struct chip_type for a clone. The two then have the same
		 * @frames pointer, which tells callers that their frame layouts are equal.
		 */
		for (first = ccb_segdisp_of_match; first->data != id->data; first++)
			;
		type = first == id ? describe_chip(id->data) : *chip_type_find(first->compatible);
		/*
		 * If this chip is a clone, record the compatible string of the chip that it copies.
		 * type.compatible still holds that string, because @type was copied from the
		 * original's entry. For any other chip, type.compatible is still NULL.
		 */
		type.original = type.compatible;
		add_type(id->compatible, type);
	}
	for (id = ccb_matrix_of_match; id->compatible; id++)
		add_type(id->compatible, matrix);

	return types;
}

/* Return the chip with the part number or compatible string @name, or NULL if there is none. */
const struct chip_type *chip_type_find(const char *name)
{
	const struct chip_type *type;

	for (type = chip_types(); type->name; type++) {
		if (!strcmp(name, type->name) || !strcmp(name, type->compatible))
			return type;
	}

	return NULL;
}

/*
 * Return how many segments each segment pin drives. The result is valid only for a chip whose pins
 * KS1 and KS2 can either scan keys or drive segments. The drivers' table has the number for all of
 * those chips except the LC75853, for which it is 3.
 */
int chip_type_commons(const struct chip_type *type)
{
	return type->commons ?: 3;
}
