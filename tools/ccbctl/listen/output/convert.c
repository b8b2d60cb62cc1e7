// SPDX-License-Identifier: GPL-2.0
/* Identifies a file that is not in a format that listen reads, and says how to convert it. */

#include "output.h"

/*
 * An fnmatch() pattern for the files in which the logic analyser programs Saleae Logic and DSView
 * save a session.
 */
#define SESSION_FILES	"*.@(sal|dsl|logicdata)"
/* The words to add to an error message whose suggested command contains the word RATE. */
#define RATE_HINT	", replacing RATE with the number of samples per second"

/* The types of file that can be recognised by their first bytes and converted by a command. */
static const struct file_type {
	/* The bytes with which such a file begins. */
	const char *magic;
	/* The words that replace WHAT in the message "FILE is not a VCD, but WHAT". */
	const char *what;
	/* A command that prints the file as a VCD. */
	const char *command;
} file_types[] = {
	{ "PK\3\4", "a zip archive, as sigrok's .sr files are", "sigrok-cli -O vcd -i" },
	{ "\3757zXZ", "compressed", "xz -dc" },
	{ "\x1f\x8b", "compressed", "gzip -dc" },
	{ "BZh", "compressed", "bzip2 -dc" },
	{ "\x28\xb5\x2f\xfd", "compressed", "zstd -dc" },
	{ }
};

/*
 * Return whether @start, the first @len bytes of a file, looks like text. The text must have no
 * control characters other than white space, and at least one space or newline. The second test is
 * needed because a logic analyser's raw samples, one byte each, can all happen to be printable.
 */
static bool is_text(const char *start, size_t len)
{
	while (len--) {
		if ((unsigned char)start[len] < ' ' && !isspace(start[len]))
			return false;
	}

	return strpbrk(start, "\n ");
}

/*
 * End the program with a message that the file @name is not a VCD but @what, and that running
 * @command on @path converts it. If the user has to fill in a word of @command, such as RATE,
 * @advice says how; otherwise @advice is "".
 */
static __noreturn void suggest(const char *name, const char *path, const char *what,
			       const char *command, const char *advice)
{
	die("%s is not a VCD, but %s. Convert it%s:\n  %s %s | ccbctl listen -", name, what, advice,
	    command, shell_word(path));
}

/*
 * End the program with a message that says what the file is and how to convert it. @name is used in
 * the message, and @path in the suggested command.
 */
void explain_format(const char *name, const char *path, const struct capture *capture)
{
	const char *start = capture->start;
	const struct file_type *type;

	if (!capture->start_len)
		die("%s is empty; check that the capture was saved", name);
	/*
	 * When sigrok-cli has recorded no samples, the file that it writes begins with a time stamp
	 * of "nan" (not a number) instead of a VCD header.
	 */
	if (skip_prefix(start, "#nan") || skip_prefix(start, "#-nan"))
		die("%s has no samples. 'sigrok-cli --continuous' stops as soon as its own\n"
		    "standard input ends, so run sigrok-cli from a terminal and not from a script",
		    name);
	/*
	 * Check for the session files of Saleae Logic and DSView before trying file_types[]. Some
	 * of those files are zip archives, which file_types[] would mistake for sigrok's .sr files.
	 */
	if (!fnmatch(SESSION_FILES, path, FNM_EXTMATCH) || skip_prefix(start, "<SALEAE>"))
		die("%s is in the private format of a logic analyser's program;\n"
		    "open the file in that program and export it as VCD or CSV", name);
	for (type = file_types; type->magic; type++) {
		if (skip_prefix(start, type->magic))
			suggest(name, path, type->what, type->command, "");
	}

	if (!is_text(start, capture->start_len))
		suggest(name, path, "binary, and may be raw samples",
			"sigrok-cli -I binary:numchannels=8:samplerate=RATE -O vcd -i", RATE_HINT);
	/*
	 * A VCD header consists of keywords that begin with "$". If a line after the first begins
	 * with "$", the file is probably a VCD with other text in front, so suggest removing that
	 * text.
	 */
	if (strstr(start, "\n$"))
		suggest(name, path, "text with other lines before a VCD header",
			"sed -n '/^\\$/,$p'", "");
	if (!strchr(start, ',') && !fnmatch("*\n#[0-9]*\n#[0-9]*", start, 0))
		die("%s is a VCD without its header; export the capture again", name);
	if (!strchr(start, ','))
		suggest(name, path, "text in an unknown format", "sigrok-cli -I FORMAT -O vcd -i",
			", replacing FORMAT with an input format from 'sigrok-cli -L'");
	if (strcasestr(start, "time") && *start != ';')
		die("%s is CSV, but its times cannot be read. Edit its first line to name the\n"
		    "columns and the unit of time, as in: Time [s],CL,DI,CE", name);
	suggest(name, path, "CSV", "sigrok-cli -I csv:samplerate=RATE -O vcd -i", RATE_HINT);
}
