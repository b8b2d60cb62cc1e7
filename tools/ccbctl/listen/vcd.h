/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a value change dump, in pieces of any size. */
#ifndef LISTEN_VCD_H
#define LISTEN_VCD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sample.h"

#define VCD_WORD	256
#define VCD_NAME	64

struct vcd {
	struct sample_sink sink;

	/* From the header. Both times are in seconds; @period is 0 if it names no sample rate. */
	int num_wires;
	char names[MAX_WIRES][VCD_NAME];
	double tick, period;

	/* It does not even begin like a VCD. */
	bool foreign;
	/* Why it cannot be read any further, or "". */
	char error[160];
	/* Lines among the changes that mean nothing. */
	unsigned long bad_lines, first_bad_line;

	/* The rest is the parser's own. */
	enum { VCD_START, VCD_HEADER, VCD_BODY, CSV_HEADER, CSV_BODY } part;
	enum { VCD_NONE, VCD_OTHER, VCD_COMMENT, VCD_TIMESCALE, VCD_VAR, VCD_VALUE } within;
	bool skip_line, changed, timed;
	unsigned long line;
	size_t len;
	char word[VCD_WORD], text[VCD_WORD];
	int num_vars;
	struct vcd_var {
		char id[16];
		int first, width;
	} vars[MAX_WIRES];
	struct sample now;
	/* In a CSV file: the column that is being read, counted from 0. */
	int column;
	/* In a CSV file: the values of the current row so far. */
	struct sample row;
	/* In a CSV file: the ticks for each unit of the time column. */
	double unit;
	/* In a CSV file: the first time if it is negative, in ticks. It is reported as 0. */
	double origin;
};

char *printable(char *text);
void vcd_init(struct vcd *vcd, struct sample_sink sink);
bool vcd_feed(struct vcd *vcd, const char *data, size_t size);
void vcd_flush(struct vcd *vcd);
bool vcd_end(struct vcd *vcd);

#endif
