// SPDX-License-Identifier: GPL-2.0
/* Has the user press the faceplate's keys and name them. */

#include "../device/key-events.h"
#include "mapping.h"

static const char key_help[] =
	"Press one key on the faceplate at a time. When you are asked for its name, type\n"
	"what is printed on it or what it should do: mute, disp, vol+, 1, preset 2,\n"
	"alarm, snooze, sleep timer, or any Linux key code such as KEY_F1.\n"
	"Type skip to leave the keys for later.\n";

/*
 * Ask what the key with the number @key is called. Keys are numbered as in the datasheets, from KD1
 * to KD30. The question is repeated until the name can be translated into a Linux key code.
 */
static struct reply name_key(int key)
{
	struct reply reply;
	enum said said;
	char *answer;

	printf("That is KD%d. What is the key called, such as mute, disp, 1 or alarm?\n", key);
	for (;;) {
		char *nearest __autofree = NULL;

		said = answer_read(&answer);
		/*
		 * "exit" and "help" are commands at other questions, but a faceplate may have keys
		 * of those names. So take them as answers here.
		 */
		if (answer && answer_is(answer, "exit|help"))
			said = SAID_ANSWER;
		reply = reply_command(said, answer, key_help);
		if (reply.kind != REPLY_DONE)
			return reply;
		if (!*answer)
			return reply_again("The key is left unchanged.");
		if (key_code(answer))
			break;
		nearest = keys_nearest(answer);
		printf("That is not a known key name. Try %s, or press Enter to skip the key.\n",
		       nearest ?: "a name such as menu or f1");
	}

	printf("The key will send the Linux key code %s.\n", key_name(key_code(answer)));
	if (key_stops_system(key_code(answer)))
		puts("Warning: a key with that code shuts the Pi down or suspends it. If you do\n"
		     "not want that, type undo and choose another name.");

	return reply_record("key %d %u", key, key_code(answer));
}

/*
 * Ask the user to press the faceplate's key that is labelled @legend. The reply assigns the Linux
 * key code @code to the pressed key. If @code is 0, the user presses any key and then types its
 * name, from which the code is chosen.
 *
 * The user can press Enter at the terminal instead, to say that the faceplate has no such key, or
 * no more keys to name.
 */
struct reply ask_key(struct mapping *m, unsigned int code, const char *legend)
{
	struct reply reply;
	enum said said;
	char *answer;
	int key = 0;

	/* Discard key presses from before this question. */
	keys_pressed(m->keys);
	if (code)
		printf("Press %s on the faceplate, or Enter here if it has no such key.\n", legend);
	else
		puts("Press a key on the faceplate to name it, or Enter here if none is left.");

	do
		said = answer_await(&answer, m->keys);
	while (said == SAID_NOTHING_YET && !(key = keys_pressed(m->keys)));

	reply = reply_command(said, answer, key_help);
	if (reply.kind != REPLY_DONE)
		return reply;
	if (!key && *answer && answer_yes(answer))
		return reply_again("Press a faceplate key, or Enter if there is no such key.");
	if (!key)
		return code ? reply_record("no-key %u", code) : reply_record("keys-done");
	if (!code)
		return name_key(key);
	if (!m->map.keys[key - 1])
		return reply_record("key %d %u", key, code);
	printf("That key already has the code %s. ", key_name(m->map.keys[key - 1]));

	return reply_again("Press another key, or type undo.");
}
