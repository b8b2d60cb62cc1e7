// SPDX-License-Identifier: GPL-2.0
/*
 * Emulates the LC75710 family of dot-matrix VFD controllers. The instructions are those of table 1
 * in Sanyo's datasheet No. 4907.
 *
 * A "grid" is one character position of the VFD. It has a dot matrix, and may have "extra segments"
 * outside the matrix, such as icons. The chip has three memories: the DCRAM holds the character
 * codes, the ADRAM the extra segments, and the CGRAM the user-defined characters.
 */

#include "models.h"
#include "reading.h"

/* The instruction codes, which are an instruction's last four bits. */
enum { ON_OFF = 1, SHIFT, GRIDS, SET_AC, INTENSITY, DCRAM, ADRAM, CGRAM, BLINK = 10, BLINK_ALL };

/* Return the bits from @high down to @low of an instruction, as a number. */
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

/* Return whether a payload has the code and the length of an instruction. */
bool lc75710_is_instruction(const struct bits *bits)
{
	int code = opcode(bits);

	return bits->len == (code == CGRAM ? 56 : 24) &&
	       ((code >= ON_OFF && code <= CGRAM) || code == BLINK || code == BLINK_ALL);
}

/*
 * Return a number that identifies the location in the chip to which an instruction writes. For an
 * instruction that stores a character code, this is the code's DCRAM address. For an instruction
 * that changes which DCRAM address the first grid shows, it is DCRAM_SIZE. For all other
 * instructions, it is -1.
 */
int lc75710_place(const struct bits *bits)
{
	if (opcode(bits) == DCRAM)
		return field(bits, 13, 8);

	return opcode(bits) == SHIFT || opcode(bits) == SET_AC ? DCRAM_SIZE : -1;
}

/* Apply an instruction to the chip's memories in @vfd, or to the settings in @data. */
void lc75710_execute(struct lc75710 *vfd, const struct bits *bits, struct display_data *data)
{
	int step = field(bits, 16, 16) ? -1 : 1;

	switch (opcode(bits)) {
	case ON_OFF:
		data->blank = !field(bits, 16, 16);
		break;
	case SHIFT:
		vfd->code_at += field(bits, 18, 18) ? step : 0;
		vfd->extra_at += field(bits, 17, 17) ? step : 0;
		break;
	case GRIDS:
		vfd->grids = field(bits, 19, 16) ?: CCB_MATRIX_GRIDS;
		break;
	case SET_AC:
		vfd->extra_at = field(bits, 19, 16);
		vfd->code_at = field(bits, 13, 8);
		break;
	case INTENSITY:
		data->has_dimmer = true;
		data->dimmer = field(bits, 15, 8);
		break;
	case DCRAM:
		vfd->codes[field(bits, 13, 8)] = field(bits, 7, 0);
		break;
	case ADRAM:
		vfd->extras[field(bits, 19, 16)] = field(bits, 15, 8);
		break;
	case CGRAM:
		vfd->dots[field(bits, 42, 40)] = field(bits, 34, 0);
		break;
	}
}

/* Return the Unicode character that a grid shows. Grids are counted from 0. */
static uint32_t read_grid(const struct lc75710 *vfd, const struct model *model, int grid)
{
	int code = vfd->codes[(vfd->code_at + grid) % DCRAM_SIZE];

	if (code < ROM_SLOTS)
		return glyphs_read_dots(vfd->dots[code]).code;

	return rom_code_point(model->type->compatible, code) ?: UNREADABLE;
}

/*
 * Work out what the display shows. Store the characters in @text, a buffer of LC75710_TEXT bytes.
 * Store the extra segments, which are those outside the dot matrices, in @lit, under the segment
 * numbers that the kernel driver uses for them.
 */
void lc75710_read(const struct lc75710 *vfd, const struct model *model, struct segments *lit,
		  char *text)
{
	int i, n, grids = vfd->grids ?: model->grids ?: CCB_MATRIX_GRIDS;
	uint8_t extras;

	memset(lit, 0, sizeof(*lit));
	for (i = 0; i < grids; i++) {
		text = put_code(text, read_grid(vfd, model,
						model->left_to_right ? i : grids - 1 - i));
		extras = vfd->extras[(vfd->extra_at + i) % CCB_MATRIX_GRIDS];
		for (n = 0; n < CCB_MATRIX_EXTRAS; n++)
			lit->has[CCB_MATRIX_EXTRAS * i + n + 1] = extras >> n & 1;
	}
}
