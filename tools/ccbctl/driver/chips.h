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
	/* For a clone, the compatible string of the chip that it copies; otherwise NULL. */
	const char *original;
	/* The frame layout, with semicolons between frames. NULL for a dot-matrix VFD chip. */
	const char *frames;
	/*
	 * The frame layout for 1/3 duty, in which each pin drives three segments instead of four.
	 * NULL if the chip's duty cannot be chosen.
	 */
	const char *third_duty;
	/* Whether the frame layout is only a guess. */
	bool provisional;
	/* How many of the address's upper bits the chip decodes: 0, 4 or 8. */
	int address_bits;
	uint8_t address;
	/* The address from which key data is read, or 0 if the chip has no keys. */
	uint8_t read_address;
	/* The number of display data bits, which is also the highest D number. */
	int segments;
	/* Bit n is set if the chip can turn n segment pins into general-purpose outputs (ports). */
	unsigned int port_counts;
	/*
	 * The value to send in the chip's setting P to turn segment pins into ports. If this is 0,
	 * the value depends on the number of ports wanted: it is 0 for the smallest number in
	 * @port_counts, 1 for the next, and so on.
	 */
	int ports_code;
	/*
	 * The number of segments that one segment pin drives. It is set only for chips with ports.
	 */
	int commons;
	/* The segments on each grid of a VFD whose number of grids can be set; otherwise 0. */
	int grid_segments;
	/*
	 * The lowest number of grids that can be set. It applies only if @grid_segments is not 0.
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
