// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <histedit.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

#include "../base/array.h"
#include "../base/interrupt.h"
#include "../base/text.h"
#include "answer.h"
#include "timed.h"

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
static char *input_line(int fd, bool *event)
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

/* What an arrow key has left in a line that came through no editor, and other controls. */
static char *without_controls(char *text)
{
	const char *from = skip_prefix(text, BOM) ?: text;
	char *to = text;

	for (; *from; from++) {
		if (*from == '\033' && from[1] && strchr("[O", from[1])) {
			from += 2 + strspn(from + 2, "0123456789;");
			from -= !*from;
		} else if (isspace((unsigned char)*from)) {
			*to++ = ' ';
		} else if (!iscntrl((unsigned char)*from)) {
			*to++ = *from;
		}
	}
	*to = '\0';

	return text;
}

/* Whether it is one of @words, which have a bar between them, in any case. */
bool answer_is(const char *answer, const char *words)
{
	size_t len;

	for (; *words; words += len + !!words[len]) {
		len = strcspn(words, "|");
		if (strlen(answer) == len && !strncasecmp(answer, words, len))
			return true;
	}

	return false;
}

/*
 * @answer lasts until the next call, and is there for a command too. The end of input is
 * a wish to quit, with NULL. If @fd has something first, the user has said nothing yet.
 * A timed pattern is shown again for "r", and is ended by anything else.
 */
enum said answer_await(char **answer, int fd)
{
	static char *line;
	bool event;

	do {
		free(line);
		line = input_line(fd, &event);
		*answer = line ? trim(without_controls(line)) : NULL;
	} while (line && answer_is(*answer, "r") && timed_pattern_repeat());
	timed_pattern_end();

	if (event)
		return SAID_NOTHING_YET;
	if (!line || answer_is(*answer, "quit|q|exit"))
		return SAID_QUIT;
	if (answer_is(*answer, "undo|u"))
		return SAID_UNDO;

	return answer_is(*answer, "help|h|?") ? SAID_HELP : SAID_ANSWER;
}

enum said answer_read(char **answer)
{
	return answer_await(answer, -1);
}

/* 1 for yes, 0 for no, and -1 for anything else. */
int answer_yes(const char *answer)
{
	if (answer_is(answer, "y|ye|yes|yeah|yep|ok|okay"))
		return 1;

	return answer_is(answer, "n|no|nope") ? 0 : -1;
}

/* In figures or as a word, or -1. */
int answer_number(const char *answer)
{
	static const char *const words[] = {
		"zero|none|nothing|nil|-", "one", "two", "three", "four", "five", "six", "seven",
		"eight", "nine", "ten", "eleven", "twelve",
	};
	unsigned long number = strtoul(answer, NULL, 10);
	size_t i;

	if (*answer && !answer[strspn(answer, "0123456789")])
		return number < INT_MAX ? number : INT_MAX;
	for (i = 0; i < ARRAY_SIZE(words); i++) {
		if (answer_is(answer, words[i]))
			return i;
	}

	return -1;
}
