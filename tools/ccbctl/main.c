// SPDX-License-Identifier: GPL-2.0
/* ccbctl: the command line. */

#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "ccbctl.h"

static const char usage[] =
	"Usage: ccbctl COMMAND\n"
	"\n"
	"  list                  the chips, with their lines, LEDs and keys\n"
	"  show [CHIP]           draw the panel from what is lit\n"
	"  doctor                say why there is no display, and what to do\n"
	"  map [CHIP] [-o FILE]  map the glass and keys by question and answer, and\n"
	"                        write an overlay (default: ccb-panel.dts)\n"
	"\n"
	"CHIP is a name from 'ccbctl list' or a line's label. See also ccbctl(1).\n";

static int misuse(const char *what, const char *word)
{
	fprintf(stderr, "ccbctl: %s '%s'; try 'ccbctl --help'\n", what, word);

	return 2;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "help", no_argument, NULL, 'h' },
		{ "output", required_argument, NULL, 'o' },
		{ }
	};
	const char *command, *chip, *output = NULL;
	int option;

	while ((option = getopt_long(argc, argv, "ho:", options, NULL)) != -1) {
		if (option == 'h')
			return fputs(usage, stdout) < 0;
		if (option != 'o')
			return 2;
		output = optarg;
	}
	if (optind == argc) {
		fputs(usage, stderr);
		return 2;
	}

	command = argv[optind];
	chip = argv[optind + 1];
	if (chip && argv[optind + 2])
		return misuse("unexpected argument", argv[optind + 2]);
	if (!strcmp(command, "map"))
		return map_command(chip, output ?: "ccb-panel.dts");
	if (output)
		return misuse("only map takes the option", "--output");
	if (!strcmp(command, "show"))
		return show_command(chip);
	if (!strcmp(command, "list"))
		return chip ? misuse("unexpected argument", chip) : list_command();
	if (!strcmp(command, "doctor"))
		return chip ? misuse("unexpected argument", chip) : doctor_command();

	return misuse("unknown command", command);
}
