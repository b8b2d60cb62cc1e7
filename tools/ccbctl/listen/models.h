/* SPDX-License-Identifier: GPL-2.0 */
/* The chips that a capture is compared with. A model is a chip together with one frame layout. */
#ifndef LISTEN_MODELS_H
#define LISTEN_MODELS_H

#include "../driver/chips.h"
#include "../panel/panel.h"
#include "transfers.h"

#define MAX_MODELS	64

struct model {
	/* The entry in the drivers' table, or NULL for a chip that only an overlay describes. */
	const struct chip_type *type;
	/* The name for JSON, such as "lc7574". */
	const char *name;
	/* The name for text output, such as "LC7574 (provisional layout)". */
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
	/* @frames is the driver's built-in layout, which no datasheet has confirmed. */
	bool provisional;
	/*
	 * The chip has a single frame, and accepts a payload of any length: it keeps the last bits
	 * that were sent, as a shift register does.
	 */
	bool keeps_last;

	/* The remaining fields come from the user's overlay, and are zero without one. */
	const struct panel *panel;
	int ce;
	uint16_t key_codes[NUM_KEYS];
	int grids;
	bool left_to_right;
};

/* The list of all models. Those that the user has named come first. */
struct models {
	int count;
	struct model list[MAX_MODELS];
};

/* DCRAM is the datasheet's name for the memory of character codes. */
#define DCRAM_SIZE	64
/* The size of a buffer for the whole text of a dot-matrix VFD, in UTF-8. */
#define LC75710_TEXT	(3 * CCB_MATRIX_GRIDS + 1)

/*
 * The state of a dot-matrix VFD controller. Each grid of the VFD shows one character. Before the
 * first instruction, fill @codes with spaces and zero the other fields.
 */
struct lc75710 {
	/* The DCRAM. An address that has not been written holds a space. */
	uint8_t codes[DCRAM_SIZE];
	/* The ADRAM: each grid's "extra segments", which are those outside its dot matrix. */
	uint8_t extras[CCB_MATRIX_GRIDS];
	/* The CGRAM: the dot patterns that the host has loaded. */
	uint64_t dots[ROM_SLOTS];
	/*
	 * The first grid shows the character codes[code_at] and the extra segments
	 * extras[extra_at]. The host can move both indexes, which are used modulo the size of their
	 * array.
	 */
	unsigned int code_at, extra_at;
	/* The number of grids, or 0 if the host has not set it. */
	int grids;
};

/* models.c */
void models_init(struct models *models, const char *chip, const char *overlay);
bool models_read_keys(const struct models *models, const struct transfer *transfer);
bool model_accepts(const struct model *model, int address_bits, uint8_t address);
struct dt_node *chip_nodes(struct dt_node *root);
const struct panel *read_panel(const struct dt_node *chip);

/* lc75710.c */
bool lc75710_is_instruction(const struct bits *bits);
int lc75710_place(const struct bits *bits);
void lc75710_execute(struct lc75710 *vfd, const struct bits *bits, struct display_data *data);
void lc75710_read(const struct lc75710 *vfd, const struct model *model, struct segments *lit,
		  char *text);

#endif
