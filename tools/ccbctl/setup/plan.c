// SPDX-License-Identifier: GPL-2.0
/*
 * Computes a struct plan (see plan.h) from setup's saved answers. Each answer is a line of text,
 * called a record. The apply functions return NULL, or the reason why a record is invalid.
 */

#include <strings.h>

#include "plan.h"

#define UNKNOWN		"this line is not an answer that ccbctl setup could have saved"
#define MAX_GPIO	511

static const char *apply_chips(struct plan *plan, const char *names)
{
	const struct chip_type *type;
	char name[16];
	int len;

	plan->searching = !strcmp(names, "?");
	plan->num_chips = 0;
	while (!plan->searching && sscanf(names, "%15s%n", name, &len) == 1) {
		type = chip_type_find(lower_case(name));
		if (!type || plan->num_chips == MAX_CHIPS)
			return "'chips' has to be followed by one to four supported chips";
		plan->chips[plan->num_chips++] = (struct plan_chip) { type, "", .half_bias = -1 };
		names += len;
	}

	return plan->searching || plan->num_chips ? NULL : "'chips' has to name a chip";
}

static const char *apply_pins(struct plan *plan, const char *args)
{
	int *pins = plan->pins, i, j, len = 0;

	if (sscanf(args, "%4d %4d %4d %4d%n", pins, pins + 1, pins + 2, pins + 3, &len) != NUM_PINS)
		return "'pins' has to be followed by the GPIO numbers of CL, DI, CE and DO";
	plan->options = args + len + strspn(args + len, " ");
	for (i = 0; i < NUM_PINS; i++) {
		for (j = 0; j < i && pins[j] != pins[i]; j++)
			;
		if (j < i || pins[i] < (i == PIN_DO ? -1 : 0) || pins[i] > MAX_GPIO)
			return "CL, DI, CE and DO each need a GPIO of their own";
		if (pins[i] >= 0 && (pins[i] == plan_option(plan, "blank") ||
				     pins[i] == plan_option(plan, "reset")))
			return "blank= and reset= cannot share a GPIO with CL, DI, CE or DO";
	}
	if (plan_option(plan, "blank") >= 0 &&
	    plan_option(plan, "blank") == plan_option(plan, "reset"))
		return "blank= and reset= each need a GPIO of their own";
	plan->wired = true;
	plan->order = 0;
	plan->lit = false;

	return NULL;
}

/*
 * Apply the @args of a "lamp" record: the number of a general-purpose output, followed by the name
 * of its lamp, or by nothing if that output switches no lamp.
 */
static const char *apply_lamp(struct plan_chip *chip, const char *args)
{
	int port = take_number(&args, MAX_PORTS);

	if (!port || (*args && (*args != ' ' || label_check(args + 1))))
		return "a lamp needs the number of its output, and a name of up to 63 bytes";

	snprintf(chip->lamps[port - 1].label, LABEL_SIZE, "%s", args + !!*args);
	chip->lamps[port - 1].active_low = chip->level == LAMPS_LOW;
	chip->ports_asked = port;

	return NULL;
}

static bool is(const char *text, const char *word)
{
	return !strcasecmp(text, word);
}

/* If @text starts with @word and a space, return the rest of @text. Otherwise return NULL. */
static const char *after(const char *text, const char *word)
{
	size_t len = strlen(word);

	return strncasecmp(text, word, len) || text[len] != ' ' ? NULL : text + len + 1;
}

static const char *apply_to_chip(struct plan *plan, const char *record)
{
	static const char *const levels[] = { NULL, "not-high", "none", "high", "low" };
	int i, number = take_number(&record, plan->num_chips);
	struct plan_chip *chip = &plan->chips[number ? number - 1 : 0];
	const char *args;

	if (!number || *record++ != ' ')
		return "'chip' has to be followed by the number of a chip, counted from 1";

	for (i = LAMPS_NOT_HIGH; after(record, "lamps") && i <= LAMPS_LOW; i++) {
		if (is(after(record, "lamps"), levels[i])) {
			chip->level = i;
			return NULL;
		}
	}
	if (after(record, "lamp"))
		return apply_lamp(chip, after(record, "lamp"));

	args = after(record, "looks");
	if (args && !args[strspn(args, "0123")])
		chip->detect_answers = args;
	else if (is(record, "ghosts"))
		chip->ghosts = true;
	else if (is(record, "bias 1/2") || is(record, "bias 1/3"))
		chip->half_bias = is(record, "bias 1/2");
	else if (is(record, "key-line"))
		chip->key_line = true;
	else if (is(record, "keys 20") || is(record, "keys 25") || is(record, "keys 30"))
		chip->keys = atoi(after(record, "keys"));
	else
		return UNKNOWN;

	return NULL;
}

static const char *apply_tube(struct plan *plan, const char *args)
{
	plan->digits = take_number(&args, CCB_MATRIX_GRIDS);
	plan->left_to_right = is(args, " left");

	return plan->digits && (plan->left_to_right || is(args, " right")) ? NULL :
	       "'tube' needs the VFD's number of characters (1 to 16), and then left or right";
}

/* Change the plan as @record says. The plan keeps pointers into @record. */
static const char *apply(void *state, const char *record)
{
	struct plan *plan = state;

	if (after(record, "chips"))
		return apply_chips(plan, after(record, "chips"));
	if (after(record, "pins"))
		return apply_pins(plan, after(record, "pins"));
	if (after(record, "chip"))
		return apply_to_chip(plan, after(record, "chip"));
	if (after(record, "tube"))
		return apply_tube(plan, after(record, "tube"));

	if (is(record, "afresh")) {
		plan->afresh = true;
	} else if (is(record, "dark") && plan->order < NUM_ORDERS) {
		plan->order++;
		plan->chips->detect_answers = "";
	} else if (is(record, "lit")) {
		plan->lit = true;
	} else if (is(record, "other-chip")) {
		plan->types_tried++;
	} else if (after(record, "panel")) {
		plan->panel = after(record, "panel");
	} else if (is(record, "installed")) {
		plan->installed = true;
	} else if (!after(record, "not")) {
		return UNKNOWN;
	}

	return NULL;
}

static void reset(void *plan)
{
	*(struct plan *)plan = (struct plan) { .options = "" };
}

const struct journal_type plan_journal = {
	.command = "setup",
	.newest_format = 1,
	.reset = reset,
	.apply = apply,
};

/*
 * Return the GPIO for the signal @pin (PIN_CL to PIN_DO). The user may have mixed up the wires, so
 * plan->order selects one of the six ways to assign the user's GPIOs to CL, DI and CE. The
 * likeliest mistakes come first. DO is never swapped with another signal, because DO is an output
 * of the chip, which the Pi must not drive.
 */
int plan_pin(const struct plan *plan, int pin)
{
	static const int orders[NUM_ORDERS][NUM_PINS] = {
		{ 0, 1, 2, 3 }, { 1, 0, 2, 3 }, { 2, 1, 0, 3 },
		{ 0, 2, 1, 3 }, { 1, 2, 0, 3 }, { 2, 0, 1, 3 },
	};

	return plan->pins[orders[plan->order % NUM_ORDERS][pin]];
}

/*
 * Return the number that the user has given for the overlay parameter @name, such as 24 for
 * blank=24. Returns -1 if the parameter is absent, or if its value is not a number.
 */
int plan_option(const struct plan *plan, const char *name)
{
	const char *value, *option = plan->options;
	int number = -1;

	for (; *option; option += strspn(option, " ")) {
		value = skip_prefix(skip_prefix(option, name) ?: "", "=");
		if (value && isdigit((unsigned char)*value))
			number = strtol(value, NULL, 0);
		option += strcspn(option, " ");
	}

	return number;
}

/* Return the number of the faceplate, which is 1 unless the user has given faceplate=N. */
int plan_faceplate(const struct plan *plan)
{
	return MAX(plan_option(plan, "faceplate"), 1);
}

/* Return the plan's pins and options as overlay parameters, such as "cl=17" and "blank=24". */
struct strings plan_parameters(const struct plan *plan)
{
	char *copy __autofree = format("%s", plan->options), *option;
	struct strings parameters = { };

	strings_take(&parameters, format("cl=%d", plan_pin(plan, PIN_CL)));
	strings_take(&parameters, format("di=%d", plan_pin(plan, PIN_DI)));
	strings_take(&parameters, format("ce=%d", plan_pin(plan, PIN_CE)));
	strings_take(&parameters, plan->pins[PIN_DO] < 0 ? format("do=off") :
							   format("do=%d", plan->pins[PIN_DO]));
	for (option = strtok(copy, " "); option; option = strtok(NULL, " ")) {
		/*
		 * Leave out the two parameters that describe a dot-matrix VFD. Setup finds their
		 * values with a separate question, in ask_matrix_size().
		 */
		if (!skip_prefix(option, "digits=") && !skip_prefix(option, "left_to_right"))
			strings_add(&parameters, option);
	}

	return parameters;
}
