// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "../../base/array.h"
#include "../../base/error.h"
#include "../../base/text.h"
#include "foreign.h"

#define BINARY	"sigrok-cli -I binary:numchannels=8:samplerate=RATE -O vcd -i"

struct kind {
	const char *magic, *what;
	/* Given the file, it prints the VCD; NULL if only the analyser's own program can. */
	const char *command;
};

static const struct kind kinds[] = {
	{ "PK\3\4", "a zip archive, as sigrok's .sr files are", "sigrok-cli -O vcd -i" },
	{ "\3757zXZ", "compressed", "xz -dc" },
	{ "\x1f\x8b", "compressed", "gzip -dc" },
	{ "BZh", "compressed", "bzip2 -dc" },
	{ "\x28\xb5\x2f\xfd", "compressed", "zstd -dc" },
	{ "<SALEAE>", "in a format of Saleae's", NULL },
};

/* Lines of text, that is; eight wires can give any byte. */
static bool is_text(const char *start, size_t len)
{
	size_t i;

	for (i = 0; i < len; i++) {
		if ((unsigned char)start[i] < ' ' && !isspace(start[i]))
			return false;
	}

	return strpbrk(start, "\n ");
}

/* As a VCD has them. */
static bool has_times(const char *start)
{
	int count = 0;

	while ((start = strstr(start, "\n#"))) {
		start += 2;
		count += !!isdigit((unsigned char)*start);
	}

	return count >= 2;
}

static struct kind identify(const char *path, const char *start, size_t len)
{
	const char *ending = strrchr(path, '.') ?: "";
	size_t i;

	/* These are zip archives too. */
	if (!strcmp(ending, ".sal") || !strcmp(ending, ".dsl") || !strcmp(ending, ".logicdata"))
		return (struct kind) { .what = "a session of an analyser's own program" };
	for (i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (skip_prefix(start, kinds[i].magic))
			return kinds[i];
	}

	if (!is_text(start, len))
		return (struct kind) { NULL, "binary, and may be raw samples", BINARY };
	if (strstr(start, "\n$"))
		return (struct kind) { NULL, "has other text before its header",
				       "sed -n '/^\\$/,$p'" };
	if (!strchr(start, ','))
		return (struct kind) { NULL, "text that does not begin with a $ keyword",
				       "sigrok-cli -I FORMAT -O vcd -i" };
	if (strcasestr(start, "time") && !skip_prefix(start, ";"))
		die("%s is CSV, but its times cannot be read. Its first line has to name the columns, as in: Time [s],CL,DI,CE",
		    path);

	return (struct kind) { NULL, "CSV", "sigrok-cli -I csv:samplerate=RATE -O vcd -i" };
}

/* @start has the first @len bytes, and a NUL. */
void foreign_explain(const char *name, const char *path, const char *start, size_t len)
{
	struct kind kind = identify(path, start, len);

	if (!len)
		die("%s is empty", name);
	/* All that sigrok-cli writes then is a time that is no number. */
	if (skip_prefix(start, "#nan") || skip_prefix(start, "#-nan"))
		die("%s has no samples; sigrok-cli --continuous stops when its own input ends",
		    name);
	if (!kind.magic && !strstr(start, "\n$") && has_times(start))
		die("%s has lost its header; put back the lines up to $enddefinitions", name);
	if (!kind.command)
		die("%s is no VCD, but %s; export it from there as VCD or CSV", name, kind.what);

	die("%s is no VCD, but %s. Convert it%s:\n  %s %s | ccbctl listen -", name, kind.what,
	    strstr(kind.command, "RATE") ? ", with its samples a second for RATE" :
	    strstr(kind.command, "FORMAT") ? ", with a FORMAT from 'sigrok-cli -L'" : "",
	    kind.command, shell_word(path));
}
