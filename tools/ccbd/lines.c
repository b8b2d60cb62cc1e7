// SPDX-License-Identifier: GPL-2.0
/* Writes texts to the faceplate's lines. No write ever blocks, and one that fails is repeated. */

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"
#include "lines.h"
#include "log.h"

/* After a burst of this many texts, a line gets one in each interval. Those between are skipped. */
#define WRITE_BURST	5
#define WRITE_INTERVAL	(50 * MILLISECOND)
#define RETRY_DELAY	(SECOND / 2)

/* How long a scrolling text rests at its start, unless the user has set scroll_pause_ms. */
#define SCROLL_PAUSE_MS	"1500"
#define DEFAULT_STEP_MS	500

/*
 * Each instance of ccbd locks one byte of its line's file. That lets ccb-clock give way to an
 * instance that shows more than the time, and lets "ccbctl doctor" find both without being root.
 */
#define TITLES_BYTE	0
#define CLOCK_BYTE	1

static struct output {
	const struct text_line *line;	/* NULL if the faceplate has no such line */
	int fd;				/* -1 while the file is not open */
	bool set_pause;			/* scroll_pause_ms has to be set back to 0 */
	int64_t next_write;		/* the earliest time for the next write */
	char *shown;			/* the text on the line, or NULL if that is unknown */
	char *logged;			/* see log_change() */
} outputs[NUM_LINES];

static enum job job;

static struct flock lock_on(int byte)
{
	return (struct flock) { .l_type = F_WRLCK, .l_start = byte, .l_len = 1 };
}

static void forget_text(struct output *output)
{
	free(output->shown);
	output->shown = NULL;
}

static void close_output(struct output *output)
{
	if (output->fd >= 0)
		close(output->fd);
	output->fd = -1;
	forget_text(output);
}

static void log_failure(struct output *output)
{
	const char *path = output->line->path;

	if (errno == ENOENT || errno == ENODEV)
		log_change(&output->logged,
			   "waiting for %s; 'ccbctl list' shows the lines that there are", path);
	else if (errno == ENXIO || errno == EPIPE || errno == EAGAIN)
		log_change(&output->logged, "waiting for a program to read %s", path);
	else
		log_change(&output->logged, "cannot write to %s: %m%s", path,
			   errno != EACCES ? "" : output->line->kind == LINE_CCB ?
			   "; the user needs the group video" : "; let the group video write it");
}

static bool open_output(struct output *output)
{
	struct flock lock = lock_on(job == JOB_CLOCK ? CLOCK_BYTE : TITLES_BYTE);

	if (output->fd >= 0)
		return true;

	output->fd = open(output->line->path, O_WRONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	if (output->fd < 0)
		return false;

	/* Another ccbd may hold the lock, and then this one does without. */
	fcntl(output->fd, F_SETLK, &lock);
	if (output == &outputs[TEXT_LINE])
		log_change(&output->logged, "writing to %s", output->line->path);

	return true;
}

/*
 * Have scrolling texts rest at their start, unless the user has set a pause. udev may grant access
 * to the attribute later than to the line, so each new text tries this.
 */
static void set_scroll_pause(struct output *output)
{
	const char *misc = output->line->misc;
	char buf[FILE_SIZE];

	if (misc && !output->set_pause && output == &outputs[TEXT_LINE] && job != JOB_CLOCK &&
	    !strcmp(file_line(misc, "scroll_pause_ms", buf), "0"))
		output->set_pause = !file_write(misc, "scroll_pause_ms", SCROLL_PAUSE_MS);
}

/*
 * The kernel's linedisp shows bytes, repeats a short text to fill the line, and scrolls a long text
 * with no gap. Return @text in ASCII, with spaces to prevent both and with a newline, to free().
 */
static char *for_linedisp(const char *text, int width)
{
	iconv_t converter = iconv_open("ASCII//TRANSLIT", "UTF-8");
	char ascii[SCREEN_TEXT_SIZE] = "", *in = (char *)text, *out = ascii;
	size_t len = strlen(text), room = sizeof(ascii) - 1;

	if (converter != (iconv_t)-1) {
		iconv(converter, &in, &len, &out, &room);
		iconv_close(converter);
	}

	return format("%-*s%s\n", width, ascii, out - ascii > width ? "   " : "");
}

static bool write_text(struct output *output, const char *text)
{
	const struct text_line *line = output->line;
	char *data = line->kind == LINE_LINEDISP ? for_linedisp(text, strlen(line->cells.kinds)) :
						   format("%s\n", text);
	ssize_t len = write(output->fd, data, strlen(data));

	free(data);

	return len >= 0;
}

/* Show @text, if it is new. Return when to try again if that is not possible now, or NEVER. */
static int64_t show(struct output *output, const char *text, int64_t now)
{
	if (!output->line || (output->shown && !strcmp(output->shown, text)))
		return NEVER;
	if (now < output->next_write)
		return output->next_write;

	if (!open_output(output) || !write_text(output, text)) {
		log_failure(output);
		close_output(output);
		output->next_write = now + RETRY_DELAY;
		return output->next_write;
	}

	output->next_write = MAX(output->next_write, now - (WRITE_BURST - 1) * WRITE_INTERVAL) +
			     WRITE_INTERVAL;
	forget_text(output);
	output->shown = format("%s", text);
	set_scroll_pause(output);

	return NEVER;
}

/* Return when to call this again with the same screen, or NEVER. */
int64_t lines_show(const struct screen *screen, int64_t now)
{
	int64_t text = show(&outputs[TEXT_LINE], screen->text, now);
	int64_t clock = show(&outputs[CLOCK_LINE], screen->clock, now);
	int64_t preset = show(&outputs[PRESET_LINE], screen->preset, now);

	return MIN(text, MIN(clock, preset));
}

/* Return whether this is ccb-clock, and has to leave the faceplate to another instance of ccbd. */
bool lines_give_way(void)
{
	struct output *output = &outputs[TEXT_LINE];
	struct flock lock = lock_on(TITLES_BYTE);

	if (job != JOB_CLOCK || !output->line || !open_output(output) ||
	    fcntl(output->fd, F_GETLK, &lock) || lock.l_type == F_UNLCK)
		return false;

	log_change(&output->logged, "leaving %s to process %d, which shows the time too",
		   output->line->path, lock.l_pid);
	forget_text(output);

	return true;
}

/* Clear the lines, and stop using them. */
void lines_release(void)
{
	struct output *output;

	for (output = outputs; output < outputs + NUM_LINES; output++) {
		if (!output->line)
			continue;
		if (output->shown)
			write_text(output, "");
		if (output->set_pause)
			file_write(output->line->misc, "scroll_pause_ms", "0");
		close_output(output);
		*output = (struct output) { .logged = output->logged };
	}
}

/* Write to the lines of @faceplate, which has to stay unchanged until lines_release(). */
void lines_use(const struct faceplate *faceplate, enum job own_job)
{
	int i;

	job = own_job;
	for (i = 0; i < NUM_LINES; i++) {
		outputs[i].line = faceplate->lines[i].path ? &faceplate->lines[i] : NULL;
		outputs[i].fd = -1;
	}
	if (!outputs[TEXT_LINE].line)
		log_change(&outputs[TEXT_LINE].logged,
			   "waiting for a faceplate; 'ccbctl doctor' says why there is none");
}

/* Return how long @text takes to scroll through the text line once, or 0 if it fits. */
int64_t lines_scroll_time(const char *text)
{
	const struct text_line *line = outputs[TEXT_LINE].line;
	int64_t step = DEFAULT_STEP_MS, pause = 0;
	int len = utf8_length(text);
	char buf[FILE_SIZE];

	if (!line || len <= cells_width(&line->cells))
		return 0;

	if (line->linedisp)
		step = atoll(file_line(line->linedisp, "scroll_step_ms", buf));
	if (line->misc)
		pause = atoi(file_line(line->misc, "scroll_pause_ms", buf)) ?:
			atoi(SCROLL_PAUSE_MS);

	return (pause + len * step) * MILLISECOND;
}
