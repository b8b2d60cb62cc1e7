// SPDX-License-Identifier: GPL-2.0
/*
 * Calls of /dev/ccb-N that ccbctl does not make.
 *
 *	raw DEV tune TUNER COUNT MS	tune an LC72131 and wait for its lock, every MS
 *					milliseconds; prints how often all was right
 *	raw DEV busy			tune and read until a call fails; exits with its errno
 *	raw DEV largest			make the largest call; prints "ok" or the error
 *	raw DEV wrong			prints each bad call that is not refused as it should be
 */

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"
#include "pll.h"

static int fd;

static void tune(const char *tuner, int count, int ms)
{
	int right = 0;

	while (count--) {
		right += pll_tunes(fd, tuner, 982 + count % 200);
		usleep(ms * 1000);
	}
	printf("%d\n", right);
}

static void largest(void)
{
	static uint8_t bits[CCB_DEV_MAX_BITS / 8];
	struct ccb_dev_transfer transfer = { (uintptr_t)bits, CCB_DEV_MAX_BITS, 0, 0x28, 8, 0, 0 };
	struct ccb_dev_transfer list[CCB_DEV_MAX_TRANSFERS];
	struct ccb_dev_call call = { (uintptr_t)list, ARRAY_SIZE(list), 0 };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(list); i++)
		list[i] = transfer;
	puts(ioctl(fd, CCB_DEV_TRANSFER, &call) ? strerrorname_np(errno) : "ok");
}

static void expect(const char *what, int result, int error)
{
	if (result != -1 || errno != error)
		printf("%s: %s\n", what, result ? strerrorname_np(errno) : "taken");
}

static void wrong(const char *path)
{
	static uint8_t bits[CCB_DEV_MAX_BITS / 8];
	const __u64 buf = (uintptr_t)bits;
	const struct {
		const char *what;
		struct ccb_dev_transfer transfer;
		int error;
	} cases[] = {
		{ "no bits", { buf, 0, 0, 0x28, 8, 0, 0 }, EINVAL },
		{ "too many", { buf, CCB_DEV_MAX_BITS + 1, 0, 0x28, 8, 0, 0 }, EINVAL },
		{ "5 address bits", { buf, 8, 0, 0x08, 5, 0, 0 }, EINVAL },
		{ "12 address bits", { buf, 8, 0, 0x28, 12, 0, 0 }, EINVAL },
		{ "a wide address", { buf, 8, 0, 0x10, 4, 0, 0 }, EINVAL },
		{ "an unknown flag", { buf, 8, 0, 0x28, 8, 2, 0 }, EINVAL },
		{ "reserved", { buf, 8, 0, 0x28, 8, 0, 1 }, EINVAL },
		{ "no such CE", { buf, 8, 1, 0x28, 8, 0, 0 }, ENXIO },
		{ "a driver's", { buf, 8, 0, 0x41, 8, 0, 0 }, EBUSY },
		{ "no buffer", { 0, 8, 0, 0x28, 8, 0, 0 }, EFAULT },
		{ "a constant one", { (uintptr_t)"a", 8, 0, 0x2a, 8, CCB_DEV_READ, 0 }, EFAULT },
	};
	struct ccb_dev_transfer list[CCB_DEV_MAX_TRANSFERS + 1];
	struct ccb_dev_call call = { (uintptr_t)list, 2, 0 };
	size_t i;

	/* Put each bad transfer after a valid one, which must not be sent either. */
	for (i = 0; i < ARRAY_SIZE(list); i++)
		list[i] = (struct ccb_dev_transfer) { buf, 24, 0, 0x29, 8, 0, 0 };
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		list[1] = cases[i].transfer;
		expect(cases[i].what, ioctl(fd, CCB_DEV_TRANSFER, &call), cases[i].error);
	}
	list[1] = list[0];

	expect("read-only", ioctl(open(path, O_RDONLY), CCB_DEV_TRANSFER, &call), EBADF);
	expect("another ioctl", ioctl(fd, CCB_DEV_TRANSFER + 1, &call), ENOTTY);
	expect("no call", ioctl(fd, CCB_DEV_TRANSFER, NULL), EFAULT);
	expect("write()", write(fd, bits, 3), EINVAL);
	call.count = 0;
	expect("an empty list", ioctl(fd, CCB_DEV_TRANSFER, &call), EINVAL);
	call.count = ARRAY_SIZE(list);
	expect("a long one", ioctl(fd, CCB_DEV_TRANSFER, &call), EINVAL);
	call = (struct ccb_dev_call) { (uintptr_t)list, 1, 2 };
	expect("a call's flag", ioctl(fd, CCB_DEV_TRANSFER, &call), EINVAL);
	call = (struct ccb_dev_call) { 0, 1, 0 };
	expect("no list", ioctl(fd, CCB_DEV_TRANSFER, &call), EFAULT);
}

int main(int argc, char **argv)
{
	fd = argc > 2 ? open(argv[1], O_RDWR) : -1;
	if (fd < 0)
		die("no bus; see the top of raw.c");

	if (!strcmp(argv[2], "busy")) {
		while (pll_call(fd, 987) >= 0)
			;
		return errno;
	}
	if (!strcmp(argv[2], "tune") && argc == 6)
		tune(argv[3], atoi(argv[4]), atoi(argv[5]));
	else if (!strcmp(argv[2], "largest"))
		largest();
	else if (!strcmp(argv[2], "wrong"))
		wrong(argv[1]);
	else
		die("see the top of raw.c");

	return 0;
}
