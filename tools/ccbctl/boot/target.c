// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/dt.h"
#include "../base/list.h"
#include "../base/text.h"
#include "../driver/chips.h"
#include "overlay.h"
#include "parameters.h"
#include "target.h"

static struct target by_parameters(const struct strings *parameters)
{
	struct target target = { .faceplate = 1, .unknown = true };
	const struct chip_type *chip;
	const char *value;
	char *mended;
	int i;

	for (i = 0; i < parameters->count; i++) {
		mended = parameter_correct(NULL, parameters->list[i]);
		value = skip_prefix(mended, "faceplate=");
		if (value)
			target.faceplate = atoi(value) ?: 1;
		value = skip_prefix(mended, "chip=");
		chip = chip_type_find(value ?: "");
		if (chip || (value && !strcmp(value, "none")))
			target = (struct target) {
				target.faceplate, false, !!chip, { chip ? chip->address : 0 }
			};
		free(mended);
	}

	return target;
}

/* It frees @overlay, which is NULL if there is no file. */
struct target target_of(struct dt_node *overlay, const struct strings *parameters)
{
	struct target target = { };
	struct dt_node *bus, *chip;
	uint32_t reg[2];

	if (!overlay)
		return by_parameters(parameters);

	overlay_settle(overlay, parameters);
	bus = overlay_bus(overlay);
	if (bus)
		target.faceplate = bus_faceplate(bus->name);
	dt_for_each_child(chip, bus) {
		if (dt_enabled(chip) && target.count < MAX_TARGET_CHIPS &&
		    dt_cells(chip, "reg", reg, ARRAY_SIZE(reg)) == ARRAY_SIZE(reg))
			target.chips[target.count++] = reg[0] << 8 | reg[1];
	}
	dt_free(overlay);

	return target;
}

/* The address of a chip that only @before has, or -1. */
int target_lost(const struct target *before, const struct target *after)
{
	int i, j;

	for (i = 0; i < before->count; i++) {
		for (j = 0; j < after->count && after->chips[j] != before->chips[i]; j++)
			;
		if (j == after->count)
			return before->chips[i] & UINT8_MAX;
	}

	return -1;
}

/* Whether both have the same chip. */
bool targets_overlap(const struct target *a, const struct target *b)
{
	int i, j;

	for (i = 0; i < a->count; i++) {
		for (j = 0; j < b->count; j++) {
			if (a->chips[i] == b->chips[j])
				return a->faceplate == b->faceplate;
		}
	}

	return false;
}
