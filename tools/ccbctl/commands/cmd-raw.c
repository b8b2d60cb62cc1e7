// SPDX-License-Identifier: GPL-2.0
/* ccbctl send and ccbctl read: one transfer through /dev/ccb-N. */

#include "include/linux/ccb-limits.h"
#include "include/uapi/linux/ccb-dev.h"
#include "../device/bus.h"
#include "commands.h"

#define MAX_BYTES	(CCB_DEV_MAX_BITS / 8)

/*
 * Parse one or two hex digits, after an optional 0x. Returns the number of digits, or 0 on error.
 */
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

/*
 * Parse @word as a number from @min to @max, or exit with a usage error. @what is the name by which
 * the error message refers to the number.
 */
static unsigned int parse_decimal(const char *command, const char *what, const char *word,
				  unsigned long min, unsigned long max)
{
	unsigned long value = strtoul(word, NULL, 10);

	if (!*word || word[strspn(word, "0123456789")] || value < min || value > max)
		die_usage(command, "%s is '%s', but has to be a decimal number from %lu to %lu",
			  what, word, min, max);

	return value;
}

/* Return a transfer with the address and the CE line that the command line gives. */
static struct ccb_dev_transfer parse_destination(const char *command, const struct arguments *args)
{
	const char *address = args->operands[0];
	struct ccb_dev_transfer transfer = { };

	transfer.addr_bits = 4 * parse_hex(address, &transfer.addr);
	if (!transfer.addr_bits && strcasecmp(address, "none"))
		die_usage(command, "'%s' is not an address: give one or two hex digits, or 'none'",
			  address);
	transfer.ce = parse_decimal(command, "--ce", args->options[OPT_CE] ?: "0", 0,
				    CCB_MAX_CE - 1);

	return transfer;
}

/* Return the number of the bus that --bus names, or of the only bus if @option is NULL. */
static int choose_bus(const char *command, const char *option)
{
	glob_t found __cleanup(globfree) = file_find("/sys/class/misc", "ccb-[0-9]*");
	int bus = option ? (int)parse_decimal(command, "--bus", option, 0, 9999) : -1;
	size_t i;

	if (!found.gl_pathc && driver_is_loaded("ccb") && !driver_is_loaded("ccb-dev"))
		die("there is no /dev/ccb-N; run 'sudo modprobe ccb-dev'");
	if (!found.gl_pathc)
		die("there is no CCB bus; run 'ccbctl doctor' to find out why");
	if (!option && found.gl_pathc > 1)
		die("there are %zu buses; name one with --bus N ('ccbctl doctor' lists the buses)",
		    found.gl_pathc);

	for (i = 0; i < found.gl_pathc; i++) {
		int number = atoi(strrchr(found.gl_pathv[i], '-') + 1);

		if (!option || number == bus)
			return number;
	}
	die("there is no bus %d; 'ls /dev/ccb-*' lists the buses", bus);
}

/* Carry out @transfer, or exit with an explanation of the failure. */
static void run_transfer(const char *command, const struct arguments *args,
			 const struct ccb_dev_transfer *transfer)
{
	int bus = choose_bus(command, args->options[OPT_BUS]);
	int error = raw_transfer(bus, transfer, args->options[OPT_FORCE]);

	if (error == EACCES)
		die("you may not use /dev/ccb-%d; join the group gpio, or use sudo", bus);
	if (error == EBUSY)
		die("a chip that has a driver would respond to address %s, so nothing was sent.\n"
		    "The transfer could garble that chip's display, or make its driver miss a key.\n"
		    "Add --force to go ahead anyway",
		    args->operands[0]);
	if (error == ENXIO)
		die("bus %d has no CE line %u; --ce counts the bus's CE lines from 0, not GPIOs",
		    bus, transfer->ce);
	if (error == EOPNOTSUPP)
		die("bus %d cannot be read: add do=GPIO to its dtoverlay line in config.txt,\n"
		    "where GPIO is the number of the GPIO that the chip's DO pin is wired to", bus);
	if (error)
		die("the transfer on /dev/ccb-%d has failed: %s", bus, strerror(error));
}

int send_command(const struct arguments *args)
{
	struct ccb_dev_transfer transfer = parse_destination("send", args);
	int i, count = args->count - 1;
	uint8_t bytes[MAX_BYTES];

	if (count > MAX_BYTES)
		die_usage("send", "a transfer has at most %d bytes, not %d", MAX_BYTES, count);
	for (i = 0; i < count; i++) {
		if (!parse_hex(args->operands[i + 1], &bytes[i]))
			die_usage("send", "'%s' is not a byte: write bytes in hex, as in db 03 12",
				  args->operands[i + 1]);
	}

	transfer.buf = (uintptr_t)bytes;
	transfer.len = 8 * count;
	if (args->options[OPT_BITS])
		transfer.len = parse_decimal("send", "--bits, for this many bytes,",
					     args->options[OPT_BITS], 8 * count - 7, 8 * count);
	run_transfer("send", args, &transfer);

	return 0;
}

int read_command(const struct arguments *args)
{
	struct ccb_dev_transfer transfer = parse_destination("read", args);
	uint8_t bytes[MAX_BYTES] = { };
	int i;

	transfer.buf = (uintptr_t)bytes;
	transfer.len = parse_decimal("read", "the number of bits", args->operands[1], 1,
				     CCB_DEV_MAX_BITS);
	transfer.flags = CCB_DEV_READ;
	run_transfer("read", args, &transfer);

	for (i = 0; 8 * i < transfer.len; i++)
		printf(i ? " %02x" : "%02x", bytes[i]);
	putchar('\n');

	return 0;
}
