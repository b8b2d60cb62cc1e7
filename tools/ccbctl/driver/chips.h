/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers' table of chips. */
#ifndef DRIVER_CHIPS_H
#define DRIVER_CHIPS_H

#include <stdbool.h>
#include <stdint.h>

struct chip_type {
	const char *compatible;
	/* The part number in lower case, as the parameter "chip" takes it. */
	const char *name;
	/* Its layout, and that at 1/3 duty if it has the choice; NULL for a dot-matrix tube. */
	const char *frames, *third_duty;
	bool provisional;
	/* 0, 4 or 8; of 4, the upper ones. */
	int address_bits;
	uint8_t address;
	/* 0 if it has no keys. */
	uint8_t read_address;
	int segments;
	/* Bit n is set if n segment pins can be ports. */
	unsigned int port_counts;
	/* P for any ports, or 0 if it counts the bits of @port_counts below. */
	int ports_code;
	/* D numbers for each such pin. */
	int commons;
	/* The segments on each grid of a VFD whose number of grids can be set, or 0. */
	int grid_segments;
	/* The lowest number of grids that can be set. */
	int min_grids;
};

/* The table ends with an entry that has no name. */
const struct chip_type *chip_types(void);
const struct chip_type *chip_type_find(const char *name);
int chip_type_commons(const struct chip_type *type);

#endif
