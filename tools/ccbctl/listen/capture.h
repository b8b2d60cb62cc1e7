/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A capture is a logic analyser's recording. This is the parser for its file, which is a value
 * change dump (VCD) or CSV with a column of times. A wire is one channel of the analyser, a sample
 * is the levels of all wires after a change, and a tick is the capture's unit of time.
 */
#ifndef LISTEN_CAPTURE_H
#define LISTEN_CAPTURE_H

#include "../base/util.h"

#define MAX_WIRES	32
#define WIRE_NAME_SIZE	64
#define WORD_SIZE	256

/* A set of wires is a bit mask, with bit n for wire n. */
#define WIRE(n)		((uint32_t)1 << (n))
#define for_each_bit(n, set) \
	for (uint32_t left = (set); left && ((n) = __builtin_ctz(left), 1); left &= left - 1)

struct sample {
	/* The time of the change, in ticks. */
	uint64_t time;
	/* The wires that are high from @time on. */
	uint32_t levels;
};

typedef void sample_handler(void *context, struct sample sample);

struct capture {
	/* The parser calls this with @context for each time at which a wire changes. */
	sample_handler *take;
	void *context;

	int num_wires;
	char names[MAX_WIRES][WIRE_NAME_SIZE];
	/* The length of a tick, in seconds. */
	double tick;
	/* The sample rate in Hz, or 0 if the file does not state it. */
	double rate;

	/* The file begins neither like a VCD nor like CSV with a column of times. */
	bool unknown_format;
	/* The file's first @start_len bytes, from which an unknown format can be identified. */
	char start[257];
	size_t start_len;
	/* The reason why parsing has stopped, or "". */
	char error[160];
	/* The number of lines after the header that were skipped as invalid. */
	unsigned long bad_lines;
	/* The line number of the first skipped line. */
	unsigned long first_bad_line;
	/* The latest time and levels that have been read. */
	struct sample now;
	/*
	 * The part of the file that is being read. VCD_START is the initial value, which lasts
	 * until the file's first words show whether the file is a VCD or CSV.
	 */
	enum { VCD_START, VCD_HEADER, VCD_BODY, CSV_HEADER, CSV_BODY } part;

	/* The other fields are private to the parser. */

	/*
	 * The VCD keyword, such as $var, whose arguments are being read, up to its $end. VCD_VALUE
	 * is not a keyword: it means that the parser is between the two words of a change such as
	 * "b1010 !", which are a value of several bits and the variable's identifier code.
	 */
	enum { VCD_NONE, VCD_OTHER, VCD_COMMENT, VCD_TIMESCALE, VCD_VAR, VCD_VALUE } within;
	/* The rest of the current line is ignored. */
	bool skip_line;
	/* @now has changes that have not been passed to @take. */
	bool changed;
	/* The parser has read at least one VCD time stamp or CSV row, so @now.time is valid. */
	bool timed;
	unsigned long line;
	/* The word or CSV field that is being read, which has @len bytes so far. */
	char word[WORD_SIZE];
	size_t len;
	/*
	 * The words that have followed the current VCD keyword so far. While @within is VCD_VALUE,
	 * this holds the digits of the vector's value instead.
	 */
	char text[WORD_SIZE];
	int num_vars;
	/* The VCD's variables. Each stands for @width wires, starting with wire @first. */
	struct vcd_var {
		char id[16];
		int first, width;
	} vars[MAX_WIRES];
	/* The CSV column that is being read, counted from 0. */
	int column;
	/* The values of the current CSV row so far. */
	struct sample row;
	/* The number of ticks in one unit of the CSV file's time column. */
	double unit;
	/*
	 * The CSV file's first time in ticks if that time is negative, and otherwise 0. It is
	 * subtracted from all times, so that no time is negative.
	 */
	double origin;
};

void capture_init(struct capture *capture, sample_handler *take, void *context);
bool capture_feed(struct capture *capture, const char *data, size_t size);
void capture_flush(struct capture *capture);
bool capture_end(struct capture *capture);

#endif
