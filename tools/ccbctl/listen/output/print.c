// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "../../base/error.h"
#include "print.h"

/* A capture may be live, so the line goes out at once; and may never end by itself. */
void print_end(const char *text)
{
	if (puts(text) < 0 || fflush(stdout))
		die("cannot write to standard output: %m");
}

void print_address(FILE *out, int address_bits, uint8_t address)
{
	if (address_bits)
		fprintf(out, "%0*x", address_bits / 4, address >> (8 - address_bits));
	else
		fputs("none", out);
}

void print_bytes(FILE *out, const struct bits *bits)
{
	int i;

	for (i = 0; 8 * i < bits->len; i++)
		fprintf(out, i ? " %02x" : "%02x", bits->bytes[i]);
}

/* Those of "ccbctl send", or of "ccbctl read" if there is an @answer. */
void print_operands(const struct transfer *transfer, const struct bits *answer)
{
	if (transfer->ce)
		printf("--ce %d ", transfer->ce);
	if (!answer && transfer->bits.len % 8)
		printf("--bits %d ", transfer->bits.len);
	print_address(stdout, transfer->address_bits, transfer->address);
	putchar(' ');

	if (answer)
		printf("%d", answer->len);
	else
		print_bytes(stdout, &transfer->bits);
}

void print_chip(FILE *out, const struct model *model)
{
	const char *c;

	for (c = model->name; *c; c++)
		fputc(model->type ? toupper(*c) : *c, out);
	if (model_is_provisional(model))
		fputs(" (provisional layout)", out);
}

/* The chip that @target is read as, and then the others that fit. Returns how many. */
int list_chips(const struct models *models, const struct target *target, const struct model **list)
{
	const struct model *model = models->list;
	int i, known, count = 0;

	if (target->model)
		list[count++] = target->model;
	for (i = 0; i < models->count; i++, model++) {
		for (known = 0; known < count && strcmp(list[known]->name, model->name); known++)
			;
		if (known == count && target->fitting >> i & 1)
			list[count++] = model;
	}

	return count;
}
