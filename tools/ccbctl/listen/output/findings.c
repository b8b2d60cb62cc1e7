// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../panel/segments.h"
#include "findings.h"
#include "print.h"
#include "version.h"

#define for_each_shape(shape, target) \
	for ((shape) = NULL; ((shape) = next_shape(target, shape));)

/* But for those that are damage. */
static const struct shape *next_shape(const struct target *target, const struct shape *shape)
{
	for (shape = shape ? shape + 1 : target->shapes; shape < target->shapes + MAX_SHAPES;
	     shape++) {
		if (shape->count && !target_miscounts(target, shape->len))
			return shape;
	}

	return NULL;
}

static bool is_in_doubt(const struct target *target)
{
	const struct model *model = target->model;

	return !model || !target->agrees || model->custom || model_is_provisional(model);
}

static char kind_of_bit(const struct pattern *pattern, int n)
{
	if (!bit_at(pattern->ones, n))
		return '0';

	return bit_at(pattern->zeros, n) ? 'x' : '1';
}

/* Positions are listed as D numbers are. Nothing is printed if there are none. */
static void print_positions(FILE *out, const char *before, const struct segments *positions)
{
	char *list = segments_format(positions);

	if (*list)
		fprintf(out, "%s%s", before, list);
	free(list);
}

static void print_kind(FILE *out, const char *before, const struct pattern *pattern, char kind,
		       int first)
{
	struct segments positions = { };
	int n;

	for (n = first; n < pattern->example.len; n++)
		positions.has[n + 1] = kind_of_bit(pattern, n) == kind;
	print_positions(out, before, &positions);
}

static void print_shape(FILE *out, const struct shape *shape)
{
	struct pattern pattern = shape_pattern(shape, 0, 0);
	int n, ending, width = shape_ending(shape);

	fprintf(out, "  %d bits", shape->len);
	print_kind(out, ", told apart by ", &pattern, 'x', shape->len - width);
	fputc('\n', out);

	for (ending = 0; ending < 1 << width; ending++) {
		pattern = shape_pattern(shape, width, ending);
		if (!pattern.count)
			continue;

		fprintf(out, "    %lu%s", pattern.count, width ? " ending in " : " in all");
		for (n = width; n--;)
			fputc('0' + (ending >> n & 1), out);
		print_kind(out, "; always 0: ", &pattern, '0', 0);
		print_kind(out, "; always 1: ", &pattern, '1', 0);
		print_kind(out, "; changing: ", &pattern, 'x', 0);
		fputc('\n', out);
	}
}

static bool lacks_length(const struct target *target, const struct shape *shape)
{
	return target->model->frames && !frames_have_length(target->model->frames, shape->len);
}

/* One slip among many frames is damage. */
static bool has_other_bits(const struct target *target)
{
	return target->fit->sized - target->fit->whole > target->fit->sized / 64;
}

static bool agrees(const struct target *target)
{
	const struct shape *shape;

	for_each_shape(shape, target) {
		if (lacks_length(target, shape))
			return false;
	}

	return target->agrees && !has_other_bits(target);
}

static void print_verdict(FILE *out, const struct target *target)
{
	struct segments wrong = { };
	const struct shape *shape;
	int n;

	if (agrees(target)) {
		fputs("  Their lengths and fixed bits agree with the layout in use.\n", out);
		return;
	}

	fputs("  They do not agree with the layout in use", out);
	for_each_shape(shape, target) {
		if (lacks_length(target, shape))
			fprintf(out, "; it has no frame of %d bits", shape->len);
	}
	if (has_other_bits(target)) {
		for (n = 0; n < FRAME_BITS; n++)
			wrong.has[n + 1] = bit_at(target->fit->wrong, n);
		fprintf(out, "; %lu have other fixed bits",
			target->fit->sized - target->fit->whole);
		print_positions(out, ", at ", &wrong);
	}
	fputs(".\n", out);
}

static void print_frames(FILE *out, const struct target *target)
{
	const struct shape *shape;

	fputs("\nFrames to address ", out);
	print_address(out, target->address_bits, target->address);
	if (target->model) {
		fputs(", ", out);
		print_chip(out, target->model);
	}
	fputs(target->model ? ":\n" : ", for which there is no layout:\n", out);

	for_each_shape(shape, target)
		print_shape(out, shape);
	if (target->model)
		print_verdict(out, target);
	else if (target->address == chip_type_find("lc75823")->address)
		fputs("  If the chip is an LC75823 or a clone, add --chip lc75823.\n", out);
}

/* In the notation of layouts, with x for the bits that change. */
static void paste_pattern(FILE *out, const struct pattern *pattern)
{
	int n, run, len = pattern->example.len;

	fprintf(out, "  %lu of %d bits:", pattern->count, len);
	for (n = 0; n < len; n += run) {
		for (run = 1; n + run < len &&
		     kind_of_bit(pattern, n + run) == kind_of_bit(pattern, n); run++)
			;
		fprintf(out, run > 1 ? " %c*%d" : " %c", kind_of_bit(pattern, n), run);
	}
	fputs(", such as ", out);
	print_bytes(out, &pattern->example);
	fputc('\n', out);
}

static void paste_target(FILE *out, const struct target *target)
{
	const struct shape *shape;
	struct pattern pattern;
	int ending, width;

	fputs("  ccbctl " VERSION ", address ", out);
	print_address(out, target->address_bits, target->address);
	if (target->model) {
		fputs(", ", out);
		print_chip(out, target->model);
		fputs(target->model->custom ? " with onnn,frames" : "", out);
		fputs(agrees(target) ? ": agrees" : ": does not agree", out);
	}
	fputc('\n', out);

	for_each_shape(shape, target) {
		width = shape_ending(shape);
		for (ending = 0; ending < 1 << width; ending++) {
			pattern = shape_pattern(shape, width, ending);
			if (pattern.count)
				paste_pattern(out, &pattern);
		}
	}
}

void report_print(FILE *out, const struct census *census)
{
	const struct target *target, *end = census->targets + census->num_targets;
	bool any = false;

	for (target = census->targets; target < end; target++) {
		if (is_in_doubt(target))
			print_frames(out, target);
		any |= is_in_doubt(target);
	}

	if (any)
		fputs("\nFor a report, paste these lines and add the chip's marking:\n", out);
	for (target = census->targets; target < end; target++) {
		if (is_in_doubt(target))
			paste_target(out, target);
	}
}
