// SPDX-License-Identifier: GPL-2.0
/* Prints the drivers' table of chips as JSON, for update.py. */

#include <stdio.h>

#include "tools/ccbctl/driver/chips.h"

int main(void)
{
	const struct chip_type *type;

	for (type = chip_types(); type->name; type++) {
		printf("%c{\"compatible\": \"%s\", \"name\": \"%s\", \"provisional\": %d, ",
		       type == chip_types() ? '[' : ',', type->compatible, type->name,
		       type->provisional);
		printf("\"address\": %d, \"address_bits\": %d, \"read_address\": %d, ",
		       type->address, type->address_bits, type->read_address);
		printf("\"frames\": \"%s\", \"third_duty\": \"%s\", \"original\": \"%s\"}\n",
		       type->frames ?: "", type->third_duty ?: "", type->original ?: "");
	}

	return puts("]") < 0;
}
