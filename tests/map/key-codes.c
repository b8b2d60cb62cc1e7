// SPDX-License-Identifier: GPL-2.0
/* key-codes NAME...: print the code that "ccbctl map" gives a key of each name. */

#include <stdio.h>

#include "tools/ccbctl/map/keys.h"

int main(int argc, char **argv)
{
	unsigned int code;
	int i;

	for (i = 1; i < argc; i++) {
		code = key_code(argv[i]);
		printf("%s%s\n", code ? key_name(code) : "refused",
		       key_stops_system(code) ? " (stops the system)" : "");
	}

	return 0;
}
