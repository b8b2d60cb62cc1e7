// SPDX-License-Identifier: GPL-2.0
/*
 * The last steps of mapping a display, in which the user checks and corrects the segment map. The
 * display shows test texts, and the user types what it shows; this is called "reading back". The
 * user can also name a digit or icon that is wrong, and is then asked about it again.
 *
 * The "main line" is the display's row of characters for the clock or title. A "record" is an
 * answer in the form in which it is saved.
 */

#include "glass.h"
#include "mapping.h"

const char readback_question[] =
	"A test text now fills the whole main line. Type it as you see it, with any dots\n"
	"and colons. Type * for a character that is blank, or has a segment missing or\n"
	"one too many. What does it read?";

static const char readback_help[] =
	"This checks the map. Type what the display shows, from left to right; spaces\n"
	"and letter case do not matter. If your text differs from the one that was sent,\n"
	"you can correct the map. Type skip to write the overlay without this check.\n";

static const char correction_help[] =
	"Name what is wrong, and you will be asked about it again:\n"
	"\n"
	"  3, 2.3    digit 3 of the main line; digit 3 of line 2\n"
	"  1 3       several digits, as when their segments are mixed up\n"
	"  3a        only segment a of digit 3; also 3dot or 3colon\n"
	"  FM        the icon or meter of that name\n"
	"  D17       one D number (bit of the display data); or a range, as in D17-24\n"
	"  dark      all D numbers that seemed to light nothing\n"
	"  line 2    the name of line 2\n"
	"  keys      the names of keys\n"
	"\n"
	"Press Enter if there is nothing to correct.\n";

/* Have the user press and name keys until the user presses Enter instead. */
static struct reply ask_keys(struct mapping *m)
{
	struct reply reply;

	if (m->keys < 0)
		return reply_again("No keys can be named: the chip has none, or DO is not wired.");

	for (;;) {
		reply = ask_key(m, 0, NULL);
		if (reply.kind == REPLY_QUIT || reply.kind == REPLY_SKIP ||
		    (reply.kind == REPLY_RECORD && !strcmp(reply.record, "keys-done")))
			break;
		mapping_take(m, reply);
	}
	free(reply.record);

	return (struct reply) { reply.kind == REPLY_QUIT ? REPLY_QUIT : REPLY_AGAIN, NULL };
}

/*
 * Ask which digit or icon is wrong, and withdraw the earlier answers about it. Later calls of
 * mapping_ask() then ask again what the D numbers (display data bits) in those answers light.
 * Returns REPLY_DONE if the user has nothing to correct, or if the input has ended.
 */
struct reply ask_correction(struct mapping *m)
{
	struct segments mapped = glass_mapped(&m->map);
	char *answer, *record = NULL;
	struct reply reply;
	enum said said;
	int line;

	glass_light(m->chip, &mapped);
	glass_show_progress(&m->map, &m->scope, false);
	puts("Everything that is mapped is lit. To be asked about something again, name it:\n"
	     "digits (3, or 1 3), a segment (3a), an icon or meter, or keys. Type ? for more.\n"
	     "What is to be corrected? [nothing]");
	said = answer_read(&answer);
	reply = reply_command(said, answer, correction_help);
	if (!answer || reply.kind == REPLY_SKIP || !*answer || !answer_yes(answer) ||
	    answer_is(answer, "none|nothing"))
		return (struct reply) { REPLY_DONE, NULL };
	if (reply.kind != REPLY_DONE)
		return reply;
	if (answer_is(answer, "key|keys"))
		return ask_keys(m);

	if (sscanf(answer, "%*[Ll]%*[Ii]%*[Nn]%*[Ee]%2d", &line) == 1) {
		if (line < 1 || line > m->map.panel.num_lines)
			return reply_checked("no such line; the main line is 'line 1'", NULL);
		return reply_save(m, ask_label(m, line - 1));
	}

	return reply_save(m, reply_checked(parse_correction(&m->map, answer, &record), &record));
}

/*
 * Show @text on the display's main line, and have the user type what the display shows. If the user
 * types @text, return a record which says that one more text has been read correctly. If the user
 * types a different text, set *@correcting, so that the next question asks what is wrong.
 */
static struct reply ask_text(struct mapping *m, const char *text, bool *correcting)
{
	struct segments lit = readback_segments(m->map.panel.lines, text);
	struct reply reply;
	enum said said;
	char *answer;

	glass_light(m->chip, &lit);
	puts(readback_question);
	said = answer_read(&answer);
	/*
	 * Compare the answer with @text before checking whether it is a command. If the main line
	 * has only one character, @text may be "U" or "H", which also stand for undo and help.
	 */
	if (answer && readback_matches(text, answer))
		return reply_record("read %d", m->map.main.texts_read + 1);
	reply = reply_command(said, answer, readback_help);
	if (reply.kind != REPLY_DONE)
		return reply;
	if (!*answer)
		return reply_again("Type the characters that you see, or * if the line is dark.");

	*correcting = true;
	printf("The display should read \"%s\".\n"
	       "Either you have mistyped, or an earlier answer about a segment is wrong.\n", text);

	return reply_again("Type the wrong characters' positions, as in 1 3, or Enter to retry.");
}

/*
 * Show the next test text, have the user type what the display shows, and save the result. Returns
 * REPLY_DONE if no text is left, or if the user skips this check.
 */
static struct reply ask_readback(struct mapping *m, bool *correcting)
{
	const struct line *line = m->map.panel.lines;
	struct strings texts __cleanup(strings_free) = readback_texts(line, READBACK_TEXTS);
	struct reply reply = { REPLY_SKIP, NULL };

	if (m->map.main.texts_read >= texts.count)
		return (struct reply) { REPLY_DONE, NULL };

	/*
	 * Note in the file of answers that the check with test texts has begun. If the user quits
	 * during the check, the next run then resumes it instead of treating the map as finished.
	 */
	if (!m->map.main.needs_readback)
		mapping_take(m, reply_record("read-back"));
	if (!m->scope.skipped[STAGE_MAIN])
		reply = ask_text(m, texts.list[m->map.main.texts_read], correcting);
	if (reply.kind != REPLY_SKIP)
		return reply_save(m, reply);
	puts("The main line has not been checked, so it may show wrong characters.");

	return (struct reply) { REPLY_DONE, NULL };
}

/*
 * Ask all remaining questions about the chip, and then check the segment map by having the user
 * type test texts that the display shows. If an earlier run has finished the map already, ask
 * instead whether the user wants to correct anything. Returns false if the user has quit.
 */
bool mapping_converse(struct mapping *m)
{
	bool unread = m->map.main.needs_readback && m->map.main.texts_read < READBACK_TEXTS;
	bool correcting = mapping_stage(m) == NUM_STAGES && !unread;
	struct reply reply;

	/*
	 * If the map is finished, and input comes from the terminal but output is redirected, do
	 * not ask what is to be corrected. The user would not see the question, and ccbctl would
	 * seem to hang. Return success, so that the caller writes the overlay.
	 */
	if (correcting && isatty(STDIN_FILENO) && !isatty(STDOUT_FILENO))
		return true;
	if (!correcting)
		printf("%s" COMMANDS_HELP "\n", map_help);

	do {
		if (mapping_stage(m) != NUM_STAGES) {
			reply = mapping_ask(m);
			unread = true;
		} else if (correcting) {
			reply = ask_correction(m);
			correcting = reply.kind != REPLY_DONE;
			reply.kind = correcting ? reply.kind : REPLY_AGAIN;
		} else if (unread) {
			reply = ask_readback(m, &correcting);
		} else {
			return true;
		}
		if (reply.kind == REPLY_UNDO)
			mapping_take(m, reply);
	} while (reply.kind != REPLY_QUIT && reply.kind != REPLY_DONE);

	return reply.kind == REPLY_DONE;
}
