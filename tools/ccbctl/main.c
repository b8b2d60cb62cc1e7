// SPDX-License-Identifier: GPL-2.0
/* ccbctl: the command line. */

#include <getopt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/array.h"
#include "base/error.h"
#include "base/list.h"
#include "base/spelling.h"
#include "commands/commands.h"
#include "version.h"

static const char usage[] =
	"Usage: ccbctl COMMAND\n"
	"\n"
	"  setup [CHIP]          from a wired faceplate to a clock, by question and answer\n"
	"  list [--json]         the chips, with their lines, LEDs and keys\n"
	"  show [CHIP]           draw the panel from what is lit; --watch follows it,\n"
	"                        and --svg writes a picture to standard output\n"
	"  say TEXT              show a message over whatever ccbd shows; see 'say --help'\n"
	"  doctor                say why there is no display, and what to do\n"
	"  detect [CHIP]         find a VFD chip's frame layout by question and answer\n"
	"  map [CHIP] [-o FILE]  map the glass and keys by question and answer, and\n"
	"                        write an overlay (default: ccb-panel.dts); on a provisional\n"
	"                        layout it starts with detect, unless --no-detect\n"
	"  install FILE.dts      compile an overlay, copy it to the boot partition, and name\n"
	"                        it in config.txt\n"
	"  overlays install      copy the shipped overlays there; 'remove' takes them away.\n"
	"                        For another card, both take --boot and --root DIRECTORY\n"
	"  send ADDRESS BYTE...  write to any chip, in hexadecimal; --bits N cuts the last\n"
	"                        byte short\n"
	"  read ADDRESS BITS     read from one; both take --bus N, --ce N and --force\n"
	"  listen CAPTURE.vcd    tell what a logic analyser has seen on the bus; - is\n"
	"                        a pipe. It takes --chip NAME, --overlay FILE and --json\n"
	"  --version             print the version\n"
	"\n"
	"CHIP is a name from 'ccbctl list', a part number or a line's label.\n"
	"See also ccbctl(1).\n";

static int misuse(const char *what, const char *word)
{
	fprintf(stderr, "ccbctl: %s '%s'; try 'ccbctl --help'\n", what, word);

	return 2;
}

/* In the order in which they are checked. */
enum {
	BUS, CE, FORCE, BITS, OUTPUT, NO_DETECT, BOOT, ROOT, JSON, SVG, WATCH, CHIP, OVERLAY,
	NUM_OPTIONS
};

static const struct option options[] = {
	[BUS] = { "bus", required_argument, NULL, BUS },
	[CE] = { "ce", required_argument, NULL, CE },
	[FORCE] = { "force", no_argument, NULL, FORCE },
	[BITS] = { "bits", required_argument, NULL, BITS },
	[OUTPUT] = { "output", required_argument, NULL, OUTPUT },
	[NO_DETECT] = { "no-detect", no_argument, NULL, NO_DETECT },
	[BOOT] = { "boot", required_argument, NULL, BOOT },
	[ROOT] = { "root", required_argument, NULL, ROOT },
	[JSON] = { "json", no_argument, NULL, JSON },
	[SVG] = { "svg", no_argument, NULL, SVG },
	[WATCH] = { "watch", no_argument, NULL, WATCH },
	[CHIP] = { "chip", required_argument, NULL, CHIP },
	[OVERLAY] = { "overlay", required_argument, NULL, OVERLAY },
	/* Otherwise these short forms would be ambiguous. */
	{ "c", required_argument, NULL, CE },
	{ "o", required_argument, NULL, OUTPUT },
	{ "b", required_argument, NULL, BOOT },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

/* Each option's value: "" if it takes none, and NULL if it is not given. */
static const char *given[NUM_OPTIONS];

static int run_detect(char **operands)
{
	return detect_command(*operands);
}

static int run_doctor(char **operands)
{
	return *operands ? misuse("unexpected argument", *operands) : doctor_command();
}

static int run_help(char **operands)
{
	(void)operands;
	fputs(usage, stdout);

	return 0;
}

static int run_install(char **operands)
{
	if (!*operands)
		return misuse("no file after", "install");

	return install_command(*operands, given[ROOT], given[BOOT]);
}

static int run_list(char **operands)
{
	return *operands ? misuse("unexpected argument", *operands) : list_command(given[JSON]);
}

static int run_listen(char **operands)
{
	if (!*operands)
		return misuse("no capture after", "listen");

	return listen_command(*operands, given[CHIP], given[OVERLAY], given[JSON]);
}

static int run_map(char **operands)
{
	return map_command(*operands, given[OUTPUT] ?: "ccb-panel.dts", !given[NO_DETECT]);
}

static int run_overlays(char **operands)
{
	if (!*operands || (strcasecmp(*operands, "install") && strcasecmp(*operands, "remove")))
		return misuse("install or remove has to follow", "overlays");

	return overlays_command(!strcasecmp(*operands, "remove"), given[ROOT], given[BOOT]);
}

static int run_read(char **operands)
{
	struct raw_options raw = { given[BUS], given[CE], NULL, given[FORCE] };

	return read_command(operands, &raw);
}

/* run_line() passes say its arguments directly, unless an option comes before the command. */
static int run_say(char **operands)
{
	(void)operands;

	return misuse("the first argument has to be", "say");
}

static int run_send(char **operands)
{
	struct raw_options raw = { given[BUS], given[CE], given[BITS], given[FORCE] };

	return send_command(operands, &raw);
}

static int run_setup(char **operands)
{
	return setup_command(*operands, given[OUTPUT]);
}

static int run_show(char **operands)
{
	if (given[SVG] && given[WATCH])
		return misuse("--svg does not go with", "--watch");

	return show_command(*operands,
			    given[SVG] ? SHOW_SVG : given[WATCH] ? SHOW_WATCH : SHOW_ONCE);
}

#define TAKES(option)	(1U << (option))
#define BUS_OPTIONS	(TAKES(BUS) | TAKES(CE) | TAKES(FORCE))

static const struct command {
	const char *name;
	int (*run)(char **operands);
	unsigned int options;
	/* It may have more than one. */
	bool operands;
} commands[] = {
	{ "detect", run_detect, 0, false },
	{ "doctor", run_doctor, 0, false },
	{ "help", run_help, 0, true },
	{ "install", run_install, TAKES(BOOT) | TAKES(ROOT), false },
	{ "list", run_list, TAKES(JSON), false },
	{ "listen", run_listen, TAKES(CHIP) | TAKES(OVERLAY) | TAKES(JSON), false },
	{ "map", run_map, TAKES(OUTPUT) | TAKES(NO_DETECT), false },
	{ "overlays", run_overlays, TAKES(BOOT) | TAKES(ROOT), false },
	{ "say", run_say, 0, true },
	{ "send", run_send, BUS_OPTIONS | TAKES(BITS), true },
	{ "read", run_read, BUS_OPTIONS, true },
	{ "setup", run_setup, TAKES(OUTPUT), false },
	{ "show", run_show, TAKES(SVG) | TAKES(WATCH), false },
};

static int misplaced(int option)
{
	int takers = 0;
	size_t i;

	fputs("ccbctl: only", stderr);
	for (i = 0; i < ARRAY_SIZE(commands); i++) {
		if (commands[i].options & TAKES(option))
			fprintf(stderr, takers++ ? " and %s" : " %s", commands[i].name);
	}
	fprintf(stderr, " take%s the option '--%s'; try 'ccbctl --help'\n", takers > 1 ? "" : "s",
		options[option].name);

	return 2;
}

static int run(const struct command *command, char **operands)
{
	int option;

	if (!command->operands && operands[0] && operands[1])
		return misuse("unexpected argument", operands[1]);
	for (option = 0; option < NUM_OPTIONS; option++) {
		if (given[option] && !(command->options & TAKES(option)))
			return misplaced(option);
	}

	return command->run(operands);
}

static int run_named(const char *name, char **operands)
{
	struct strings names = { };
	char *nearest;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcasecmp(name, commands[i].name))
			return run(&commands[i], operands);
	}

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		strings_add(&names, commands[i].name);
	nearest = spelling_nearest(name, &names);
	strings_free(&names);
	if (!nearest)
		return misuse("unknown command", name);
	fprintf(stderr, "ccbctl: unknown command '%s'; did you mean %s?\n", name, nearest);
	free(nearest);

	return 2;
}

static int run_line(int argc, char **argv)
{
	int option;

	if (argc > 1 && !strcasecmp(argv[1], "say"))
		return say_command(argc - 1, argv + 1);

	while ((option = getopt_long(argc, argv, "ho:V", options, NULL)) != -1) {
		if (option == 'h')
			return run_help(NULL);
		if (option == 'V')
			return puts("ccbctl " VERSION) < 0;
		if (option == '?')
			return 2;
		given[option == 'o' ? OUTPUT : option] = optarg ?: "";
	}
	if (optind == argc) {
		fputs(usage, stderr);
		return 2;
	}

	return run_named(argv[optind], argv + optind + 1);
}

int main(int argc, char **argv)
{
	int status = run_line(argc, argv);

	flush_output();

	return status;
}
