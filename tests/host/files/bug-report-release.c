// SPDX-License-Identifier: GPL-2.0
/* Prints the kernel release in argv[1] as a bug report would. */

#include <sys/utsname.h>

#include "tools/ccbctl/doctor/doctor.h"

static const char *release;

/* Replaces the C library's function. */
int uname(struct utsname *kernel)
{
	snprintf(kernel->release, sizeof(kernel->release), "%s", release);

	return 0;
}

int main(int argc, char **argv)
{
	release = argv[argc - 1];
	for_bug_report = true;
	puts(printable_release());

	return 0;
}
