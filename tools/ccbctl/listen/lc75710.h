/* SPDX-License-Identifier: GPL-2.0 */
/* The state of a dot-matrix VFD controller of the LC75710 family. */
#ifndef LISTEN_LC75710_H
#define LISTEN_LC75710_H

#include "models.h"

/* DCRAM is the datasheet's name for the memory of character codes. */
#define DCRAM_SIZE	64
#define LC75710_TEXT	(3 * CCB_MATRIX_GRIDS + 1)

/* Zero this before the first instruction. */
struct lc75710 {
	/* The DCRAM addresses that have been written. The others are read as spaces. */
	bool written[DCRAM_SIZE];
	uint8_t codes[DCRAM_SIZE];
	/* The ADRAM: the extra segments of each grid. */
	uint8_t extras[CCB_MATRIX_GRIDS];
	/* The CGRAM: the dot patterns that the host has loaded. */
	uint64_t dots[ROM_SLOTS];
	/* The addresses in @codes and in @extras that the first grid shows. */
	unsigned int code_at, extra_at;
	/* The number of grids, or 0 if the host has not set it. */
	int grids;
};

bool lc75710_is_instruction(const struct bits *bits);
int lc75710_place(const struct bits *bits);
void lc75710_execute(struct lc75710 *vfd, const struct bits *bits, struct display_data *data);
void lc75710_read(const struct lc75710 *vfd, const struct model *model, struct segments *lit,
		  char *text);

#endif
