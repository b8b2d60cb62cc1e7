// SPDX-License-Identifier: GPL-2.0

#include "header.h"

/* 0 if it is on none. */
int header_pin(unsigned int gpio)
{
	static const unsigned char pins[HEADER_GPIOS] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return gpio < HEADER_GPIOS ? pins[gpio] : 0;
}
