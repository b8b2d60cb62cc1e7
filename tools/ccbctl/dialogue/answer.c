// SPDX-License-Identifier: GPL-2.0
/* Reads the user's answer to a question, and recognises undo, quit and help. */

#include <histedit.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <termios.h>
#include <wchar.h>

#include "../base/interrupt.h"
#include "answer.h"
#include "timed.h"

/* How many earlier answers the arrow keys can bring back. */
#define HISTORY		100
/* What mbrtowc() returns while a character needs more bytes. */
#define INCOMPLETE	((size_t)-2)

/*
 * A file descriptor to wait on besides standard input, such as the event device of the faceplate's
 * keys; or -1. If it becomes readable, the wait for a typed answer ends.
 */
static int watched = -1;
/* Whether the last wait for an answer ended because the descriptor @watched became readable. */
static bool woken;
/* The terminal's settings during line editing, kept for resume_editing(). */
static struct termios editing;

/*
 * Read one byte of standard input. Returns false at the end of input, after a signal, or if the
 * descriptor @watched becomes readable first. Reading is unbuffered, so that in a shell script any
 * input that ccbctl does not use is left for the next command.
 */
static bool read_byte(char *byte)
{
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN, 0 }, { watched, POLLIN, 0 } };

	if (!interrupts_poll(fds, ARRAY_SIZE(fds)))
		return false;

	woken = fds[1].revents;
	watched = -1;

	return !woken && read(STDIN_FILENO, byte, 1) == 1;
}

/*
 * Read a line without line editing, for input that is not a terminal. Returns the line, for the
 * caller to free, or NULL if nothing could be read.
 */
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

/*
 * Handle SIGCONT by restoring the terminal settings that line editing needs. The shell replaces
 * those settings when the user suspends ccbctl with Ctrl-Z.
 */
static void resume_editing(int number)
{
	(void)number;
	tcsetattr(STDIN_FILENO, TCSANOW, &editing);
}

/* Read one character for libedit. Returns 1, or 0 if read_byte() fails. */
static int read_character(EditLine *editor, wchar_t *character)
{
	mbstate_t state = { };
	size_t result = INCOMPLETE;
	char byte;

	(void)editor;
	tcgetattr(STDIN_FILENO, &editing);
	signal(SIGCONT, resume_editing);
	while (result == INCOMPLETE && read_byte(&byte))
		result = mbrtowc(character, &byte, 1, &state);
	signal(SIGCONT, SIG_DFL);
	/* Take a byte that is not valid UTF-8 as Latin-1, which older terminals send. */
	if (result == (size_t)-1)
		*character = (unsigned char)byte;

	return result != INCOMPLETE;
}

/*
 * Return the prompt for libedit to print, or "" if standard output is not a terminal. In "ccbctl
 * map | tee log", for example, the question passes through the pipe, but libedit writes directly to
 * the terminal. A prompt could therefore appear before its question.
 */
static const char *prompt(EditLine *editor)
{
	(void)editor;

	return isatty(STDOUT_FILENO) ? "> " : "";
}

/*
 * Return a new line editor, and store its history in *@past. Returns NULL if the user is not at a
 * terminal.
 */
static EditLine *open_editor(History **past)
{
	FILE *out = isatty(STDOUT_FILENO) ? stdout : isatty(STDERR_FILENO) ? stderr : NULL;
	/* Discard libedit's warning about an unknown terminal type; editing works anyway. */
	FILE *quiet = out && isatty(STDIN_FILENO) ? fopen("/dev/null", "we") : NULL;
	EditLine *editor;
	HistEvent event;

	if (!quiet)
		return NULL;

	/* Prefer C.UTF-8, because ssh often passes on a locale that is not installed on the Pi. */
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

/* Read a line with line editing, and add it to the history. Returns NULL if there is no line. */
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
 * Read a line of standard input, and return it for the caller to free. Returns NULL at the end of
 * input or after a signal. If the file descriptor @fd becomes readable before the user starts to
 * type, set the variable "woken" and return NULL. @fd may be -1.
 */
static char *input_line(int fd)
{
	static EditLine *editor;
	static History *past;
	char *line;

	flush_output();
	editor = editor ?: open_editor(&past);
	watched = fd;
	woken = false;

	/* Defer signals until libedit has restored the terminal's settings. */
	interrupts_hold();
	line = editor ? read_edited(editor, past) : read_plain();
	interrupts_release();

	return line;
}

/*
 * Remove control characters from @text in place, along with a byte order mark and the escape
 * sequences that arrow keys send when there is no line editing. Returns @text.
 */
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

/* Return whether @answer is one of @words, such as "quit|q". Letter case is ignored. */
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
 * Read the next line of input into *@answer, which stays valid until the next call. Returns
 * SAID_ANSWER for an ordinary answer, or SAID_UNDO, SAID_QUIT or SAID_HELP for a command. At the
 * end of input, *@answer is NULL and the result is SAID_QUIT. If the file descriptor @fd becomes
 * readable before the user starts to type, the result is SAID_NOTHING_YET. @fd may be -1.
 *
 * If the question has a test pattern that switches itself off (see timed.h), the input "r" shows
 * the pattern again, and any other input switches the pattern off.
 */
enum said answer_await(char **answer, int fd)
{
	static char *line;

	do {
		free(line);
		line = input_line(fd);
		*answer = line ? trim(without_controls(line)) : NULL;
	} while (line && answer_is(*answer, "r") && timed_pattern_repeat());
	timed_pattern_end();

	if (woken)
		return SAID_NOTHING_YET;
	if (!line || answer_is(*answer, "quit|q|exit"))
		return SAID_QUIT;
	if (answer_is(*answer, "undo|u"))
		return SAID_UNDO;

	return answer_is(*answer, "help|h|?") ? SAID_HELP : SAID_ANSWER;
}

/* Do the same as answer_await(), but wait for standard input only. */
enum said answer_read(char **answer)
{
	return answer_await(answer, -1);
}

/* Return 1 if @answer means yes, 0 if it means no, and -1 otherwise. */
int answer_yes(const char *answer)
{
	if (answer_is(answer, "y|ye|yes|yeah|yep|ok|okay"))
		return 1;

	return answer_is(answer, "n|no|nope") ? 0 : -1;
}

/* Return the number that @answer gives in figures or as a word, or -1 if it is not a number. */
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
