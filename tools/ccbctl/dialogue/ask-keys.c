// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>

#include "../device/key-events.h"
#include "../map/keys.h"
#include "answer.h"
#include "ask.h"
#include "mapping.h"

static const char key_help[] =
	"Press one key on the faceplate at a time. When you are asked for its name, type what is\n"
	"printed on it or what it should do: mute, disp, vol+, 1, preset 2, alarm, snooze, sleep\n"
	"timer, or any Linux key code such as KEY_F1. Type skip to leave the keys for later.\n";

/* Returns its KD number; or 0, with @reply set, which is REPLY_DONE for Enter. */
static int await_key(struct mapping *m, struct reply *reply)
{
	enum said said;
	char *answer;
	int key = 0;

	do
		said = answer_await(&answer, m->keys);
	while (said == SAID_NOTHING_YET && !(key = keys_pressed(m->keys)));

	*reply = reply_command(said, answer, key_help);
	if (!key && reply->kind == REPLY_DONE && *answer && answer_yes(answer))
		*reply = reply_again("Press the key on the panel, or only Enter here.");

	return key;
}

/* Here "exit" and "help" are what is printed on a key, and no commands. */
static const char *read_name(struct reply *reply)
{
	char *answer;
	enum said said = answer_read(&answer);

	*reply = reply_command(answer && answer_is(answer, "exit|help") ? SAID_ANSWER : said,
			       answer, key_help);

	return reply->kind == REPLY_DONE ? answer : NULL;
}

static struct reply name_key(int key)
{
	struct reply reply;
	const char *answer;
	char *nearest;

	printf("That is KD%d: its name, such as mute, display or 1?\n", key);
	while ((answer = read_name(&reply)) && *answer && !key_code(answer)) {
		nearest = keys_nearest(answer);
		if (nearest)
			printf("No key has that name, but there is %s. Which, or Enter for none?\n",
			       nearest);
		else
			puts("No key has that name. One such as menu or f1, or Enter for none?");
		free(nearest);
	}
	if (!answer)
		return reply;
	if (!*answer)
		return reply_again("Left as it was.");

	printf("Taken as %s.\n", key_name(key_code(answer)));
	if (key_stops_system(key_code(answer)))
		puts("Mind that a key of that name shuts the Pi down; undo takes it back.");

	return reply_record("key %d %u", key, key_code(answer));
}

/* The key that is to have @code; or with 0, any that the user will name. */
struct reply ask_key(struct mapping *m, unsigned int code)
{
	const struct player_key *wanted = player_keys;
	struct reply reply;
	int key;

	while (wanted->code && wanted->code != code)
		wanted++;

	/* What has been pressed before the question is no answer to it. */
	keys_pressed(m->keys);
	if (code)
		printf("Press %s on the panel, or Enter here if it has no such key.\n",
		       wanted->legend);
	else
		puts("Press a key on the panel to name it, or Enter here when there are no more.");

	key = await_key(m, &reply);
	if (!key && reply.kind != REPLY_DONE)
		return reply;
	if (!key)
		return code ? reply_record("no-key %u", code) : reply_record("keys-done");
	if (!code)
		return name_key(key);
	if (m->map.keys[key - 1]) {
		printf("That one is %s already; undo goes back.\n", key_name(m->map.keys[key - 1]));
		return (struct reply) { REPLY_AGAIN, NULL };
	}

	return reply_record("key %d %u", key, code);
}
