// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../map/question.h"
#include "../panel/segments.h"
#include "answer.h"
#include "ask.h"
#include "glass.h"
#include "mapping.h"

/* Until the user has done with them. */
static struct reply ask_keys(struct mapping *m)
{
	struct reply reply;

	if (m->keys < 0)
		return reply_again("This chip has no keys, or DO is not wired.");

	for (;;) {
		reply = ask_key(m, 0);
		if (reply.kind == REPLY_QUIT)
			return reply;
		if (reply.kind == REPLY_SKIP ||
		    (reply.kind == REPLY_RECORD && !strcmp(reply.record, "keys-done")))
			break;
		mapping_take(m, reply);
	}
	free(reply.record);

	return (struct reply) { REPLY_AGAIN, NULL };
}

static struct reply ask(struct mapping *m)
{
	struct segments mapped = glass_mapped(&m->map);
	struct map_question label = { .kind = ASK_LABEL };
	char *answer, *record = NULL;
	struct reply reply;
	const char *error;
	enum said said;

	glass_light(m->chip, &mapped);
	glass_show_progress(&m->map, &m->scope, false);
	puts("All is mapped. To correct something, name it: a digit (3, 2.3), a segment (3a),\n"
	     "an icon or meter, a D number (D17), dark for all that lit nothing, line 2 for\n"
	     "its name, or keys. What is to be corrected? [nothing]");
	said = answer_read(&answer);
	reply = reply_command(said, answer);
	if (!answer || reply.kind == REPLY_SKIP || !*answer || !answer_yes(answer) ||
	    answer_is(answer, "none|nothing"))
		return (struct reply) { REPLY_DONE, NULL };
	if (reply.kind != REPLY_DONE)
		return reply;
	if (answer_is(answer, "key|keys"))
		return ask_keys(m);

	if (sscanf(answer, "%*[Ll]%*[Ii]%*[Nn]%*[Ee]%2d", &label.number) == 1) {
		if (label.number < 1 || label.number > m->map.panel.num_lines)
			return reply_checked("there is no such line", NULL);
		label.number--;
		return map_ask(m, &label);
	}
	error = parse_correction(&m->map, answer, &record);

	return reply_checked(error, record);
}

/* As mapping_ask(). REPLY_DONE if there is nothing to correct, as at the end of input. */
struct reply ask_correction(struct mapping *m)
{
	struct reply reply = ask(m);

	if (reply.kind == REPLY_RECORD)
		mapping_take(m, reply);

	return (struct reply) { reply.kind, NULL };
}
