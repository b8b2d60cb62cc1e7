// SPDX-License-Identifier: GPL-2.0

#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

#include "../base/array.h"
#include "../base/error.h"
#include "../base/interrupt.h"
#include "../base/text.h"
#include "input.h"

#define HISTORY	100

/* What a read waits for besides standard input, and whether that has come. */
static int watched = -1;
static bool woken;
/* The terminal's modes while a line is edited. */
static struct termios editing;

/* Nothing is read ahead, so another program can go on where this one stops. */
static bool read_byte(char *byte)
{
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN, 0 }, { watched, POLLIN, 0 } };

	if (!interrupts_poll(fds, ARRAY_SIZE(fds)))
		return false;

	woken = fds[1].revents;
	watched = -1;

	return !woken && read(STDIN_FILENO, byte, 1) == 1;
}

static char *read_plain(void)
{
	char byte, *line = NULL;
	size_t len = 0;

	while (read_byte(&byte)) {
		line = grow(line, len + 2, 1);
		line[len++] = byte ?: ' ';
		line[len] = '\0';
		if (byte == '\n')
			break;
	}

	return line;
}

/* After Ctrl-Z the shell has had the terminal, and has put its own modes back. */
static void resume_editing(int number)
{
	(void)number;
	tcsetattr(STDIN_FILENO, TCSANOW, &editing);
}

static bool read_key(char *byte)
{
	bool got;

	tcgetattr(STDIN_FILENO, &editing);
	signal(SIGCONT, resume_editing);
	got = read_byte(byte);
	signal(SIGCONT, SIG_DFL);

	return got;
}

static int read_character(EditLine *editor, wchar_t *character)
{
	mbstate_t state = { };
	size_t result;
	char byte;

	(void)editor;
	do {
		if (!read_key(&byte))
			return 0;
		result = mbrtowc(character, &byte, 1, &state);
	} while (result == (size_t)-2);
	/* From a terminal that sends Latin-1. */
	if (result == (size_t)-1)
		*character = (unsigned char)byte;

	return 1;
}

/* Through a pipe the question may come later than this would. */
static const char *prompt(EditLine *editor)
{
	(void)editor;

	return isatty(STDOUT_FILENO) ? "> " : "";
}

/* NULL unless the user is at a terminal. */
static EditLine *open_editor(History **past)
{
	FILE *out = isatty(STDOUT_FILENO) ? stdout : isatty(STDERR_FILENO) ? stderr : NULL;
	/* For its complaint about a terminal that it does not know, and serves all the same. */
	FILE *quiet = out && isatty(STDIN_FILENO) ? fopen("/dev/null", "we") : NULL;
	EditLine *editor;
	HistEvent event;

	if (!quiet)
		return NULL;

	/* Over ssh the user's own locale is often one that the Pi does not have. */
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		setlocale(LC_CTYPE, "");
	editor = el_init("ccbctl", stdin, out, quiet);
	*past = history_init();
	if (!editor || !*past)
		die("out of memory");

	history(*past, &event, H_SETSIZE, HISTORY);
	el_set(editor, EL_HIST, history, *past);
	el_set(editor, EL_EDITOR, "emacs");
	el_set(editor, EL_PROMPT, prompt);
	el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
	el_set(editor, EL_BIND, "\\e[1~", "ed-move-to-beg", NULL);
	el_set(editor, EL_BIND, "\\e[4~", "ed-move-to-end", NULL);
	el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
	el_wset(editor, EL_GETCFN, read_character);

	return editor;
}

static char *read_edited(EditLine *editor, History *past)
{
	const char *line;
	HistEvent event;
	int count;

	el_resize(editor);
	line = el_gets(editor, &count);
	if (!line || !strchr(line, '\n')) {
		fputc('\n', stderr);
		return NULL;
	}
	if (*line != '\n')
		history(past, &event, H_ENTER, line);

	return format("%s", line);
}

/*
 * Returns the line, to free(), or NULL: at the end of input, after a signal, or with @event
 * set if @fd, which may be -1, has something before the user has begun to type.
 */
char *input_line(int fd, bool *event)
{
	static EditLine *editor;
	static History *past;
	char *line;

	flush_output();
	editor = editor ?: open_editor(&past);
	watched = fd;
	woken = false;

	/* A signal must find the terminal as it was. */
	interrupts_hold();
	line = editor ? read_edited(editor, past) : read_plain();
	interrupts_release();
	*event = woken;

	return line;
}
