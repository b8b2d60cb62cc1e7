// SPDX-License-Identifier: GPL-2.0

#include "hidden.h"

#define MAX_FIELDS	5

struct field {
	enum hidden_field field;
	int first, len;
};

int hidden_random(struct hidden *chip, int limit)
{
	chip->random ^= chip->random << 13;
	chip->random ^= chip->random >> 17;
	chip->random ^= chip->random << 5;

	return (chip->random >> 8) % limit;
}

static struct field grid_data(const struct hidden *chip, int grid)
{
	return (struct field) { HIDDEN_D, 1 + grid * chip->outputs, chip->outputs };
}

/*
 * Add a frame with these fields, which end with an empty one. Its spare bits go
 * ahead of field @spare_at, or with -1 anywhere, each way as often as any other.
 */
static struct hidden_frame *add_frame(struct hidden *chip, int len, int direction,
				      const struct field *fields, int spare_at)
{
	struct hidden_frame *frame = &chip->frames[chip->num_frames++];
	int i, n, at = 0, count, spare = len - chip->direction_bits;

	for (count = 0; fields[count].len; count++)
		spare -= fields[count].len;

	*frame = (struct hidden_frame) { .len = len, .direction = direction };
	for (i = 0; i < count; i++) {
		while (spare && (spare_at < 0 ? hidden_random(chip, spare + count - i) < spare :
						i == spare_at)) {
			spare--;
			at++;
		}
		for (n = 0; n < fields[i].len; n++, at++) {
			frame->bit[at].field = fields[i].field;
			frame->bit[at].number = fields[i].first + n;
		}
	}

	return frame;
}

static void make_lc757x(struct hidden *chip, int likely)
{
	struct field fields[MAX_FIELDS + 2] = {
		{ HIDDEN_M, 0, 1 }, { HIDDEN_DM, 0, 10 }, grid_data(chip, 0), grid_data(chip, 1),
		{ HIDDEN_T, 0, 1 }
	};
	int len = 2 * chip->outputs + 18, form = hidden_random(chip, 3);

	if (!likely || form) {
		add_frame(chip, form == 2 ? len - 4 : len, 0, fields, likely ? 4 : -1);
		return;
	}

	/* One spare bit ahead of the data, two behind it, and three after T0. */
	fields[2] = (struct field) { HIDDEN_SPARE, 0, 1 };
	fields[3] = (struct field) { HIDDEN_D, 1, 2 * chip->outputs };
	fields[4] = (struct field) { HIDDEN_SPARE, 0, 2 };
	fields[5] = (struct field) { HIDDEN_T, 0, 1 };
	add_frame(chip, len, 0, fields, MAX_FIELDS + 1);
}

static void make_lc75742(struct hidden *chip, int likely)
{
	struct field first[MAX_FIELDS] = {
		grid_data(chip, 0), { HIDDEN_S, 0, 2 }, { HIDDEN_DM, 0, 10 }
	};
	struct field second[MAX_FIELDS] = { grid_data(chip, 1) };
	int len = hidden_random(chip, 3) ? 64 : 56;

	chip->direction_bits = 1 + hidden_random(chip, 2);
	add_frame(chip, len, 0, first, likely ? 1 : -1);
	add_frame(chip, len, 1, second, likely ? 1 : -1);
}

static void make_lc75725(struct hidden *chip, int likely)
{
	struct field control[MAX_FIELDS] = { { HIDDEN_DM, 0, 10 }, { HIDDEN_GN, 0, 4 } };
	struct field data[MAX_FIELDS] = { };
	int grid, spare_at = likely ? 1 : hidden_random(chip, 2), scheme = hidden_random(chip, 4);
	int len = hidden_random(chip, 2) ? 48 : 24, rides = scheme == 3;

	chip->direction_bits = 4;
	if (rides)
		control[2] = grid_data(chip, 0);
	add_frame(chip, rides ? 64 : len, scheme == 1 ? 11 : scheme == 2 ? 15 : 0, control,
		  likely ? MAX_FIELDS : -1);

	for (grid = rides; grid < chip->grids; grid++) {
		data[0] = grid_data(chip, grid);
		add_frame(chip, 48, grid + !scheme, data, spare_at);
	}
}

static int is_called(const char *name, const char *wanted)
{
	while (*name && *name == *wanted) {
		name++;
		wanted++;
	}

	return *name == *wanted;
}

int hidden_init(struct hidden *chip, const char *name, unsigned int seed, int likely)
{
	static const struct {
		const char *name;
		int grids, outputs;
		void (*make)(struct hidden *chip, int likely);
	} kinds[] = {
		{ "lc7573", 2, 19, make_lc757x },
		{ "lc7574", 2, 37, make_lc757x },
		{ "lc75742", 2, 41, make_lc75742 },
		{ "lc75725", 11, 43, make_lc75725 },
		{ }
	};
	int i, kind = 0;

	while (kinds[kind].name && !is_called(name, kinds[kind].name))
		kind++;
	if (!kinds[kind].name)
		return -1;

	*chip = (struct hidden) { .grids = kinds[kind].grids, .outputs = kinds[kind].outputs };
	chip->random = (seed * 4 + kind) * 2654435761u | 1u << 31;
	for (i = 0; i < 8; i++)
		hidden_random(chip, 1);

	chip->habit = hidden_random(chip, 3);
	kinds[kind].make(chip, likely);
	for (i = 1; i <= chip->grids * chip->outputs; i++)
		chip->data[i] = hidden_random(chip, 2);
	chip->control[HIDDEN_DM] = hidden_random(chip, 1023);

	return 0;
}

static int has_direction(const struct hidden *chip, const struct hidden_frame *frame,
			 const unsigned char *bits)
{
	int i, direction = 0;

	for (i = frame->len - chip->direction_bits; i < frame->len; i++)
		direction = 2 * direction + bits[i];

	return direction == frame->direction;
}

static void take(struct hidden *chip, const struct hidden_frame *frame, const unsigned char *bits)
{
	unsigned int *control;
	int i, number;

	for (i = 0; i < frame->len; i++) {
		number = frame->bit[i].number;
		control = &chip->control[frame->bit[i].field];
		if (frame->bit[i].field == HIDDEN_D)
			chip->data[number] = bits[i];
		else
			*control = (*control & ~(1u << number)) | bits[i] << number;
	}
	chip->forbidden += chip->control[HIDDEN_T] || chip->control[HIDDEN_DM] == 0x3ff;
}

static void shift_in(struct hidden *chip, const unsigned char *bits, int count)
{
	int i, from;

	for (i = 0; i < HIDDEN_MAX_BITS; i++) {
		from = chip->habit == HIDDEN_FIRST ? i : i + count - HIDDEN_MAX_BITS;
		if (from < 0)
			chip->shift[i] = chip->shift[i + count];
		else if (from < count)
			chip->shift[i] = bits[from];
	}
}

unsigned int hidden_receive(struct hidden *chip, const unsigned char *bits, int count)
{
	const struct hidden_frame *frame;
	unsigned int taken = 0;
	int i;

	shift_in(chip, bits, count);
	for (i = 0, frame = chip->frames; i < chip->num_frames; i++, frame++) {
		if (count == frame->len && has_direction(chip, frame, bits)) {
			take(chip, frame, bits);
			return 1u << i;
		}
	}

	for (i = 0, frame = chip->frames; i < chip->num_frames; i++, frame++) {
		bits = chip->shift + (chip->habit == HIDDEN_LAST) * (HIDDEN_MAX_BITS - frame->len);
		if (chip->habit != HIDDEN_IGNORE && has_direction(chip, frame, bits)) {
			take(chip, frame, bits);
			taken |= 1u << i;
		}
	}

	return taken;
}
