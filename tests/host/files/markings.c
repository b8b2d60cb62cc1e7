// SPDX-License-Identifier: GPL-2.0
/* Print the chip that ccbctl takes a marking for, or else its explanation: markings MARKING */

#include <stdio.h>

#include "tools/ccbctl/driver/chips.h"

int main(int argc, char **argv)
{
	const struct chip_type *type;

	if (argc != 2)
		return 2;
	type = chip_type_printed(argv[1]);
	puts(type ? type->name : chip_unknown_message(argv[1]));

	return 0;
}
