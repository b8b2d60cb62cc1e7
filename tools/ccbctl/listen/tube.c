// SPDX-License-Identifier: GPL-2.0
/* The instructions are those of table 1 in Sanyo No. 4907. */

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "glyphs.h"
#include "tube.h"

enum { ON_OFF = 1, SHIFT, GRIDS, SET_AC, INTENSITY, DCRAM, ADRAM, CGRAM, BLINK = 10, BLINK_ALL };

static uint64_t field(const struct bits *bits, int high, int low)
{
	uint64_t value = 0;

	for (; high >= low; high--)
		value = value << 1 | bit_at(bits->bytes, high);

	return value;
}

static int opcode(const struct bits *bits)
{
	return field(bits, bits->len - 1, bits->len - 4);
}

bool tube_is_instruction(const struct bits *bits)
{
	int code = opcode(bits);

	return bits->len == (code == CGRAM ? 56 : 24) &&
	       ((code >= ON_OFF && code <= CGRAM) || code == BLINK || code == BLINK_ALL);
}

/* What it writes to, or -1 if that does not change the text. */
int tube_place(const struct bits *bits)
{
	if (opcode(bits) == DCRAM)
		return field(bits, 13, 8);

	return opcode(bits) == SHIFT || opcode(bits) == SET_AC ? TUBE_CODES : -1;
}

void tube_execute(struct tube *tube, const struct bits *bits, struct picture *picture)
{
	int step = field(bits, 16, 16) ? -1 : 1;

	switch (opcode(bits)) {
	case ON_OFF:
		picture->blank = !field(bits, 16, 16);
		break;
	case SHIFT:
		tube->code_at += field(bits, 18, 18) ? step : 0;
		tube->extra_at += field(bits, 17, 17) ? step : 0;
		break;
	case GRIDS:
		tube->grids = field(bits, 19, 16) ?: CCB_MATRIX_GRIDS;
		break;
	case SET_AC:
		tube->extra_at = field(bits, 19, 16);
		tube->code_at = field(bits, 13, 8);
		break;
	case INTENSITY:
		picture->has_dimmer = true;
		picture->dimmer = field(bits, 15, 8);
		break;
	case DCRAM:
		tube->written[field(bits, 13, 8)] = true;
		tube->codes[field(bits, 13, 8)] = field(bits, 7, 0);
		break;
	case ADRAM:
		tube->extras[field(bits, 19, 16)] = field(bits, 15, 8);
		break;
	case CGRAM:
		tube->dots[field(bits, 42, 40)] = field(bits, 34, 0);
		break;
	}
}

static uint32_t read_grid(const struct tube *tube, const struct model *model, int grid)
{
	int at = (tube->code_at + grid) % TUBE_CODES, code = tube->codes[at];

	if (!tube->written[at])
		return ' ';
	if (code < ROM_SLOTS)
		return glyphs_read_dots(tube->dots[code]).code;

	return rom_code_point(model->type->compatible, code) ?: UNREADABLE;
}

/* Fill in the extra segments, as the driver numbers them, and TUBE_TEXT bytes of text. */
void tube_look(const struct tube *tube, const struct model *model, struct segments *lit, char *text)
{
	int i, n, grids = tube->grids ?: model->grids ?: CCB_MATRIX_GRIDS;
	uint8_t extras;

	memset(lit, 0, sizeof(*lit));
	for (i = 0; i < grids; i++) {
		text = put_code(text, read_grid(tube, model,
						model->left_to_right ? i : grids - 1 - i));
		extras = tube->extras[(tube->extra_at + i) % CCB_MATRIX_GRIDS];
		for (n = 0; n < CCB_MATRIX_EXTRAS; n++)
			lit->has[CCB_MATRIX_EXTRAS * i + n + 1] = extras >> n & 1;
	}
}
