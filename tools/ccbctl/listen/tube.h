/* SPDX-License-Identifier: GPL-2.0 */
/* Follows the instructions of the LC75710 family. */
#ifndef LISTEN_TUBE_H
#define LISTEN_TUBE_H

#include <stdbool.h>
#include <stdint.h>

#include "drivers/auxdisplay/core/bounds.h"
#include "../driver/frames.h"
#include "../driver/rom.h"
#include "model.h"

#define TUBE_CODES	64
/* The places that an instruction can write to: the DCRAM's, and the address counter. */
#define TUBE_PLACES	(TUBE_CODES + 1)
#define TUBE_TEXT	(3 * CCB_MATRIX_GRIDS + 1)

/* Starts out zeroed. */
struct tube {
	bool written[TUBE_CODES];
	uint8_t codes[TUBE_CODES], extras[CCB_MATRIX_GRIDS];
	uint64_t dots[ROM_SLOTS];
	unsigned int code_at, extra_at;
	int grids;
};

bool tube_is_instruction(const struct bits *bits);
int tube_place(const struct bits *bits);
void tube_execute(struct tube *tube, const struct bits *bits, struct picture *picture);
void tube_look(const struct tube *tube, const struct model *model, struct segments *lit,
	       char *text);

#endif
