// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/list.h"
#include "../base/text.h"
#include "../device/header.h"
#include "../driver/chips.h"
#include "../driver/names.h"
#include "parse.h"
#include "plan.h"

#define BETWEEN		" \t,;:+&"
#define PART_NUMBER	"*[a-z]@(75|65|52)[0-9][0-9]*"

/* Two on one CE line must not hear each other's frames. */
static bool clash(const struct chip_type *a, const struct chip_type *b)
{
	int bits = a->address_bits < b->address_bits ? a->address_bits : b->address_bits;

	return !((a->address ^ b->address) >> (8 - bits));
}

static char *unknown_chip(const char *word)
{
	char *nearest = chip_types_nearest(word), *error;

	error = nearest ? format("no chip is called '%s', but there is %s", word, nearest) :
			  format("'%s' is no chip that the drivers know; give one such as LC75853N",
				 word);
	free(nearest);

	return error;
}

/* A part number has four or five figures. What else is printed on a chip is passed over. */
char *words_to_chips(const char *answer, char **record)
{
	const struct chip_type *type, *types[MAX_CHIPS];
	char *copy = format("%s", answer), *word, *error = NULL;
	struct strings names = { };
	int i;

	for (word = strtok(copy, BETWEEN); word && !error; word = strtok(NULL, BETWEEN)) {
		type = chip_type_printed(word);
		if (!type && !fnmatch(PART_NUMBER, word, FNM_EXTMATCH | FNM_CASEFOLD))
			error = unknown_chip(word);
		for (i = 0; type && i < names.count && !error; i++) {
			if (clash(type, types[i]) || !type->frames || !types[i]->frames)
				error = format("the %s and the %s cannot be set up on one CE line",
					       types[i]->name, type->name);
		}
		if (type && !error && names.count < MAX_CHIPS) {
			types[names.count] = type;
			strings_add(&names, type->name);
		}
	}
	free(copy);
	if (!error && !names.count)
		error = unknown_chip(answer);

	copy = strings_join(&names, " ", " ");
	*record = error ? NULL : format("chips %s", copy);
	strings_free(&names);
	free(copy);

	return error;
}

static char *read_gpio(const char *text, int pin, int *gpio)
{
	const char *number = skip_prefix(text, "gpio") ?: text;

	if (pin == PIN_DO && !fnmatch("@(-|no|none|off)", text, FNM_EXTMATCH)) {
		*gpio = -1;
		return NULL;
	}
	if (fnmatch("?([0-9])[0-9]", number, FNM_EXTMATCH) || atoi(number) >= HEADER_GPIOS)
		return format("'%s' is no GPIO; they go from 0 to 27, unlike the header's pins",
			      text);
	*gpio = atoi(number);

	return NULL;
}

/* Which signal the word starts with, with or without a value; NUM_PINS for none. */
static int signal_named(const char *word)
{
	static const char *const names[] = { "cl?(=*)", "di?(=*)", "ce?(=*)", "do?(=*)" };
	int pin;

	for (pin = 0; pin < NUM_PINS && fnmatch(names[pin], word, FNM_EXTMATCH); pin++)
		;

	return pin;
}

/* They have just been printed beside the GPIOs. */
static bool are_header_pins(const int *pins, const int *offered)
{
	int pin;

	for (pin = 0; pin < PIN_DO && pins[pin] == header_pin(offered[pin]); pin++)
		;

	return pin == PIN_DO;
}

/* Numbers in the order of CL, DI, CE and DO, or after those names; and any NAME=VALUE. */
char *words_to_pins(const char *answer, const int *offered, char **record)
{
	char *copy = lower_case(format("%s", answer)), *word, *error = NULL;
	int pin, pins[NUM_PINS], count = 0, named = NUM_PINS;
	struct strings options = { };

	memcpy(pins, offered, sizeof(pins));
	for (word = strtok(copy, BETWEEN); word && !error; word = strtok(NULL, BETWEEN)) {
		pin = signal_named(word);
		if (pin < NUM_PINS) {
			named = pin;
			word += strlen("cl");
		}
		word += *word == '=';
		if (!fnmatch("?(gpio|and)", word, FNM_EXTMATCH))
			continue;

		if (named < NUM_PINS) {
			error = read_gpio(word, named, &pins[named]);
		} else if (strpbrk(word, "=_")) {
			strings_add(&options, word);
		} else if (count == NUM_PINS) {
			error = format("there are only four signals");
		} else {
			error = read_gpio(word, count, &pins[count]);
			count++;
		}
		named = NUM_PINS;
	}
	free(copy);
	if (!error && ((count && count < PIN_DO) || named < NUM_PINS))
		error = format("give at least CL, DI and CE, as in 17 27 22");
	if (!error && count && are_header_pins(pins, offered))
		error = format("those are the header's pins, for which Enter will do. %s",
			       "If you mean GPIOs, write cl=11 and so on");
	/* Three numbers say that there is no DO. */
	if (count == PIN_DO && !strcasestr(answer, "do"))
		pins[PIN_DO] = -1;

	copy = strings_join(&options, " ", " ");
	*record = error ? NULL : format("pins %d %d %d %d%s%s", pins[0], pins[1], pins[2], pins[3],
					*copy ? " " : "", copy);
	strings_free(&options);
	free(copy);

	return error;
}
