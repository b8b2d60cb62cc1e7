// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "../base/list.h"
#include "../base/text.h"
#include "../driver/chips.h"
#include "../panel/panel.h"
#include "plan.h"

#define MAGIC		"ccbctl-setup "
#define FORMAT		"1"
#define UNKNOWN		"unknown record"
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
			return "expected up to four chips of the table";
		plan->chips[plan->num_chips++] = (struct plan_chip) { type, "", .half_bias = -1 };
		names += len;
	}

	return plan->searching || plan->num_chips ? NULL : "expected a chip";
}

static const char *apply_pins(struct plan *plan, const char *args)
{
	int *pins = plan->pins, i, j, len = 0;

	if (sscanf(args, "%4d %4d %4d %4d%n", pins, pins + 1, pins + 2, pins + 3, &len) != NUM_PINS)
		return "expected four pins";
	plan->options = args + len + strspn(args + len, " ");
	for (i = 0; i < NUM_PINS; i++) {
		for (j = 0; j < i && pins[j] != pins[i]; j++)
			;
		if (j < i || pins[i] < (i == PIN_DO ? -1 : 0) || pins[i] > MAX_GPIO)
			return "each signal needs a GPIO of its own";
		if (pins[i] >= 0 && (pins[i] == plan_option(plan, "blank") ||
				     pins[i] == plan_option(plan, "reset")))
			return "blank and reset need a GPIO of their own";
	}
	plan->wired = true;
	plan->order = 0;
	plan->lit = false;

	return NULL;
}

/* "PORT" alone has no lamp. */
static const char *apply_lamp(struct plan_chip *chip, const char *args)
{
	int port = take_number(&args, MAX_PORTS);

	if (!port || (*args && (*args != ' ' || label_check(args + 1))))
		return "expected a port, and a label of up to 63 bytes";

	snprintf(chip->lamps[port - 1].label, LABEL_SIZE, "%s", args + !!*args);
	chip->lamps[port - 1].active_low = chip->level == LAMPS_LOW;
	chip->port = port;

	return NULL;
}

static bool is(const char *text, const char *word)
{
	return !strcasecmp(text, word);
}

/* What follows the word and a space, or NULL. */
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
		return "expected the number of a chip";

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
		chip->looks = args;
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
	       "expected 1 to 16 digits, and left or right";
}

/* The plan keeps pointers into @record. */
static const char *apply(struct plan *plan, const char *record)
{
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
		plan->chips->looks = "";
	} else if (is(record, "lit")) {
		plan->lit = true;
	} else if (is(record, "other-chip")) {
		plan->tried++;
	} else if (after(record, "panel")) {
		plan->panel = after(record, "panel");
	} else if (is(record, "installed")) {
		plan->installed = true;
	} else if (!after(record, "not")) {
		return UNKNOWN;
	}

	return NULL;
}

/* Returns what is wrong with the first record that is refused, or NULL. */
static const char *replay(struct plan *plan)
{
	const char *error = NULL;
	int i;

	*plan = (struct plan) { .records = plan->records, .options = "" };
	for (i = 0; i < plan->records.count && !error; i++)
		error = apply(plan, plan->records.list[i]);

	return error;
}

/* Returns false if there is nothing to undo. */
bool plan_undo(struct plan *plan)
{
	if (!plan->records.count)
		return false;

	free(plan->records.list[--plan->records.count]);
	replay(plan);

	return true;
}

/* Returns why it is refused, or NULL. */
const char *plan_add(struct plan *plan, const char *record)
{
	const char *error;

	strings_add(&plan->records, record);
	error = replay(plan);
	if (error)
		plan_undo(plan);

	return error;
}

/* @plan starts out zeroed. Returns NULL, or what is wrong with the text, to free(). */
char *plan_read(struct plan *plan, const char *text)
{
	char *copy = format("%s", skip_prefix(text, BOM) ?: text), *rest = copy, *line;
	const char *error = NULL;
	bool begun = false;

	replay(plan);
	while (!error && (line = strsep(&rest, "\r\n"))) {
		line = trim(line);
		if (!*line || *line == '#')
			continue;
		if (begun)
			error = plan_add(plan, line);
		else if (!is(line, MAGIC FORMAT))
			error = skip_prefix(line, MAGIC) ? "a newer ccbctl has written this" :
							   "this is not a file of ccbctl setup";
		begun = true;
	}
	line = error ? format("at '%.40s': %s", line, error) : NULL;
	free(copy);

	return line;
}

/* To free(). */
char *plan_write(const struct plan *plan)
{
	char *records = strings_join(&plan->records, "\n", "\n");
	char *text = format(MAGIC FORMAT "\n%s%s", records, *records ? "\n" : "");

	free(records);

	return text;
}

/* Its GPIO in the order that is being tried, the likeliest first. DO stays where it is. */
int plan_pin(const struct plan *plan, int pin)
{
	static const int orders[NUM_ORDERS][NUM_PINS] = {
		{ 0, 1, 2, 3 }, { 1, 0, 2, 3 }, { 2, 1, 0, 3 },
		{ 0, 2, 1, 3 }, { 1, 2, 0, 3 }, { 2, 0, 1, 3 },
	};

	return plan->pins[orders[plan->order % NUM_ORDERS][pin]];
}

/* The number that it is given, or -1. */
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

int plan_faceplate(const struct plan *plan)
{
	return MAX(plan_option(plan, "faceplate"), 1);
}

/* For a shipped overlay. */
struct strings plan_parameters(const struct plan *plan)
{
	char *copy = format("%s", plan->options), *option;
	struct strings parameters = { };

	strings_take(&parameters, format("cl=%d", plan_pin(plan, PIN_CL)));
	strings_take(&parameters, format("di=%d", plan_pin(plan, PIN_DI)));
	strings_take(&parameters, format("ce=%d", plan_pin(plan, PIN_CE)));
	strings_take(&parameters, plan->pins[PIN_DO] < 0 ? format("do=off") :
							   format("do=%d", plan->pins[PIN_DO]));
	for (option = strtok(copy, " "); option; option = strtok(NULL, " "))
		strings_add(&parameters, option);
	free(copy);

	return parameters;
}
