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
 * Return whether to describe @group, the payloads of one length that were sent to the address @to.
 * Returns false if there are no such payloads, or if their length is probably an error of the logic
 * analyser, which can miss clock pulses or record false ones.
 */
static bool is_real(const struct recipient *to, const struct length_group *group)
{
	return group->count && !is_miscounted(to, group->len);
}

/*
 * Estimate how many different frames the payloads in @group belong to, assuming that a suffix of
 * @width bits identifies the frame. A host sends its frames in rotation, so with n frames, each
 * suffix comes again after n payloads. Returns n if more than two thirds of all repeated suffixes
 * came again after n payloads. Returns 1 if there is no such n.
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

	/*
	 * If @total is 0, no two payloads have ended in the same @width bits, so assume that each
	 * payload is a different frame.
	 */
	return total ? 1 : group->count;
}

/*
 * Return how many bits at the end of the payloads in @group identify the frame. This is the width
 * for which cycle_length() finds the most frames; in a tie, the smallest width wins. Returns 0 if
 * all payloads seem to be the same frame.
 */
static int suffix_width(const struct length_group *group)
{
	int width, best = 0;

	for (width = 1; width <= MAX_SUFFIX; width++) {
		if (cycle_length(group, width) > cycle_length(group, best))
			best = width;
	}

	return best;
}

/*
 * Return '0' or '1' if bit @n has that value in all the payloads that @stats describes, or 'x' if
 * the bit varies.
 */
static char kind_of_bit(const struct bit_stats *stats, int n)
{
	return !bit_at(stats->ones, n) ? '0' : bit_at(stats->zeros, n) ? 'x' : '1';
}

/*
 * Print @before, and then a list such as "1-4,37" of the bits for which kind_of_bit() returns
 * @kind. The list numbers the bits from 1. The first @first bits of the payload are never listed.
 * If the list is empty, nothing is printed.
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
 * Describe one frame in the short form that the user can send to the project. For example,
 * "x*52 0*3 1" means 52 bits that vary, then 3 bits that are always 0, and then one bit that is
 * always 1.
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

/*
 * Sort the payloads in @group, which all have the same length, into frames by their last bits. For
 * each frame, print which bits are constant and which vary: in words to @out, and in short form to
 * @report.
 */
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
 * Compare the payloads that were sent to the address @to with the frame layout of to->model, the
 * chip that is assumed to be at that address. Returns one line of text for each difference, or ""
 * if there is none. The caller frees the text.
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
	 * Report payloads in which a bit that should be constant has the wrong value. Do so only if
	 * they make up more than 1/64 of the payloads that have a valid length, because a smaller
	 * share is probably caused by noise in the capture.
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

/*
 * Describe all payloads that were sent to the address @to. If a chip is assumed to be at that
 * address, also say whether the payloads match that chip's frame layout.
 */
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

/*
 * Describe the data that was sent to each address whose frame layout is unknown or uncertain. Then
 * print the same findings in a short form, and ask the user to send that to the project.
 */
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
