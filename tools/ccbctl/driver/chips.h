/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers' table of chips, in a form that does not need the kernel's headers. */
#ifndef DRIVER_CHIPS_H
#define DRIVER_CHIPS_H

#include <stdbool.h>
#include <stdint.h>

struct chip_type {
	const char *compatible;
	/* The part number in lower case, as the overlay parameter "chip" takes it. */
	const char *name;
	/*
	 * If the chip is a clone (another maker's copy of a chip), the compatible string of the
	 * original; otherwise NULL.
	 */
	const char *original;
	/*
	 * The frame layout: text that says what each bit of each write (frame) means, with
	 * semicolons between the frames. NULL for a dot-matrix VFD chip.
	 */
	const char *frames;
	/*
	 * The frame layout for 1/3 duty, in which each pin drives three segments instead of four.
	 * NULL if the chip's duty cannot be chosen.
	 */
	const char *third_duty;
	/* Whether the frame layout is only a guess. */
	bool provisional;
	/*
	 * The number of address bits that the chip checks: all 8, only the upper 4, or 0 if the
	 * chip takes no address.
	 */
	int address_bits;
	uint8_t address;
	/* The address from which key data is read, or 0 if the chip has no keys. */
	uint8_t read_address;
	/* The number of display data bits. The datasheets call these bits D1, D2 and so on. */
	int segments;
	/*
	 * The possible numbers of general-purpose outputs (ports), as a bit mask. Bit n is set if
	 * the chip can turn exactly n of its segment pins into ports.
	 */
	unsigned int port_counts;
	/*
	 * The value to send in the chip's control field P when ports are wanted. It is set for a
	 * chip that has only one possible number of ports, apart from none.
	 *
	 * For other chips it is 0, and P is an index, from 0, into the numbers that @port_counts
	 * allows. For example, if they are 0, 2, 3 and 4, then P = 1 gives 2 ports.
	 */
	int ports_code;
	/*
	 * The number of segments that one segment pin drives. The drivers' table gives it only for
	 * chips that can have ports; for other chips it is 0.
	 */
	int commons;
	/*
	 * The number of segments on each grid of a VFD, if the chip can be told how many grids to
	 * scan; otherwise 0.
	 */
	int grid_segments;
	/*
	 * The smallest number of VFD grids that the chip can be told to scan. It applies only if
	 * @grid_segments is not 0.
	 */
	int min_grids;
};

const struct chip_type *chip_types(void);
const struct chip_type *chip_type_find(const char *name);
int chip_type_commons(const struct chip_type *type);

/* names.c */
const struct chip_type *chip_type_printed(const char *text);
char *chip_unknown_message(const char *marking);

#endif
