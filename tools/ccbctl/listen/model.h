/* SPDX-License-Identifier: GPL-2.0 */
/* The chips that a capture may be talking to. */
#ifndef LISTEN_MODEL_H
#define LISTEN_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#include "../driver/chips.h"
#include "../driver/frames.h"
#include "../panel/panel.h"
#include "bus.h"

#define MAX_MODELS	64

struct model {
	/* NULL for a chip that only an overlay describes. */
	const struct chip_type *type;
	const char *name;
	/* NULL for a dot-matrix tube. */
	const struct frames *frames;
	int address_bits;
	uint8_t address, read_address;
	/* The user has named it, and has given its layout. */
	bool given, custom;
	/* The chip has a single frame, which it takes from the end of a payload of any length. */
	bool keeps_last;

	/* From an overlay, or else zeroed. */
	const struct panel *panel;
	int ce;
	uint16_t key_codes[NUM_KEYS];
	int grids;
	bool left_to_right;
};

struct models {
	int count;
	struct model list[MAX_MODELS];
};

void models_add(struct models *models, struct model model);
void models_add_type(struct models *models, const struct chip_type *type, struct model model);
void models_add_table(struct models *models);
bool models_read_keys(const struct models *models, const struct transfer *transfer);
bool model_is_provisional(const struct model *model);
bool model_hears(const struct model *model, int address_bits, uint8_t address);

#endif
