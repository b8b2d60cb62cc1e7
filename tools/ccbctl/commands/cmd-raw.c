// SPDX-License-Identifier: GPL-2.0
/* ccbctl send and ccbctl read: one transfer through /dev/ccb-N. */

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "include/linux/ccb-limits.h"
#include "include/uapi/linux/ccb-dev.h"
#include "../base/error.h"
#include "../base/text.h"
#include "../device/bus.h"
#include "commands.h"

#define MAX_BYTES	(CCB_DEV_MAX_BITS / 8)

#define refuse(...)	(fprintf(stderr, "ccbctl: " __VA_ARGS__), fputc('\n', stderr), exit(2))

/* Returns the number of digits, or 0 unless @word is one or two of them. */
static int parse_hex(const char *word, uint8_t *value)
{
	size_t len;

	word += strncasecmp(word, "0x", 2) ? 0 : 2;
	len = strlen(word);
	if (len > 2 || strspn(word, "0123456789abcdefABCDEF") != len)
		return 0;
	*value = strtoul(word, NULL, 16);

	return len;
}

static unsigned int parse_decimal(const char *what, const char *word, unsigned long min,
				  unsigned long max)
{
	unsigned long value = strtoul(word, NULL, 10);

	if (!*word || word[strspn(word, "0123456789")] || value < min || value > max)
		refuse("%s is '%s', but has to be a decimal number from %lu to %lu", what, word,
		       min, max);

	return value;
}

static struct ccb_dev_transfer aim(const char *address, const struct raw_options *options)
{
	struct ccb_dev_transfer transfer = { };

	if (strcasecmp(address, "none")) {
		transfer.addr_bits = 4 * parse_hex(address, &transfer.addr);
		if (!transfer.addr_bits)
			refuse("'%s' is no address: give two hex digits, one for 4 bits, or none",
			       address);
	}
	if (options->ce)
		transfer.ce = parse_decimal("--ce", options->ce, 0, CCB_MAX_CE - 1);

	return transfer;
}

/* That of the bus that is named, or else of the only one. */
static char *find_device(const char *bus)
{
	unsigned int number = bus ? parse_decimal("--bus", bus, 0, 9999) : 0;
	glob_t found = raw_devices();
	char *name = format("ccb-%u", number), *path;
	size_t i;

	if (!found.gl_pathc && driver_is_loaded("ccb") && !driver_is_loaded("ccb-dev"))
		die("there is no /dev/ccb-N; run 'sudo modprobe ccb-dev'");
	if (!found.gl_pathc)
		die("there is no bus; 'ccbctl doctor' says why");
	for (i = 0; i < found.gl_pathc && strcmp(base_name(found.gl_pathv[i]), name); i++)
		;
	if (bus && i == found.gl_pathc)
		die("there is no bus %u; 'ls /dev/ccb-*' shows those that there are", number);
	if (!bus && found.gl_pathc > 1)
		die("there are %zu buses; name one with --bus N, which 'ccbctl doctor' tells",
		    found.gl_pathc);

	path = format("/dev/%s", bus ? name : base_name(found.gl_pathv[0]));
	globfree(&found);
	free(name);

	return path;
}

static void transfer(const struct ccb_dev_transfer *wish, const char *address,
		     const struct raw_options *options)
{
	struct ccb_dev_call call = { (uintptr_t)wish, 1, options->force ? CCB_DEV_FORCE : 0 };
	char *path = find_device(options->bus);
	int fd = open(path, O_RDWR);

	if (fd < 0 && errno == EACCES)
		die("you may not use %s; that takes the group gpio, or sudo", path);
	if (fd < 0)
		die("%s: %m", path);

	if (!ioctl(fd, CCB_DEV_TRANSFER, &call)) {
		close(fd);
		free(path);
	} else if (errno == EBUSY) {
		die("a chip that has a driver would hear the address %s; --force goes ahead anyway",
		    address);
	} else if (errno == ENXIO) {
		die("%s has no CE line %u; they count from 0, and are no GPIO numbers", path,
		    wish->ce);
	} else if (errno == EOPNOTSUPP) {
		die("%s cannot be read: its overlay needs the parameter do", path);
	} else {
		die("%s: %m", path);
	}
}

int send_command(char **operands, const struct raw_options *options)
{
	struct ccb_dev_transfer wish;
	uint8_t bytes[MAX_BYTES];
	unsigned int count;

	if (!operands[0] || !operands[1])
		refuse("send needs an address and bytes, as in 'ccbctl send 28 db 03 12'");

	wish = aim(operands[0], options);
	for (count = 0; operands[count + 1]; count++) {
		if (count == MAX_BYTES)
			refuse("a transfer has at most %u bytes", MAX_BYTES);
		if (!parse_hex(operands[count + 1], &bytes[count]))
			refuse("'%s' is no byte: give each by itself, in hex, as in db 03 12",
			       operands[count + 1]);
	}

	wish.buf = (uintptr_t)bytes;
	wish.len = options->bits ? parse_decimal("--bits, for these bytes,", options->bits,
						 8 * count - 7, 8 * count) : 8 * count;
	transfer(&wish, operands[0], options);

	return 0;
}

int read_command(char **operands, const struct raw_options *options)
{
	uint8_t bytes[MAX_BYTES] = { };
	struct ccb_dev_transfer wish;
	int i;

	if (!operands[0] || !operands[1] || operands[2])
		refuse("read needs an address and a number of bits, as in 'ccbctl read 2a 24'");

	wish = aim(operands[0], options);
	wish.buf = (uintptr_t)bytes;
	wish.len = parse_decimal("the number of bits", operands[1], 1, CCB_DEV_MAX_BITS);
	wish.flags = CCB_DEV_READ;
	transfer(&wish, operands[0], options);

	for (i = 0; 8 * i < wish.len; i++)
		printf(i ? " %02x" : "%02x", bytes[i]);
	putchar('\n');

	return 0;
}
