// SPDX-License-Identifier: GPL-2.0
/* Tunes a simulated LC72131 through /dev/ccb-N. */

#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"
#include "pll.h"

/* Write both input registers and read the output, in one ioctl. Returns the bits read, or -1. */
int pll_call(int fd, int divisor)
{
	uint8_t in1[3] = { divisor, divisor >> 8, 0x12 }, in2[3] = { 0, 0x30, 0x10 }, out[3] = { };
	struct ccb_dev_transfer list[] = {
		{ (uintptr_t)in2, 24, 0, 0x29, 8, 0, 0 },
		{ (uintptr_t)in1, 24, 0, 0x28, 8, 0, 0 },
		{ (uintptr_t)out, 24, 0, 0x2a, 8, CCB_DEV_READ, 0 },
	};
	struct ccb_dev_call call = { (uintptr_t)list, ARRAY_SIZE(list), 0 };

	return ioctl(fd, CCB_DEV_TRANSFER, &call) ? -1 : out[0] | out[1] << 8 | out[2] << 16;
}

/* Return whether the tuner accepts @divisor, and reports a lock 25 ms later. */
bool pll_tunes(int fd, const char *tuner, int divisor)
{
	char buf[FILE_SIZE];

	if ((pll_call(fd, divisor) & ~8) != 3 ||
	    atoi(file_line(tuner, "khz", buf)) != 100 * divisor)
		return false;
	usleep(25000);

	return pll_call(fd, divisor) == 0x0b;
}
