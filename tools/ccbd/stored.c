// SPDX-License-Identifier: GPL-2.0
/*
 * The state file, which has this form. Each text is in quotes, which keep the spaces at its ends.
 *
 *	[ccbd]
 *	format = 1
 *	[alarm]
 *	time = 24300
 *	days = 62
 *	off = 0
 *	handled = 1798699500
 *	[preset 1]
 *	url = "http://radio.example/two.mp3"
 *	name = "Radio Two"
 *	replaces = "http://radio.example/one.mp3"
 */

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"
#include "log.h"
#include "stored.h"
#include "text-file.h"

#define FORMAT	"1"

static char *take_preset(struct stored *stored, const char *number, const char *name, char *value)
{
	struct preset *preset = &stored->presets[take_number(&number, MAX_STATION)];
	size_t len = strlen(value);

	if (preset == stored->presets || len < 2 || *value != '"' || value[len - 1] != '"')
		return format("the preset is damaged");
	value[len - 1] = '\0';
	value++;

	if (!strcmp(name, "url"))
		strings_add(&preset->station.urls, value);
	else if (!strcmp(name, "name"))
		station_set_name(&preset->station, value);
	else if (!strcmp(name, "replaces") && !preset->replaces)
		preset->replaces = format("%s", value);

	return NULL;
}

static char *take_record(void *data, const char *section, const char *name, char *value, int line)
{
	struct stored *stored = data;

	(void)line;
	if (!name)
		return NULL;
	if (skip_prefix(section, "preset "))
		return take_preset(stored, section + strlen("preset "), name, value);

	if (!strcmp(name, "format") && strcmp(value, FORMAT))
		return format("format %s belongs to a later release", value);
	if (!strcmp(name, "time"))
		stored->alarm_time = atoi(value);
	else if (!strcmp(name, "days"))
		stored->alarm_days = atoi(value);
	else if (!strcmp(name, "off"))
		stored->alarm_off = atoi(value);
	else if (!strcmp(name, "handled"))
		stored->alarm_handled = atoll(value);

	return NULL;
}

void stored_free(struct stored *stored)
{
	int i;

	for (i = 0; i <= MAX_STATION; i++) {
		station_free(&stored->presets[i].station);
		free(stored->presets[i].replaces);
	}
	*stored = (struct stored) { .alarm_time = NO_TIME };
}

/* Replace @stored by what the state file holds. Of a damaged file, use what precedes the damage. */
void stored_load(struct stored *stored, const char *directory)
{
	char *path = format("%s/state", directory), *text = text_file_load(path), *error = NULL;

	if (!text && errno != ENOENT)
		error = format("%s: %s", path, text_file_error(errno));
	stored_free(stored);
	if (text)
		error = text_file_parse_ini(path, text, take_record, stored);
	if (error)
		log_line("%s; the file will be kept as %s.oldN", error, path);
	stored->unreadable = error;
	free(error);
	free(text);
	free(path);
}

static void print_stored(FILE *out, const struct stored *stored)
{
	const struct preset *preset;
	int number, i;

	fprintf(out, "# ccbd writes this file.\n[ccbd]\nformat = " FORMAT "\n");
	fprintf(out, "[alarm]\ntime = %d\ndays = %d\noff = %d\nhandled = %lld\n",
		stored->alarm_time, stored->alarm_days, stored->alarm_off,
		(long long)stored->alarm_handled);

	for (number = 1; number <= MAX_STATION; number++) {
		preset = &stored->presets[number];
		if (preset->station.urls.count)
			fprintf(out, "[preset %d]\n", number);
		for (i = 0; i < preset->station.urls.count; i++)
			fprintf(out, "url = \"%s\"\n", preset->station.urls.list[i]);
		if (preset->station.name)
			fprintf(out, "name = \"%s\"\n", preset->station.name);
		if (preset->replaces)
			fprintf(out, "replaces = \"%s\"\n", preset->replaces);
	}
}

/* Rename a state file that could not be read to the first free name. */
static bool set_aside(int directory)
{
	char name[32];
	int n = 0;

	do
		snprintf(name, sizeof(name), "state.old%d", ++n);
	while (!faccessat(directory, name, F_OK, 0));

	return !renameat(directory, "state", directory, name) || errno == ENOENT;
}

/* Write the new file beside the old one and then rename it, so that a power cut leaves either. */
static bool replace_file(struct stored *stored, int directory)
{
	int fd = openat(directory, "state.new", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
	FILE *out = fd < 0 ? NULL : fdopen(fd, "w");
	struct stat owner;
	bool written;

	if (!out)
		return false;

	/* The service must still be able to read the file after root has run ccbd by hand. */
	written = geteuid() ||
		  (!fstat(directory, &owner) && !fchown(fd, owner.st_uid, owner.st_gid));
	print_stored(out, stored);
	written = written && !fflush(out) && !ferror(out) && !fsync(fd);
	if (fclose(out) || !written)
		return false;

	if (stored->unreadable && !set_aside(directory))
		return false;
	stored->unreadable = false;

	return !renameat(directory, "state.new", directory, "state") && !fsync(directory);
}

/* Return whether the state has reached the disk. */
bool stored_save(struct stored *stored, const char *directory)
{
	bool saved;
	int fd;

	mkdir(directory, 0755);
	fd = open(directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	saved = fd >= 0 && replace_file(stored, fd);
	if (!saved)
		log_line("cannot save the presets and the alarm's state in %s: %m", directory);
	if (fd >= 0)
		close(fd);

	return saved;
}

static const char *configured_url(const struct config *config, int number)
{
	const struct strings *urls = &config->stations[number].urls;

	return urls->count ? urls->list[0] : NULL;
}

/* Tell the user which of the configuration file's stations a stored preset hides. */
void stored_log_hidden(const struct stored *stored, const struct config *config)
{
	int number;

	for (number = 1; number <= MAX_STATION; number++) {
		if (configured_url(config, number) &&
		    stored_station(stored, config, number) != &config->stations[number])
			log_line("station %d is the one that a key has stored, not the file's",
				 number);
	}
}

/* @urls and @name may belong to the preset that they replace. */
void stored_set_preset(struct stored *stored, const struct config *config, int number,
		       const struct strings *urls, const char *name)
{
	const char *replaces = configured_url(config, number);
	struct preset *preset = &stored->presets[number];
	struct station station = { .urls = strings_copy(urls) };

	station_set_name(&station, name);

	station_free(&preset->station);
	free(preset->replaces);
	*preset = (struct preset) { station, replaces ? format("%s", replaces) : NULL };
}

/*
 * Return station @number, or NULL if it is not set. The latest choice wins: a stored preset hides
 * the configuration file's station until the user gives that station another URL.
 */
const struct station *stored_station(const struct stored *stored, const struct config *config,
				     int number)
{
	const struct preset *preset = &stored->presets[number];
	const char *url = configured_url(config, number);

	if (preset->station.urls.count && (!url || !strcmp(url, preset->replaces ?: "")))
		return &preset->station;

	return url ? &config->stations[number] : NULL;
}
