// SPDX-License-Identifier: GPL-2.0
/*
 * Lists the possible frame layouts of each chip, and encodes data in a layout. family.h explains
 * frames, grids and the names of the fields.
 *
 * The text of the datasheets, together with related chips, gives the order of the fields and a few
 * possible frame lengths. The layouts listed here cover what remains unknown:
 * - which of those lengths the chip uses;
 * - how many "spare" (unused) bits lie before and between the fields;
 * - the "direction data", which is the datasheets' term for the number at the end of a frame that
 *   tells the chip what the frame contains. Its values are unknown for the LC75725, and its number
 *   of bits for the LC75742.
 * See Documentation/reference/confirming-a-layout.rst.
 */

#include "family.h"

/* The most gaps in a frame. A "gap" is a run of zero or more spare bits before a field. */
#define MAX_GAPS	4
/* An initialiser that marks the optional control fields of a layout as absent. */
#define NO_FIELDS	.mode = ABSENT, .sleep = ABSENT, .num_grids = ABSENT

/*
 * Step through all ways of sharing at most @spare spare bits among @count gaps. @gap holds the size
 * of each gap, and has to start as all zeros. Each call changes @gap to the next combination, or
 * returns false if none is left. With 2 gaps and 1 spare bit, @gap goes from {0, 0} to {1, 0} and
 * then to {0, 1}.
 */
static bool next_gaps(int *gap, int count, int spare)
{
	int i, sum = 0;

	for (i = 0; i < count; i++)
		sum += gap[i];
	for (i = 0; i < count; i++) {
		if (sum < spare) {
			gap[i]++;
			return true;
		}
		sum -= gap[i];
		gap[i] = 0;
	}

	return false;
}

static void add(struct layout **layouts, size_t *count, struct layout layout)
{
	*layouts = grow(*layouts, *count + 1, sizeof(layout));
	(*layouts)[(*count)++] = layout;
}

/*
 * List the layouts of the LC7573 or LC7574: one frame with M0, DM, the data of two grids, and T0.
 * T0 is always sent as 0, so its exact position after the data does not matter.
 */
static void list_lc757x(const struct family *family, struct layout **layouts, size_t *count)
{
	struct layout l = { family, NO_FIELDS, .held = 2 };
	int i, gap[MAX_GAPS] = { };

	for (i = 0; i < 2; i++) {
		l.len = family->frames[i].len;
		do {
			l.mode = gap[0];
			l.dimmer = l.mode + 1 + gap[1];
			l.run[0] = l.dimmer + DIMMER_BITS + gap[2];
			l.run[1] = l.run[0] + family->outputs + gap[3];
			l.likely = !gap[0] && !gap[1] && gap[2] <= i && !gap[3];
			add(layouts, count, l);
		} while (next_gaps(gap, 4, l.len - 2 * family->outputs - DIMMER_BITS - 2));
	}
}

/*
 * List the layouts of the LC75742: a control frame with the first grid's data, S0, S1 and DM, and a
 * data frame for the second grid.
 */
static void list_lc75742(const struct family *family, struct layout **layouts, size_t *count)
{
	struct layout l = { family, NO_FIELDS, .held = 1 };
	int i, spare, gap[MAX_GAPS] = { };

	for (i = 0; i < 4; i++) {
		l.len = family->frames[i / 2].len;
		l.data_len = l.len;
		l.direction_bits = 1 + i % 2;
		spare = l.len - l.direction_bits - family->outputs;
		do {
			l.run[0] = gap[0];
			l.sleep = l.run[0] + family->outputs + gap[1];
			l.dimmer = l.sleep + 2 + gap[2];
			for (l.run[1] = 0; l.run[1] <= spare; l.run[1]++) {
				l.likely = gap[1] == spare - 2 - DIMMER_BITS && !l.run[1];
				add(layouts, count, l);
			}
		} while (next_gaps(gap, 3, spare - 2 - DIMMER_BITS));
	}
}

/*
 * List the layouts of the LC75725. DM and GN are in a frame of their own, or ahead of the first
 * grid's data. Each remaining grid has a data frame.
 */
static void list_lc75725(const struct family *family, struct layout **layouts, size_t *count)
{
	static const int8_t controls[] = { 0, 11, 15 };
	struct layout l = { family, NO_FIELDS, .data_len = 48, .direction_bits = 4 };
	int i, spare, gap[MAX_GAPS] = { };

	for (i = 0; i < 8; i++) {
		l.len = family->frames[i / 3].len;
		l.held = i >= 6;
		l.control = l.held ? i % 3 : controls[i % 3];
		l.first_grid = l.held ? l.control : !l.control;
		spare = l.len - DIMMER_BITS - 4 - l.held * family->outputs - l.direction_bits;
		do {
			l.dimmer = gap[0];
			l.num_grids = l.dimmer + DIMMER_BITS + gap[1];
			l.run[0] = l.held ? l.num_grids + 4 + gap[2] : 0;
			/*
			 * A data frame has one spare bit. List one layout with that bit after the
			 * display data (run[1] is 0), and one with the bit before the data.
			 */
			for (l.run[1] = 0; l.run[1] < 2; l.run[1]++) {
				l.likely = !gap[0] && !gap[1] && !gap[2] && !l.run[1] && i != 7;
				add(layouts, count, l);
			}
		} while (next_gaps(gap, 2 + l.held, spare));
	}
}

static const struct family families[] = {
	{ "onnn,lc7573", 2, 19, { { 52, 1 }, { 56, 1 } }, 0, 7, list_lc757x },
	{ "onnn,lc7574", 2, 37, { { 88, 1 }, { 92, 1 } }, 0, 7, list_lc757x },
	{ "onnn,lc75742", 2, 41, { { 56, 3 }, { 64, 3 } }, 1, 0, list_lc75742 },
	{ "onnn,lc75725", 11, 43, { { 24, 0x8801 }, { 48, 0x8fff }, { 64, 3 } }, 4, 0,
	  list_lc75725 },
};

const struct family *family_find(const char *compatible)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(families); i++) {
		if (!strcmp(families[i].compatible, compatible))
			return &families[i];
	}

	return NULL;
}

static void set_field(struct frame *frame, int at, int count, uint64_t value)
{
	if (at != ABSENT)
		frame_set(frame, at, count, value);
}

/* Encode @content into @pattern, with the control frame first. */
void layout_encode(const struct layout *layout, const struct content *content,
		   struct test_pattern *pattern)
{
	struct frame *frame = pattern->frames;
	int grid;

	*frame = frame_make(layout->len, layout->control);
	set_field(frame, layout->dimmer, DIMMER_BITS, content->dimmer);
	set_field(frame, layout->mode, 1, content->mode);
	set_field(frame, layout->sleep, 2, content->sleep);
	set_field(frame, layout->num_grids, 4, content->num_grids);

	for (grid = 0; grid < layout->family->grids; grid++) {
		if (grid >= layout->held)
			*++frame = frame_make(layout->data_len, layout->first_grid + grid);
		frame_set(frame, layout->run[grid || !layout->held], layout->family->outputs,
			  content->grid[grid]);
	}
	pattern->count = frame + 1 - pattern->frames;
}

/* The state of layout_format(). */
struct layout_writer {
	FILE *out;
	/* The number of bits of the current frame that have been written. */
	int at;
};

/*
 * Print the field named @text, which has @len bits and starts at position @at. Any spare bits
 * between the previous field and this field are printed first, as zeros.
 */
static void write_field(struct layout_writer *w, int at, int len, const char *text)
{
	if (at > w->at)
		fprintf(w->out, at - w->at > 1 ? "%s0*%d" : "%s0", w->at ? " " : "", at - w->at);
	fprintf(w->out, "%s%s", at ? " " : "", text);
	w->at = at + len;
}

static void write_data(struct layout_writer *w, int at, int first, int count)
{
	char *text __autofree = format("D%d-D%d", first + 1, first + count);

	write_field(w, at, count, text);
}

static void write_direction(struct layout_writer *w, int len, int bits, int direction)
{
	while (bits--)
		write_field(w, len - 1 - bits, 1, direction >> bits & 1 ? "1" : "0");
	w->at = 0;
}

/*
 * Return the layout @l in the notation of the sysfs attribute "frames", with one frame on each
 * line. The caller frees the text.
 */
char *layout_format(const struct layout *l)
{
	int at, grid, outputs = l->family->outputs;
	bool joined = l->held == 2 && l->run[1] == l->run[0] + outputs;
	struct layout_writer w = { };
	size_t size;
	char *text;

	w.out = open_memstream(&text, &size);
	for (at = 0; at < l->len; at++) {
		if (at == l->mode)
			write_field(&w, at, 1, "M0");
		if (at == l->dimmer)
			write_field(&w, at, DIMMER_BITS, "DM0-DM9");
		if (at == l->sleep)
			write_field(&w, at, 2, "S0 S1");
		if (at == l->num_grids)
			write_field(&w, at, 4, "GN0-GN3");
		if (l->held && at == l->run[0])
			write_data(&w, at, 0, joined ? 2 * outputs : outputs);
		if (l->held == 2 && !joined && at == l->run[1])
			write_data(&w, at, outputs, outputs);
	}
	if (l->family->test_bits)
		write_field(&w, l->len - 1, 1, "T0");
	write_direction(&w, l->len, l->direction_bits, l->control);

	for (grid = l->held; grid < l->family->grids; grid++) {
		fputc('\n', w.out);
		write_data(&w, l->run[1], grid * outputs, outputs);
		write_direction(&w, l->data_len, l->direction_bits, l->first_grid + grid);
	}
	fclose(w.out);

	return text;
}
