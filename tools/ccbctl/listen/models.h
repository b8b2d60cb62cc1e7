/* SPDX-License-Identifier: GPL-2.0 */
/* The chips that a capture is compared with. A model is a chip together with one frame layout. */
#ifndef LISTEN_MODELS_H
#define LISTEN_MODELS_H

#include "../base/dt.h"
#include "../base/util.h"
#include "../driver/chips.h"
#include "../panel/panel.h"
#include "transfers.h"

#define MAX_MODELS	64

struct model {
	/* The entry in the drivers' table, or NULL for a chip that only an overlay describes. */
	const struct chip_type *type;
	/* The name for JSON, such as "lc7574". */
	const char *name;
	/* The name for people, such as "LC7574 (provisional layout)". */
	const char *title;
	/* The frame layout, or NULL for a dot-matrix VFD, which takes instructions. */
	const struct frames *frames;
	int address_bits;
	uint8_t address;
	/* The address at which the keys are read, or 0. */
	uint8_t read_address;
	/* The user has named the chip, with --chip or --overlay. */
	bool given;
	/* @frames comes from the overlay's onnn,frames property. */
	bool custom;
	/* @frames is the table's layout, and that layout is a guess. */
	bool provisional;
	/* The chip has a single frame, which it takes from the end of a payload of any length. */
	bool keeps_last;

	/* The remaining fields come from the user's overlay, and are zero without one. */
	const struct panel *panel;
	int ce;
	uint16_t key_codes[NUM_KEYS];
	int grids;
	bool left_to_right;
};

/* The models that the user has named come first. */
struct models {
	int count;
	struct model list[MAX_MODELS];
};

void models_init(struct models *models, const char *chip, const char *overlay);
bool models_read_keys(const struct models *models, const struct transfer *transfer);
bool model_accepts(const struct model *model, int address_bits, uint8_t address);
struct strings shipped_panel_names(void);
struct dt_node *chip_nodes(struct dt_node *root);
const struct panel *read_panel(const struct dt_node *chip);

#endif
