// SPDX-License-Identifier: GPL-2.0
/* Writes numbers and times to a text line, looks at the display, and checks that they read back. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/panel/panel.h"
#include "eye.h"
#include "trials.h"

#define NUMERIC		"-.:0123456789"
#define NUMBERS		1000
#define MAX_STEPS	32

/*
 * Copy the first number in @text to @number. Returns the rest of @text, or NULL if it has no
 * number.
 */
static const char *next_number(const char *text, char *number)
{
	size_t len;

	text += strcspn(text, NUMERIC);
	len = strspn(text, NUMERIC);
	sprintf(number, "%.*s", (int)len, text);

	return len ? text + len : NULL;
}

/*
 * Return whether @seen is an acceptable reading of @written. A leading zero may be missing, and a
 * dot may stand for a colon. With @short_line, the colon may be missing altogether.
 */
static bool is_same(const char *seen, const char *written, bool short_line)
{
	if (*written == '0' && (isdigit(written[1]) || written[1] == '.') &&
	    is_same(seen, written + 1, short_line))
		return true;

	for (; *written; written++) {
		if (*seen == *written || (*written == ':' && *seen == '.'))
			seen++;
		else if (*written != ':' || !short_line)
			return false;
	}

	return !*seen;
}

static void unify_marks(char *text)
{
	while ((text = strchr(text, ':')))
		*text = '.';
}

/* Return whether each number in @reading, one step of scrolling, is a part of @text. */
static bool shows_pieces(const char *reading, const char *text)
{
	char piece[READING_SIZE], whole[READING_SIZE];
	size_t len;

	strcpy(whole, text);
	unify_marks(whole);
	for (; *(reading += strcspn(reading, NUMERIC)); reading += len) {
		len = strspn(reading, NUMERIC);
		sprintf(piece, "%.*s", (int)len, reading);
		unify_marks(piece);
		if (!strstr(whole, piece))
			return false;
	}

	return true;
}

/* Read a scrolling text as it passes the first character position that ever shows something. */
static void follow(const struct line *line, const struct segments *lit, int steps, char *reading)
{
	int cell, step;

	for (cell = 0; cell < line->num_digits; cell++) {
		for (step = 0, *reading = '\0'; step < steps; step++)
			eye_read_cell(&line->digits[cell], &lit[step], reading + strlen(reading));
		if (reading[strspn(reading, " ")])
			return;
	}
}

/*
 * Show @text, which has one number, and return whether it reads back. @reading gets what was seen.
 */
static bool reads_back(const struct line *line, const char *text, int align, int gap, char *reading)
{
	int step, steps = strlen(text) + gap + 2, whole = 0, run = 0;
	char written[READING_SIZE], seen[READING_SIZE];
	static struct segments lit[MAX_STEPS];
	bool moves = false;
	const char *rest;
	char *c;

	glass_write(text, align, gap);
	for (step = 0; step < steps && glass_look(&lit[step]); step++)
		moves |= memcmp(&lit[step], lit, sizeof(*lit));

	next_number(text, written);
	for (step = 0; moves && step < steps; step++) {
		eye_read_line(line, &lit[step], reading);
		if (!shows_pieces(reading, text))
			return false;
	}
	if (moves) {
		follow(line, lit, steps, reading);
		return next_number(reading, seen) && is_same(seen, written, false);
	}

	/* Find the longest run of whole digits. If a time fits into it, its colon has to show. */
	for (step = 0; step < line->num_digits; step++) {
		const uint16_t *parts = line->digits[step].parts;

		run = parts[PIXEL] || (parts[E] && parts[F] && parts[A1] != parts[D1]) ?
		      run + 1 : 0;
		whole = run > whole ? run : whole;
	}
	eye_read_line(line, lit, reading);
	/* On a shorter line, a dark position between hours and minutes counts as the colon. */
	for (c = reading; whole < (int)strlen(text) && strchr(text, ':') && *c; c++) {
		if (isdigit(c[0]) && c[1] == ' ' && isdigit(c[2]) && isdigit(c[3]))
			c[1] = ':';
	}
	rest = next_number(reading, seen);

	return rest && is_same(seen, written, whole < (int)strlen(text)) &&
	       !next_number(rest, seen);
}

static void make_time(char *text, int n)
{
	static const char *const forms[] = { "%02d:%02d", "%d:%02d", "%2d:%02d" };

	sprintf(text, forms[n / 1440], n % 1440 / 60, n % 60);
}

static void make_number(char *text, __attribute__((unused)) int n)
{
	static const int limits[] = { 2, 10, 20, 100, 200, 1000, 2000, 100000 };
	int value = rand() % limits[rand() % ARRAY_SIZE(limits)];

	switch (rand() % 8) {
	case 0:
		sprintf(text, "%+d", rand() % 2 ? value : -value);
		break;
	case 1:
		sprintf(text, "%s%d.%d", rand() % 3 ? "" : "-", value / 10, value % 10);
		break;
	case 2:
		sprintf(text, "%0*d", rand() % 5, value);
		break;
	case 3:
		sprintf(text, "%*d", rand() % 17 - 8, value);
		break;
	case 4:
		sprintf(text, "%ds", value);
		break;
	case 5:
		sprintf(text, "%.*s", 1 + rand() % 8, rand() % 2 ? "11111111" : "88888888");
		break;
	default:
		sprintf(text, "%d", value);
		break;
	}
}

static void make_temperature(char *text, __attribute__((unused)) int n)
{
	static const char *const units[] = { "", "°", "°C" };

	text += sprintf(text, rand() % 4 ? "%d" : "%+d", rand() % 160 - 40);
	if (rand() % 2)
		text += sprintf(text, ".%d", rand() % 10);
	strcpy(text, units[rand() % ARRAY_SIZE(units)]);
}

static void make_frequency(char *text, __attribute__((unused)) int n)
{
	int step = rand() % 410;

	if (rand() % 4)
		sprintf(text, "%s%.*f", rand() % 2 ? "" : "FM ", 1 + step % 2, 87.5 + step * 0.05);
	else
		sprintf(text, "%d", 531 + 9 * (step % 120));
}

/* Try every @stride-th text of each kind with each alignment, and print a result for each kind. */
void trials_run(const char *name, const struct line *line, unsigned int seed, int stride)
{
	static const struct {
		const char *name;
		void (*make)(char *text, int n);
		int count;
	} kinds[] = {
		{ "times", make_time, 3 * 1440 }, { "numbers", make_number, NUMBERS },
		{ "temperatures", make_temperature, NUMBERS },
		{ "frequencies", make_frequency, NUMBERS },
	};
	char text[READING_SIZE], reading[READING_SIZE];
	int n, align, gap, count;
	bool right;
	size_t i;

	srand(seed);
	for (i = 0; i < ARRAY_SIZE(kinds); i++) {
		for (n = 0, count = 0, right = true; n < kinds[i].count && right; n += stride) {
			kinds[i].make(text, n);
			gap = rand() % 2 * 3;
			for (align = 0; align < 4 && right; align++, count++)
				right = reads_back(line, text, align, gap, reading);
		}
		if (right)
			printf("ok - %s: %d %s read back\n", name, count, kinds[i].name);
		else
			printf("not ok - %s: '%s' reads '%s', with alignment %d and a gap of %d\n",
			       name, text, reading, align - 1, gap);
	}
}
