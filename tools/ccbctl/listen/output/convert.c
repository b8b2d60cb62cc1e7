// SPDX-License-Identifier: GPL-2.0
/* Identifies a file that is not in a format that listen reads, and says how to convert it. */

#include <fnmatch.h>

#include "output.h"

#define BINARY		"sigrok-cli -I binary:numchannels=8:samplerate=RATE -O vcd -i"
#define CSV		"sigrok-cli -I csv:samplerate=RATE -O vcd -i"
#define ANY_FORMAT	"sigrok-cli -I FORMAT -O vcd -i"
/* This command drops the lines before the first that begins with a VCD keyword. */
#define CUT_START	"sed -n '/^\\$/,$p'"

static const struct file_type {
	/* The bytes with which such a file begins, or NULL if it is recognised otherwise. */
	const char *magic;
	/* A description that fits after "is not a VCD, but". */
	const char *what;
	/* A command that prints the file as a VCD, or NULL if there is no such command. */
	const char *command;
} file_types[] = {
	{ "PK\3\4", "a zip archive, as sigrok's .sr files are", "sigrok-cli -O vcd -i" },
	{ "\3757zXZ", "compressed", "xz -dc" },
	{ "\x1f\x8b", "compressed", "gzip -dc" },
	{ "BZh", "compressed", "bzip2 -dc" },
	{ "\x28\xb5\x2f\xfd", "compressed", "zstd -dc" },
	{ "<SALEAE>", "a file of Saleae's Logic program", NULL },
};

/*
 * Return whether a file begins with lines of text. Raw samples of eight wires can be printable
 * bytes too, so a space or a newline is also required.
 */
static bool is_text(const char *start, size_t len)
{
	while (len--) {
		if ((unsigned char)start[len] < ' ' && !isspace(start[len]))
			return false;
	}

	return strpbrk(start, "\n ");
}

/* Guess a file's type from its name and its first @len bytes. */
static struct file_type identify(const char *path, const char *start, size_t len)
{
	const char *ending = strrchr(path, '.') ?: "";
	size_t i;

	/* Check the name first, because these session files are zip archives too. */
	if (!strcmp(ending, ".sal") || !strcmp(ending, ".dsl") || !strcmp(ending, ".logicdata"))
		return (struct file_type) { .what = "a session file of an analyser's program" };
	for (i = 0; i < ARRAY_SIZE(file_types); i++) {
		if (skip_prefix(start, file_types[i].magic))
			return file_types[i];
	}

	if (!is_text(start, len))
		return (struct file_type) { NULL, "binary, and may be raw samples", BINARY };
	if (strstr(start, "\n$"))
		return (struct file_type) { NULL, "has other text before its header", CUT_START };
	if (!strchr(start, ','))
		return (struct file_type) { NULL, "text in an unknown format", ANY_FORMAT };

	return (struct file_type) { NULL, "CSV", CSV };
}

/*
 * End the program with a message that says what the file is and how to convert it. @name is used in
 * the message, and @path in the suggested command.
 */
void explain_format(const char *name, const char *path, const struct capture *capture)
{
	const char *start = capture->start, *advice = "";
	struct file_type type = identify(path, start, capture->start_len);

	if (!capture->start_len)
		die("%s is empty; check that the capture was saved", name);
	/* Without samples, sigrok-cli writes only a time stamp that is not a number. */
	if (skip_prefix(start, "#nan") || skip_prefix(start, "#-nan"))
		die("%s has no samples. sigrok-cli --continuous stops as soon as its own\n"
		    "standard input ends, so run it from a terminal",
		    name);
	if (!type.command)
		die("%s is not a VCD, but %s; open it in that program and export it as VCD or CSV",
		    name, type.what);
	if (!strcmp(type.command, ANY_FORMAT) && !fnmatch("*\n#[0-9]*\n#[0-9]*", start, 0))
		die("%s is a VCD without its header; export the capture again", name);
	if (!strcmp(type.command, CSV) && strcasestr(start, "time") && *start != ';')
		die("%s is CSV, but its times cannot be read. Its first line has to\n"
		    "name the columns, as in: Time [s],CL,DI,CE",
		    name);

	if (strstr(type.command, "RATE"))
		advice = ", replacing RATE with the number of samples per second";
	if (strstr(type.command, "FORMAT"))
		advice = ", replacing FORMAT with an input format from 'sigrok-cli -L'";
	die("%s is not a VCD, but %s. Convert it%s:\n  %s %s | ccbctl listen -", name, type.what,
	    advice, type.command, shell_word(path));
}
