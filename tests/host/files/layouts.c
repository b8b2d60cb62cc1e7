// SPDX-License-Identifier: GPL-2.0
/* Print the frame layout that the driver's table has for a chip: layouts CHIP frames|third_duty */

#include <stdio.h>
#include <string.h>

#include "tools/ccbctl/driver/chips.h"

int main(int argc, char **argv)
{
	const struct chip_type *type = argc == 3 ? chip_type_find(argv[1]) : NULL;

	if (!type)
		return 2;
	puts((strcmp(argv[2], "frames") ? type->third_duty : type->frames) ?: "");

	return 0;
}
