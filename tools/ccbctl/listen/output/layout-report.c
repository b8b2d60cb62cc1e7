// SPDX-License-Identifier: GPL-2.0
/*
 * Describes the data that was sent to each address whose frame layout (the meaning of each bit) is
 * unknown or uncertain, so that the user can work out the layout or report it. Each address is
 * described twice: in words, on the stream @out, and in a short form for a report to the project,
 * on the stream @report.
 *
 * A payload is the data of one transfer, and a group is all payloads of one length to one address.
 * A payload's suffix is the value of its last few bits. A chip with several frames of one length
 * tells the frames apart by their suffixes, so the payloads are sorted by length and suffix.
 */

#include "output.h"
#include "version.h"

/*
 * Return whether to describe @group. An empty group is left out, and so is a group whose length
 * probably arose because the analyser missed clock pulses or recorded false ones.
 */
static bool is_real(const struct recipient *to, const struct length_group *group)
{
	return group->count && !is_miscounted(to, group->len);
}

/*
 * Estimate how many different frames the host sends, assuming that a payload's last @width bits
 * number its frame. A host sends the frames in rotation, so the estimate is the usual distance
 * between two payloads with the same suffix. Returns 1 if there is no usual distance.
 */
static unsigned long cycle_length(const struct length_group *group, int width)
{
	unsigned long total = 0;
	int i;

	for (i = 0; i <= NUM_SUFFIXES; i++)
		total += group->recurrences[width][i];
	for (i = 2; i <= 1 << width; i++) {
		if (group->recurrences[width][i] > total * 2 / 3)
			return i;
	}

	/* If no suffix has come twice, assume that each payload is a different frame. */
	return total ? 1 : group->count;
}

/* Return how many of a payload's last bits tell the frames apart, or 0 if there is one frame. */
static int suffix_width(const struct length_group *group)
{
	int width, best = 0;

	for (width = 1; width <= MAX_SUFFIX; width++) {
		if (cycle_length(group, width) > cycle_length(group, best))
			best = width;
	}

	return best;
}

/* Return '0' or '1' if bit @n has always had that value, and 'x' if it has changed. */
static char kind_of_bit(const struct bit_stats *stats, int n)
{
	return !bit_at(stats->ones, n) ? '0' : bit_at(stats->zeros, n) ? 'x' : '1';
}

/*
 * Print @before and the positions, counted from 1, of the bits for which kind_of_bit() gives @kind.
 * Bits below index @first are left out. Nothing is printed if there are no such bits.
 */
static void print_bits(FILE *out, const char *before, const struct bit_stats *stats, char kind,
		       int first)
{
	char *list __autofree = NULL;
	struct segments positions = { };
	int n;

	for (n = first; n < stats->example.len; n++)
		positions.has[n + 1] = kind_of_bit(stats, n) == kind;
	list = segments_format(&positions);
	if (*list)
		fprintf(out, "%s%s", before, list);
}

/*
 * Print one frame for the report, as runs of bits such as "x*52 0*3 1". Each run is of bits that
 * are always 0, always 1, or changing (x), and the number after a * is its length.
 */
static void print_notation(FILE *report, const struct bit_stats *stats)
{
	int n, run, len = stats->example.len;
	char kind;

	fprintf(report, "  %lu of %d bits:", stats->count, len);
	for (n = 0; n < len; n += run) {
		kind = kind_of_bit(stats, n);
		for (run = 1; n + run < len && kind_of_bit(stats, n + run) == kind; run++)
			;
		fprintf(report, run > 1 ? " %c*%d" : " %c", kind, run);
	}
	print_bytes(report, ", such as ", &stats->example);
	fputc('\n', report);
}

/* Print, for each frame of one length, which bits are constant and which change. */
static void print_group(FILE *out, FILE *report, const struct length_group *group)
{
	int n, suffix, width = suffix_width(group);

	fprintf(out, "  Frames of %d bits", group->len);
	print_bits(out, ", told apart by bit(s) ", group->by_suffix[0], 'x', group->len - width);
	fputs(":\n", out);

	for (suffix = 0; suffix < 1 << width; suffix++) {
		const struct bit_stats *stats = &group->by_suffix[width][suffix];

		if (!stats->count)
			continue;
		fprintf(out, "    %lu sent%s", stats->count, width ? " ending in " : "");
		for (n = width; n--;)
			fputc('0' + (suffix >> n & 1), out);
		print_bits(out, "; bits always 0: ", stats, '0', 0);
		print_bits(out, "; bits always 1: ", stats, '1', 0);
		print_bits(out, "; bits that change: ", stats, 'x', 0);
		fputc('\n', out);
		print_notation(report, stats);
	}
}

/*
 * Return a line of text for each way in which the payloads to the address @to differ from the frame
 * layout of the chip that is assumed there, or "" if they do not differ. The caller frees the text.
 */
static char *find_differences(const struct recipient *to)
{
	unsigned long mismatches = to->fit->sized - to->fit->matching;
	const struct frames *frames = to->model->frames;
	struct bit_stats wrong = { .example.len = FRAME_BITS };
	const struct length_group *group;
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	for_each_group(group, to) {
		if (is_real(to, group) && frames && !frames_have_length(frames, group->len))
			fprintf(out, "    The layout has no frame of %d bits.\n", group->len);
	}
	/*
	 * Report payloads in which a bit that should be constant has the wrong value, but only if
	 * more than 1 in 64 are affected. A smaller share is probably noise in the capture.
	 */
	if (mismatches > to->fit->sized / 64) {
		fprintf(out, "    In %lu frame(s), bits that should be constant", mismatches);
		memcpy(wrong.ones, to->fit->wrong, FRAME_BYTES);
		print_bits(out, " have the wrong value: bit(s) ", &wrong, '1', 0);
		fputs(".\n", out);
	}
	fclose(out);

	return text;
}

/* Describe all payloads to one address, and compare them with the layout if there is one. */
static void print_frames(FILE *out, FILE *report, const struct recipient *to)
{
	char *differences __autofree = to->model ? find_differences(to) : NULL;
	bool agrees = to->agrees && !*differences;
	const struct length_group *group;

	print_address(out, "\nFrames (blocks of data) sent to address ", to->address_bits,
		      to->address);
	fprintf(out, ", %s:\n", to->model ? to->model->title : "an unknown chip");
	print_address(report, "  ccbctl " VERSION ", address ", to->address_bits, to->address);
	if (to->model)
		fprintf(report, ", %s%s: %s", to->model->title,
			to->model->custom ? " with onnn,frames" : "",
			agrees ? "agrees" : "does not agree");
	fputc('\n', report);

	for_each_group(group, to) {
		if (is_real(to, group))
			print_group(out, report, group);
	}

	if (agrees)
		fputs("  The frames have the expected lengths and constant bits.\n", out);
	else if (to->model)
		fprintf(out, "  The frames do not have the layout expected for this chip.\n%s",
			differences);
	else if (to->address == chip_type_find("lc75823")->address)
		fputs("  If the chip is an LC75823 or a clone, add --chip lc75823.\n", out);
}

/* Describe each address whose layout is uncertain, and then print the lines for a report. */
void print_layout_report(FILE *out, const struct traffic *traffic)
{
	char *text __autofree = NULL;
	const struct recipient *to;
	size_t size;
	FILE *report = open_memstream(&text, &size);

	for_each_recipient(to, traffic) {
		if (!to->agrees || to->model->custom || to->model->provisional)
			print_frames(out, report, to);
	}
	fclose(report);

	if (*text)
		fprintf(out,
			"\nTo help ccb-linux support the chip, send the project these lines and the\n"
			"part number that is printed on the chip:\n%s", text);
}
