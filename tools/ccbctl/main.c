// SPDX-License-Identifier: GPL-2.0
/* Parses the command line of ccbctl, prints its help, and starts the command. */

#include <getopt.h>
#include <limits.h>

#include "commands/commands.h"
#include "version.h"

/*
 * Return values of getopt_long(). It returns OPERAND for an argument that is not an option. For an
 * entry of options[], it returns LONG_OPTION plus the entry's enum option_id.
 */
enum { OPERAND = 1, LONG_OPTION = 256 };

#define CHIP_HELP \
	"CHIP is a part number, or the name of a chip or text line from 'ccbctl list'.\n"

static const struct option_help {
	const char *name;
	/* What the help calls the option's value, or "" if the option takes no value. */
	const char *value;
	const char *text;
} options[NUM_OPTIONS] = {
	[OPT_BUS] = { "bus", "N", "use /dev/ccb-N; needed if there are several buses" },
	[OPT_CE] = { "ce", "N", "use the bus's CE signal N, counted from 0 (default: 0)" },
	[OPT_FORCE] = { "force", "", "allow an address that a display driver is using" },
	[OPT_BITS] = { "bits", "N", "send only the first N bits, to cut the last byte short" },
	[OPT_OUTPUT] = { "output", "FILE", "write the overlay's source to FILE; -o is the same" },
	[OPT_NO_DETECT] = { "no-detect", "", "skip the 'detect' step that a VFD chip may need" },
	[OPT_BOOT] = { "boot", "DIRECTORY", "work on another SD card's boot partition" },
	[OPT_ROOT] = { "root", "DIRECTORY", "where that SD card's root file system is mounted" },
	[OPT_JSON] = { "json", "", "print JSON, for programs" },
	[OPT_SVG] = { "svg", "", "write an SVG drawing of one chip to standard output" },
	[OPT_WATCH] = { "watch", "", "draw again whenever the display changes, until Ctrl-C" },
	[OPT_CHIP] = { "chip", "NAME", "the part number of the display chip, if you know it" },
	[OPT_OVERLAY] = { "overlay", "FILE", "decode text and icons with this overlay" },
	[OPT_FOR] = { "for", "SECONDS", "how long the message stays; 0 means until replaced" },
	[OPT_PRIORITY] = { "priority", "N", "a message hides those with a lower N (default: 0)" },
	[OPT_ID] = { "id", "NAME", "replace the earlier message that has the same NAME" },
	[OPT_SOCKET] = { "socket", "PATH", "ccbd's socket (default: " MESSAGE_SOCKET ")" },
	[OPT_REPORT] = { "report", "", "print a text to paste into a public bug report" },
};

#define TAKES(option)	(1U << OPT_##option)
#define BUS_OPTIONS	(TAKES(BUS) | TAKES(CE) | TAKES(FORCE))
#define SAY_OPTIONS	(TAKES(FOR) | TAKES(PRIORITY) | TAKES(ID) | TAKES(SOCKET))
#define CARD_OPTIONS	(TAKES(BOOT) | TAKES(ROOT))

/* The commands, in the order in which the help lists them. */
enum command_id {
	SETUP, LIST, SHOW, SAY, DOCTOR, DETECT, MAP, INSTALL, OVERLAYS, SEND, READ, LISTEN, HELP,
	NUM_COMMANDS
};

static const struct command {
	const char *name;
	/* The arguments other than options, as the help shows them. */
	const char *operands;
	int min_operands, max_operands;
	/* The options that the command accepts, as a mask of TAKES() bits. */
	unsigned int options;
	/* The command's line in the list of commands. */
	const char *summary;
	/* The text of the command's own help. */
	const char *description;
	const char *example;
} commands[NUM_COMMANDS] = {
	[SETUP] = { "setup", "[CHIP]", 0, 1, TAKES(OUTPUT),
		"set up a newly wired faceplate; start here",
		"Ask which chip the faceplate has and how it is wired, find out what each segment\n"
		"is, check the result with test texts, and install an overlay so that the\n"
		"display works now and after a reboot. If you stop, run the same command again\n"
		"to continue. To work on a faceplate that is running already, name its chip.\n"
		CHIP_HELP,
		"sudo ccbctl setup" },
	[LIST] = { "list", "", 0, 0, TAKES(JSON),
		"list the chips and their devices",
		"List each chip with the files that control its text lines (rows of characters),\n"
		"icons (LEDs), lamps, general-purpose outputs (ports) and keys.\n",
		"ccbctl list --json" },
	[SHOW] = { "show", "[CHIP]", 0, 1, TAKES(SVG) | TAKES(WATCH),
		"draw what the display shows",
		"Draw in the terminal what one chip's display shows, or every chip's.\n" CHIP_HELP,
		"ccbctl show --watch" },
	[SAY] = { "say", "TEXT", 1, INT_MAX, SAY_OPTIONS,
		"show a message on the display, through ccbd",
		"Show a message over whatever the ccbd service shows, for 5 seconds or until it\n"
		"has scrolled through once. With - for TEXT, each line of standard input is a\n"
		"message. An empty TEXT withdraws the message that has the same --id.\n",
		"ccbctl say --for 30 --id door Doorbell" },
	[DOCTOR] = { "doctor", "", 0, 0, TAKES(REPORT),
		"find out why a display does not work",
		"Check config.txt, the overlays, the pins, the drivers and ccbd, and say how to\n"
		"correct each problem. Nothing is changed. Some checks need sudo.\n"
		"--report adds the versions, buses, chips, frame layouts and driver messages, and\n"
		"leaves out the findings that could quote something personal.\n",
		"sudo ccbctl doctor" },
	[DETECT] = { "detect", "[CHIP]", 0, 1, 0,
		"find the frame layout of a VFD chip",
		"Find what each bit of the data means (the frame layout) on an LC7573, LC7574,\n"
		"LC75725 or LC75742, whose built-in layouts are provisional. This shows test\n"
		"patterns, and asks what you see.\n" CHIP_HELP,
		"sudo ccbctl detect lc7574" },
	[MAP] = { "map", "[CHIP]", 0, 1, TAKES(OUTPUT) | TAKES(NO_DETECT),
		"identify the segments and keys, and write an overlay",
		"Light the segments, ask what each is, and have you press the keys. The result is\n"
		"the source of an overlay (default: ccb-panel.dts) for 'ccbctl install'. If you\n"
		"stop, run the same command again to continue.\n" CHIP_HELP,
		"sudo ccbctl map -o radio.dts" },
	[INSTALL] = { "install", "FILE.dts", 1, 1, CARD_OPTIONS,
		"install your own overlay for the next boot",
		"Compile an overlay, copy it to the boot partition, and name it in config.txt.\n"
		"Each file that changes is backed up. The overlay takes effect at the next boot.\n",
		"sudo ccbctl install radio.dts" },
	[OVERLAYS] = { "overlays", "install|remove", 1, 1, CARD_OPTIONS,
		"install or remove the overlays that come with ccbctl",
		"Copy the overlays that come with ccbctl to the boot partition, or remove them\n"
		"from it. Overlays that you have made or changed are left alone.\n",
		"sudo ccbctl overlays install" },
	[SEND] = { "send", "ADDRESS BYTE...", 2, INT_MAX, BUS_OPTIONS | TAKES(BITS),
		"write bytes to any chip on the bus",
		"Write up to 64 bytes to a chip, each with its least significant bit first.\n"
		"ADDRESS and the bytes are hexadecimal. An ADDRESS of one digit is sent as\n"
		"4 bits, and 'none' sends no address.\n",
		"ccbctl send 28 db 03 12" },
	[READ] = { "read", "ADDRESS BITS", 2, 2, BUS_OPTIONS,
		"read bits from any chip on the bus",
		"Read from a chip, and print the result as hexadecimal bytes. ADDRESS is\n"
		"hexadecimal, as for 'ccbctl send'. BITS is a decimal number from 1 to 512.\n",
		"ccbctl read 2a 24" },
	[LISTEN] = { "listen", "CAPTURE", 1, 1, TAKES(CHIP) | TAKES(OVERLAY) | TAKES(JSON),
		"decode a logic analyser's capture of the bus",
		"Find the CCB signals and chips in a logic analyser's capture, and print each\n"
		"change of the display and the keys. CAPTURE is a VCD file, or a CSV file whose\n"
		"first column is the time, or - for standard input. --overlay takes a .dts or\n"
		".dtbo file, or the name of an overlay that comes with ccbctl.\n",
		"ccbctl listen --overlay ccb-toyota radio.vcd" },
	[HELP] = { "help", "[COMMAND]", 0, INT_MAX, 0,
		"explain a command; 'ccbctl COMMAND --help' does the same",
		"Explain a command and its options, or list the commands.\n",
		"ccbctl help setup" },
};

/* Return the command called @name, in any letter case, or NULL. @name may be NULL. */
static const struct command *find_command(const char *name)
{
	int i;

	for (i = 0; name && i < NUM_COMMANDS; i++) {
		if (!strcasecmp(name, commands[i].name))
			return &commands[i];
	}

	return NULL;
}

static void print_overview(FILE *out)
{
	int i;

	fputs("Usage: ccbctl COMMAND [ARGUMENT...]\n\n", out);
	for (i = 0; i < NUM_COMMANDS; i++)
		fprintf(out, "  %-10s%s\n", commands[i].name, commands[i].summary);
	fputs("\n'ccbctl --version' prints the version, and 'man ccbctl' has the details.\n", out);
}

/* Print the help of @command, or the list of commands if @command is NULL. Returns 0. */
static int print_help(const struct command *command)
{
	int i;

	if (!command) {
		print_overview(stdout);
		return 0;
	}

	printf("Usage: ccbctl %s%s%s%s\n\n%s%s", command->name,
	       command->options ? " [OPTION...]" : "", *command->operands ? " " : "",
	       command->operands, command->description, command->options ? "\n" : "");
	for (i = 0; i < NUM_OPTIONS; i++) {
		if (command->options & 1U << i)
			printf("  --%s %-*s%s\n", options[i].name,
			       16 - (int)strlen(options[i].name), options[i].value,
			       options[i].text);
	}
	printf("\nExample: %s\n", command->example);

	return 0;
}

/* Report that there is no command @name, and suggest a command with a similar spelling. */
static int unknown_command(const char *name)
{
	struct strings names = { };
	char *nearest;
	int i;

	for (i = 0; i < NUM_COMMANDS; i++)
		strings_add(&names, commands[i].name);
	nearest = spelling_nearest(name, &names);
	if (!nearest)
		die_usage(NULL, "unknown command '%s'", name);
	fprintf(stderr, "ccbctl: unknown command '%s'; did you mean %s?\n", name, nearest);

	return 2;
}

/* Exit with a usage error unless @command accepts these options and this many operands. */
static void check_arguments(const struct command *command, const struct arguments *args)
{
	int i;

	for (i = 0; i < NUM_OPTIONS; i++) {
		if (args->options[i] && !(command->options & 1U << i))
			die_usage(command->name, "%s does not take the option '--%s'",
				  command->name, options[i].name);
	}
	if (args->count > command->max_operands)
		die_usage(command->name, "unexpected argument '%s'",
			  args->operands[command->max_operands]);
	if (args->count < command->min_operands)
		die_usage(command->name, "%s needs %s, as in '%s'", command->name,
			  command->operands, command->example);
}

static int run(enum command_id id, const struct arguments *args)
{
	const char *const *given = args->options;
	const char *operand = args->operands[0];

	switch (id) {
	case SETUP:
		return setup_command(operand, given[OPT_OUTPUT]);
	case LIST:
		return list_command(given[OPT_JSON]);
	case SHOW:
		return show_command(operand, given[OPT_SVG], given[OPT_WATCH]);
	case SAY:
		return say_command(args);
	case DOCTOR:
		return doctor_command(given[OPT_REPORT]);
	case DETECT:
		return detect_command(operand);
	case MAP:
		return map_command(operand, given[OPT_OUTPUT] ?: "ccb-panel.dts",
				   !given[OPT_NO_DETECT]);
	case INSTALL:
		return install_command(operand, given[OPT_ROOT], given[OPT_BOOT]);
	case OVERLAYS:
		if (strcasecmp(operand, "install") && strcasecmp(operand, "remove"))
			die_usage("overlays", "expected install or remove, not '%s'", operand);
		return overlays_command(!strcasecmp(operand, "remove"), given[OPT_ROOT],
					given[OPT_BOOT]);
	case SEND:
		return send_command(args);
	case READ:
		return read_command(args);
	case LISTEN:
		return listen_command(operand, given[OPT_CHIP], given[OPT_OVERLAY],
				      given[OPT_JSON]);
	default:
		return print_help(find_command(operand));
	}
}

/*
 * Return the option table for getopt_long(): the options of "ccbctl say" if @say is set, and those
 * of all other commands otherwise. There are two tables because users may abbreviate options, and a
 * single table would make some abbreviations ambiguous. For example, --s means --svg in "ccbctl
 * show" but --socket in "ccbctl say". Likewise, --for is short for --force in "ccbctl send", but is
 * an option of its own in "ccbctl say".
 */
static const struct option *long_options(bool say)
{
	static struct option table[NUM_OPTIONS + 7] = {
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		/*
		 * --c, --o, --b and --r are short for --ce, --output, --boot and --root, and
		 * scripts may rely on them. They need their own entries because other options start
		 * with the same letters, so getopt_long() would reject them as ambiguous.
		 */
		{ "c", required_argument, NULL, LONG_OPTION + OPT_CE },
		{ "o", required_argument, NULL, LONG_OPTION + OPT_OUTPUT },
		{ "b", required_argument, NULL, LONG_OPTION + OPT_BOOT },
		{ "r", required_argument, NULL, LONG_OPTION + OPT_ROOT },
	};
	/*
	 * @count is the number of entries in @table so far. Of the six fixed entries above,
	 * "ccbctl say" keeps only the first, --help; the loop overwrites the others.
	 */
	int i, count = say ? 1 : 6;

	for (i = 0; i < NUM_OPTIONS; i++) {
		if (say == !!(SAY_OPTIONS & 1U << i))
			table[count++] = (struct option) {
				options[i].name, *options[i].value != '\0', NULL, LONG_OPTION + i
			};
	}
	table[count].name = NULL;

	return table;
}

/*
 * Parse the command line, run the command, and return its exit status. Options may come anywhere,
 * even before the command's name. The exception is the command "say", whose name has to come first
 * because it has its own table of options.
 */
static int parse_and_run(int argc, char **argv)
{
	bool help = false, say = find_command(argv[1]) == &commands[SAY];
	const struct command *command = NULL;
	struct arguments args = { };
	/*
	 * The number of arguments found so far that are not options. These arguments, the command's
	 * name and then its operands, are moved to argv[1] to argv[words].
	 */
	int words = 0;

	while (optind < argc) {
		char *word = argv[optind];
		const char *name = command ? command->name : NULL;
		int option = OPERAND;

		/* Treat a message such as "-5" as text; getopt_long() would see an option. */
		if (say && *word == '-' && strspn(word + 1, "0123456789"))
			optind++;
		else
			option = getopt_long(argc, argv, say ? "-:h" : "-:ho:V", long_options(say),
					     NULL);

		if (option == -1)
			break;
		if (option == OPERAND)
			argv[++words] = word;
		else if (option == 'o')
			args.options[OPT_OUTPUT] = optarg;
		else if (option >= LONG_OPTION)
			args.options[option - LONG_OPTION] = optarg ?: "";
		/*
		 * Once --help has been seen, this branch also takes --version and any invalid
		 * option, so that they are ignored and the help is still printed.
		 */
		else if (option == 'h' || help)
			help = true;
		else if (option == 'V')
			return puts("ccbctl " VERSION) < 0;
		else if (option == ':')
			die_usage(name, "%s needs a value", word);
		else
			die_usage(name, "unknown option '%s'%s", word,
				  say ? "; put -- before a text that starts with -" : "");
		command = words ? find_command(argv[1]) : NULL;
	}
	args.after_dashes = optind < argc;
	while (optind < argc)
		argv[++words] = argv[optind++];
	argv[words + 1] = NULL;

	command = find_command(argv[1]);
	if (help)
		return print_help(command);
	if (!words) {
		print_overview(stderr);
		return 2;
	}
	if (!command)
		return unknown_command(argv[1]);
	if (command == &commands[SAY] && !say)
		die_usage("say", "say has to be the first word, as in 'ccbctl say --for 5 Hello'");

	args.operands = argv + 2;
	args.count = words - 1;
	check_arguments(command, &args);

	return run(command - commands, &args);
}

int main(int argc, char **argv)
{
	int status = parse_and_run(argc, argv);

	flush_output();

	return status;
}
