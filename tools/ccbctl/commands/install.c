// SPDX-License-Identifier: GPL-2.0
/* ccbctl install: puts an overlay on the boot partition, and names it in config.txt. */

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "../base/array.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/save.h"
#include "../base/text.h"
#include "../boot/config.h"
#include "../boot/dtc.h"
#include "install.h"

#define NAME_CHARS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
#define MAX_NAME	48

struct install {
	char *name;
	struct overlay overlay;
	struct config config;
	/* For each of our lines in it: whether it is to name the overlay, and what it gives now. */
	bool *chosen;
	struct overlay *targets;
	/* What will have been done, to be told once it has. */
	FILE *report;
};

/* With "ccb-" in front, it cannot replace one of the Pi's own overlays. */
static char *overlay_name(const char *source)
{
	const char *file = base_name(source);
	size_t len = strspn(file, NAME_CHARS);
	char *name = format("%.*s", (int)len, file), *ours;

	if (!len || len > MAX_NAME || strcmp(file + len, ".dts"))
		die("%s: the name has to be up to %d letters, digits, '-' and '_', and then .dts",
		    source, MAX_NAME);

	ours = format("%s%s", config_is_ours(name) ? "" : "ccb-", name);
	free(name);

	return ours;
}

static char *overlay_path(const struct config *config, const char *name)
{
	return format("%s/overlays/%s.dtbo", config->boot, name);
}

/* What the overlay on the boot partition is for, if it is there. It has no parameters. */
static struct overlay installed(const struct config *config, const char *name)
{
	char *path = overlay_path(config, name);
	size_t size;
	char *blob = file_load(path, &size);
	struct overlay overlay = dtc_describe(blob, size);

	free(blob);
	free(overlay.parameters);
	overlay.parameters = NULL;
	free(path);

	return overlay;
}

/* The faceplate and the chip that a line gives. */
static struct overlay line_target(const struct config *config, const struct config_line *line)
{
	struct overlay overlay = installed(config, line->name);

	overlay.faceplate = line->faceplate ?: overlay.faceplate ?: 1;
	if (line->chip && (!strcmp(line->name, "ccb") || !*overlay.chip))
		snprintf(overlay.chip, sizeof(overlay.chip), "%s", line->chip);

	return overlay;
}

/* Whether lines that hold together give the overlay's faceplate different chips. */
static bool has_several_chips(const struct install *in)
{
	const struct config_line *lines = in->config.lines;
	const struct overlay *targets = in->targets;
	int i, first = -1;

	for (i = 0; i < in->config.num_lines; i++) {
		if (targets[i].faceplate != in->overlay.faceplate || !*targets[i].chip)
			continue;
		if (first < 0)
			first = i;
		else if (strcmp(targets[first].chip, targets[i].chip) &&
			 config_hold_together(&lines[first], &lines[i]))
			return true;
	}

	return false;
}

/* Choose the faceplate's lines that have this name and this chip. NULL is any. */
static bool choose(struct install *in, const char *name, const char *chip)
{
	const struct config_line *line, *first = NULL;
	int i;

	for (i = 0; i < in->config.num_lines; i++) {
		line = &in->config.lines[i];
		if (in->targets[i].faceplate != in->overlay.faceplate ||
		    (name && strcmp(line->name, name)) ||
		    (chip && strcmp(in->targets[i].chip, chip)))
			continue;
		if (first && strcmp(first->name, line->name))
			die("%s names both %s and %s; remove the one that %s replaces",
			    line->file->path, first->name, line->name, in->name);
		first = line;
		in->chosen[i] = true;
	}

	return first;
}

/* The line for a first try goes first. The faceplate's other chips keep theirs. */
static bool choose_replaced(struct install *in)
{
	const char *chip;
	int i;

	in->targets = grow(NULL, in->config.num_lines + 1, sizeof(*in->targets));
	for (i = 0; i < in->config.num_lines; i++)
		in->targets[i] = line_target(&in->config, &in->config.lines[i]);
	chip = has_several_chips(in) ? in->overlay.chip : NULL;

	return choose(in, "ccb", chip) || choose(in, NULL, chip);
}

/* The overlay's own lines, or else those that it replaces. */
static bool choose_lines(struct install *in)
{
	int i, faceplate = in->overlay.faceplate, before;
	bool found = false;

	in->chosen = grow(NULL, in->config.num_lines + 1, sizeof(bool));
	for (i = 0; i < in->config.num_lines; i++) {
		in->chosen[i] = !strcmp(in->config.lines[i].name, in->name);
		found |= in->chosen[i];
	}
	if (!found)
		return choose_replaced(in);

	before = installed(&in->config, in->name).faceplate ?: faceplate;
	if (before != faceplate)
		die("%s is in use for faceplate %d, and this is for faceplate %d: rename the file",
		    in->name, before, faceplate);

	return true;
}

static void print_line(FILE *out, const struct install *in, const struct config_line *line)
{
	char *rest = line->parameters, *parameter, *kept;
	size_t size;
	FILE *list = open_memstream(&kept, &size);

	while ((parameter = strsep(&rest, ","))) {
		parameter = trim(parameter);
		if (overlay_takes(&in->overlay, parameter))
			fprintf(list, "%s,", parameter);
		else if (*parameter)
			fprintf(in->report, "Left out '%s', which %s does not take.\n", parameter,
				in->name);
	}
	fclose(list);
	config_print_line(out, line, in->name, kept);
	free(kept);
}

/* Returns whether the file will change. */
static bool replace(const struct install *in, const char *path, const char *data, size_t size)
{
	size_t old_size;
	char *old = file_load(path, &old_size), *backup;
	bool same = old && old_size == size && !memcmp(old, data, size);

	free(old);
	if (same)
		return false;

	backup = save_backup(path, ".bak");
	save_stage(path, data, size);
	fprintf(in->report, "Wrote %s", path);
	if (backup)
		fprintf(in->report, "; the old one is %s", base_name(backup));
	fputs(".\n", in->report);
	free(backup);

	return true;
}

static bool edit(const struct install *in, const struct config_file *file, bool append)
{
	const struct config_line *line;
	size_t size, done = 0;
	char *text;
	FILE *out = open_memstream(&text, &size);
	bool changed;
	int i;

	for (i = 0; i < in->config.num_lines; i++) {
		line = &in->config.lines[i];
		if (line->file != file || !in->chosen[i])
			continue;

		fwrite(file->text + done, 1, line->start - done, out);
		print_line(out, in, line);
		done = line->end;
	}
	fputs(file->text + done, out);
	if (append)
		config_print_end(out, &in->config, in->name);
	fclose(out);

	changed = replace(in, file->path, text, size);
	free(text);

	return changed;
}

/* The lock lasts until the program ends. */
static void open_boot(const char *boot)
{
	int dir = open(boot, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (!file_exists(boot, "config.txt") || !file_exists(boot, "overlays"))
		die("%s has no config.txt and overlays; name a Pi's boot partition with --boot",
		    boot);
	if (access(boot, W_OK))
		die("cannot write to %s: %m; %s", boot,
		    errno == EROFS ? "mount it for writing" : "run this with sudo");
	flock(dir, LOCK_EX);
}

int install_command(const char *source, const char *boot)
{
	static struct install in;
	char *blob, *path, *error, *report;
	size_t size, report_size;
	bool found, changed;
	int i;

	if (access(source, R_OK))
		die("cannot read %s: %m", source);
	in.name = overlay_name(source);
	blob = dtc_compile(source, &size);
	if (!blob)
		die("%s does not compile; nothing is changed", source);
	in.overlay = dtc_describe(blob, size);
	if (!in.overlay.faceplate)
		die("%s is not an overlay with a ccb-gpio bus", source);

	boot = boot ?: config_default_boot();
	open_boot(boot);
	error = config_read(&in.config, boot);
	if (error)
		die("%s", error);
	found = choose_lines(&in);

	/* The overlay first, so that config.txt never names one that is not there. */
	in.report = open_memstream(&report, &report_size);
	path = overlay_path(&in.config, in.name);
	changed = replace(&in, path, blob, size);
	for (i = 0; i < in.config.num_files; i++)
		changed |= edit(&in, &in.config.files[i], !i && !found);
	save_commit();
	fclose(in.report);

	printf(changed ? "%sReboot to use %s.\n" : "%s%s is installed already.\n", report, in.name);
	free(report);
	free(path);
	free(blob);

	return 0;
}
