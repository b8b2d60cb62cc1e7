// SPDX-License-Identifier: GPL-2.0
/*
 * Describes the payloads to each address whose frame layout is unknown or uncertain, so that the
 * user can work out the layout or report it.
 */

#include "output.h"
#include "version.h"

/* Return whether a group has payloads, and is not just the result of lost or extra clocks. */
static bool is_real(const struct recipient *to, const struct length_group *group)
{
	return group->count && !is_miscounted(to, group->len);
}

/* Return how many different endings of @width bits take turns, or 1 if they do not take turns. */
static unsigned long cycle_length(const struct length_group *group, int width)
{
	unsigned long total = 0;
	int i;

	for (i = 0; i <= NUM_ENDINGS; i++)
		total += group->returns[width][i];
	for (i = 2; i <= 1 << width; i++) {
		if (group->returns[width][i] > total * 2 / 3)
			return i;
	}

	/* If no ending has come twice, the capture has a single update. */
	return total ? 1 : group->count;
}

/* Return how many of the last bits tell the frames of an update apart. */
static int ending_width(const struct length_group *group)
{
	int width, best = 0;

	for (width = 1; width <= MAX_ENDING; width++) {
		if (cycle_length(group, width) > (best ? cycle_length(group, best) : 1))
			best = width;
	}

	return best;
}

/* Return the statistics of the payloads whose last @width bits have the value @ending. */
static struct bit_stats sum_stats(const struct length_group *group, int width, int ending)
{
	struct bit_stats sum = { };
	int i, n;

	for (n = ending; n < NUM_ENDINGS; n += 1 << width) {
		sum.count += group->by_ending[n].count;
		if (group->by_ending[n].count)
			sum.example = group->by_ending[n].example;
		for (i = 0; i < FRAME_BYTES; i++) {
			sum.zeros[i] |= group->by_ending[n].zeros[i];
			sum.ones[i] |= group->by_ending[n].ones[i];
		}
	}

	return sum;
}

/* Return '0' or '1' if bit @n has always had that value, and 'x' if it has changed. */
static char kind_of_bit(const struct bit_stats *stats, int n)
{
	return !bit_at(stats->ones, n) ? '0' : bit_at(stats->zeros, n) ? 'x' : '1';
}

/*
 * Print @before and the positions, counted from 1, of the bits of one @kind. Bits below index
 * @first are left out. Nothing is printed if there are no such bits.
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

/* Print, for each frame of one length, which bits are constant and which change. */
static void print_group(FILE *out, const struct length_group *group)
{
	struct bit_stats stats = sum_stats(group, 0, 0);
	int n, ending, width = ending_width(group);

	fprintf(out, "  %d bits", group->len);
	print_bits(out, ", told apart by ", &stats, 'x', group->len - width);
	fputc('\n', out);

	for (ending = 0; ending < 1 << width; ending++) {
		stats = sum_stats(group, width, ending);
		if (!stats.count)
			continue;

		fprintf(out, "    %lu%s", stats.count, width ? " ending in " : " in all");
		for (n = width; n--;)
			fputc('0' + (ending >> n & 1), out);
		print_bits(out, "; always 0: ", &stats, '0', 0);
		print_bits(out, "; always 1: ", &stats, '1', 0);
		print_bits(out, "; changing: ", &stats, 'x', 0);
		fputc('\n', out);
	}
}

/* Return whether the recipient's layout has no frame for the payloads of a group. */
static bool lacks_length(const struct recipient *to, const struct length_group *group)
{
	return is_real(to, group) && to->model->frames &&
	       !frames_have_length(to->model->frames, group->len);
}

/* Return whether too many payloads have wrong fixed bits to blame a bad capture. */
static bool has_other_bits(const struct recipient *to)
{
	return to->fit->sized - to->fit->matching > to->fit->sized / 64;
}

/* Return whether the payloads agree with the layout. This is stricter than to->agrees. */
static bool agrees(const struct recipient *to)
{
	const struct length_group *group;

	for_each_group(group, to) {
		if (lacks_length(to, group))
			return false;
	}

	return to->agrees && !has_other_bits(to);
}

/* Print the ways in which the payloads differ from the recipient's layout. */
static void print_differences(FILE *out, const struct recipient *to)
{
	struct bit_stats wrong = { .example.len = FRAME_BITS };
	const struct length_group *group;

	fputs("  They do not agree with the layout in use", out);
	for_each_group(group, to) {
		if (lacks_length(to, group))
			fprintf(out, "; it has no frame of %d bits", group->len);
	}
	if (has_other_bits(to)) {
		fprintf(out, "; %lu have other fixed bits", to->fit->sized - to->fit->matching);
		memcpy(wrong.ones, to->fit->wrong, FRAME_BYTES);
		print_bits(out, ", at ", &wrong, '1', 0);
	}
	fputs(".\n", out);
}

/* Describe all payloads to one address, and compare them with the layout if there is one. */
static void print_frames(FILE *out, const struct recipient *to)
{
	const struct length_group *group;

	print_address(out, "\nFrames to address ", to->address_bits, to->address);
	fprintf(out, ", %s:\n", to->model ? to->model->title : "for which there is no layout");
	for_each_group(group, to) {
		if (is_real(to, group))
			print_group(out, group);
	}

	if (to->model && agrees(to))
		fputs("  Their lengths and fixed bits agree with the layout in use.\n", out);
	else if (to->model)
		print_differences(out, to);
	else if (to->address == chip_type_find("lc75823")->address)
		fputs("  If the chip is an LC75823 or a clone, add --chip lc75823.\n", out);
}

/* Print one frame in the notation of frame layouts, with x for the bits that change. */
static void print_notation(FILE *out, const struct bit_stats *stats)
{
	int n, run, len = stats->example.len;
	char kind;

	fprintf(out, "  %lu of %d bits:", stats->count, len);
	for (n = 0; n < len; n += run) {
		kind = kind_of_bit(stats, n);
		for (run = 1; n + run < len && kind_of_bit(stats, n + run) == kind; run++)
			;
		fprintf(out, run > 1 ? " %c*%d" : " %c", kind, run);
	}
	print_bytes(out, ", such as ", &stats->example);
	fputc('\n', out);
}

/* Print the compact description of one address that the user can send to the project. */
static void print_compact(FILE *out, const struct recipient *to)
{
	const struct length_group *group;
	struct bit_stats stats;
	int ending, width;

	print_address(out, "  ccbctl " VERSION ", address ", to->address_bits, to->address);
	if (to->model)
		fprintf(out, ", %s%s: %s", to->model->title,
			to->model->custom ? " with onnn,frames" : "",
			agrees(to) ? "agrees" : "does not agree");
	fputc('\n', out);

	for_each_group(group, to) {
		width = ending_width(group);
		for (ending = 0; is_real(to, group) && ending < 1 << width; ending++) {
			stats = sum_stats(group, width, ending);
			if (stats.count)
				print_notation(out, &stats);
		}
	}
}

static bool is_uncertain(const struct recipient *to)
{
	return !to->agrees || to->model->custom || to->model->provisional;
}

/* Describe each address with an uncertain layout, first in words and then in compact form. */
void print_layout_report(FILE *out, const struct traffic *traffic)
{
	const struct recipient *to;
	bool any = false;

	for_each_recipient(to, traffic) {
		if (is_uncertain(to))
			print_frames(out, to);
		any |= is_uncertain(to);
	}

	if (any)
		fputs("\nFor a report, paste these lines and add the chip's marking:\n", out);
	for_each_recipient(to, traffic) {
		if (is_uncertain(to))
			print_compact(out, to);
	}
}
