// SPDX-License-Identifier: GPL-2.0
/* ends STATUS|abort|null|overflow|shift: prints "text", and then ends in that way. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
	char *memory = calloc(1, argc);

	puts("text");
	fflush(stdout);

	if (!strcmp(argv[1], "abort"))
		abort();
	if (!strcmp(argv[1], "null"))
		return *argv[argc];
	if (!strcmp(argv[1], "overflow"))
		printf("%d\n", memory[strlen(argv[1])]);
	if (!strcmp(argv[1], "shift"))
		printf("%d\n", 1 << 20 * argc);
	free(memory);

	return atoi(argv[1]);
}
