// SPDX-License-Identifier: GPL-2.0
/*
 * Asks which chips the faceplate has, and which GPIOs they are connected to. The head of answers.h
 * defines setup's terms.
 */

#include "../boot/parameters.h"
#include "../boot/shipped.h"
#include "../doctor/occupancy.h"
#include "../driver/datasheet.h"
#include "faceplate.h"
#include "steps.h"

#define SEPARATORS	" \t,;:+&"
/*
 * An extended glob pattern for a word that looks like a part number, such as LC75853N. If such a
 * word names no supported chip, setup reports that instead of ignoring the word.
 */
#define PART_NUMBER	"*[a-z]@(75|65|52)[0-9][0-9]*"

static const char *const signal_names[NUM_PINS] = { "CL", "DI", "CE", "DO" };
static const int default_pins[NUM_PINS] = { 17, 27, 22, 23 };

static const char chip_help[] =
	"Look for the largest chip, which is often behind the display. Its part number usually\n"
	"starts with LC75 or PT65. Type it as it is printed, for example LC75853N. If there\n"
	"are two such chips, type both, for example LC75824 LC75854.";

static const char running_help[] =
	"With y, setup uses the running faceplate's chip and pins. With n, it asks for new ones.";

static const char pin_help[] =
	"Type the GPIO numbers of CL, DI and CE, and of DO if it is wired, as in 5 6 13 19. Or\n"
	"type only what differs, as in ce=4. Setup finds the order of CL, DI and CE by itself,\n"
	"but DO has to be right. You can add these options:\n"
	"  blank=24      GPIO 24 drives the chip's INH or BLK pin\n"
	"  speed=50000   a slower clock, in Hz, for a slow level shifter\n"
	"  faceplate=2   this is a second faceplate, beside one that is set up already";

/* Whether the long wiring advice has been printed, so that it is not repeated after a typo. */
static bool wiring_shown;

static char *upper_case(char *text)
{
	for (char *c = text; *c; c++)
		*c = toupper((unsigned char)*c);

	return text;
}

/* Return whether two chips on one CE line would respond to each other's address. */
static bool addresses_clash(const struct chip_type *a, const struct chip_type *b)
{
	return !((a->address ^ b->address) >> (8 - MIN(a->address_bits, b->address_bits)));
}

/*
 * Record the chips whose markings are in @answer, or tell the user what is wrong with the answer.
 * Words such as the maker's name are ignored.
 */
static void record_chips(struct setup *s, const char *answer)
{
	char *copy __autofree = format("%s", answer), *error __autofree = NULL, *word;
	struct strings names __cleanup(strings_free) = { };
	const struct chip_type *type, *types[MAX_CHIPS];
	int i;

	for (word = strtok(copy, SEPARATORS); word && !error; word = strtok(NULL, SEPARATORS)) {
		type = chip_type_printed(word);
		if (!type && matches(PART_NUMBER, word))
			error = chip_unknown_message(word);
		for (i = 0; type && i < names.count && !error; i++) {
			if (addresses_clash(type, types[i]) || !type->frames || !types[i]->frames)
				error = format("the %s and the %s cannot share one CE line, %s",
					       types[i]->name, type->name,
					       "as each could take the other's data; type only one");
		}
		if (type && !error && names.count < MAX_CHIPS) {
			types[names.count] = type;
			strings_add(&names, type->name);
		}
	}
	if (!error && !names.count)
		error = chip_unknown_message(answer);

	if (error) {
		print_wrapped("Not accepted: %s%s", error, strstr(error, "did you") ? "" : ".");
	} else {
		char *list __autofree = strings_join(&names, " ", " ");

		setup_record(s, "chips %s", list);
	}
}

static void print_pinout(const char *name, const struct pinout *pinout)
{
	printf("On the %s%s, CL is pin %d, DI %d, CE %d, ", name, pinout->package ?: "",
	       pinout->cl, pinout->di, pinout->ce);
	if (pinout->data_out)
		printf("DO %d, ", pinout->data_out);
	printf("VDD %d and VSS %d.\n", pinout->vdd, pinout->vss);
	if (pinout->enable)
		printf("  %s, pin %d, has to be high.\n", pinout->enable_name, pinout->enable);
	if (pinout->supply)
		printf("  The chip also needs %s.\n", pinout->supply);
}

static void print_voltages(const struct chip_type *type)
{
	const struct voltages *voltages = voltages_find(type);

	if (!voltages) {
		puts("  Its voltages are not known, because the project has no datasheet for it.\n"
		     "  Look them up in the radio's service manual, or measure them in the radio.");
		return;
	}

	puts("  Its operating ranges are:");
	printf("    VDD         %s\n", voltages->vdd);
	if (voltages->vfl)
		printf("    VFL         %s\n", voltages->vfl);
	if (voltages->vlcd)
		printf("    VLCD        %s\n", voltages->vlcd);
	printf("    Input high  %s\n", voltages->input_high);
	printf("    Input low   %s\n", voltages->input_low);
	if (voltages->note)
		printf("  %s\n", voltages->note);
	if (voltages->vfl)
		puts("  The Pi cannot supply VFL. The VFD's filament needs its own supply too.");
}

static void print_chip(const struct chip_type *type)
{
	char *name __autofree = upper_case(format("%s", type->name));
	const struct pinout *pinout = pinout_next(type, NULL);

	if (!pinout)
		printf("The pin numbers of the %s are not known; see the radio's service manual.\n"
		       "  A connector's DI and DO may be labelled from the radio's side, and so swapped.\n"
		       "  Driving the chip's DO can damage it, so trace both wires to the chip.\n"
		       "  If the chip has a pin called INH or RES, it has to be high.\n", name);
	for (; pinout; pinout = pinout_next(type, pinout))
		print_pinout(name, pinout);
	if (type->provisional)
		puts("  The order of its data bits (its frame layout) is provisional: the driver\n"
		     "  only has a guess. Setup will find the real order with test patterns.");
	print_voltages(type);
}

static void print_pins(const int *pins)
{
	int i;

	puts("\n  Faceplate   Pi");
	for (i = 0; i < NUM_PINS && pins[i] >= 0; i++)
		printf("  %-12sGPIO %d, which is pin %d of the header\n", signal_names[i],
		       pins[i], header_pin(pins[i]));
}

/*
 * Return the advice on which supply of the Pi to use for VDD. 3.3 V is suggested only if every chip
 * in the plan can run on it.
 */
static const char *vdd_advice(const struct plan *plan)
{
	bool all_known = plan->num_chips > 0, all_run_on_3v3 = true;
	int i;

	for (i = 0; i < plan->num_chips; i++) {
		const struct voltages *voltages = voltages_find(plan->chips[i].type);

		all_known &= !!voltages;
		all_run_on_3v3 &= voltages && voltages->runs_on_3v3;
	}
	if (!all_known)
		return "5 V on pin 2, but check first: too high a voltage damages the chip";

	return all_run_on_3v3 ? "5 V on pin 2, or 3.3 V on pin 1" : "5 V on pin 2";
}

static void print_wiring(const struct plan *plan, const int *pins)
{
	int i;

	putchar('\n');
	for (i = 0; i < plan->num_chips; i++)
		print_chip(plan->chips[i].type);

	print_pins(pins);
	puts("  VSS         ground, such as pin 6");
	printf("  VDD         %s\n\n", vdd_advice(plan));
	puts("A chip on 5 V needs a level shifter on each signal that the Pi drives.\n"
	     "More than 3.3 V damages the Pi's GPIOs, so DO must never be pulled up to 5 V:\n"
	     "measure it before you connect it.\n");
}

/*
 * Return the line of text that saves these @pins and @options in the plan, for example
 * "pins 17 27 22 -1 blank=24". Each option is converted to the form that config.txt needs, so
 * blank=gpio24 becomes blank=24. If an option is invalid, return NULL and set @error to a message.
 * The caller frees the result and the message.
 */
char *pins_record(const int *pins, const char *options, char **error)
{
	char *copy __autofree = format("%s", options), *rest, *option, *record = NULL;
	struct dt_node *overlay __autofree_tree = shipped_load("ccb");
	struct strings words __cleanup(strings_free) = { };

	*error = NULL;
	strings_take(&words, format("pins %d %d %d %d", pins[0], pins[1], pins[2], pins[3]));
	for (rest = copy; !*error && (option = strtok_r(NULL, " ", &rest)); ) {
		option = parameter_normalise(overlay, option, error);
		if (option && (parameter_is(option, "chip") || parameter_is_bus_pin(option)))
			*error = format("Leave out '%s': setup sets that itself.", option);
		if (option)
			strings_take(&words, option);
	}
	if (!*error)
		record = strings_join(&words, " ", " ");

	return record;
}

/*
 * Parse @text as the GPIO number for the signal @pin (PIN_CL to PIN_DO), and store the number in
 * @gpio. For DO, a word such as "none" says that the signal is not wired, and is stored as -1.
 * Returns NULL on success, or an error message that the caller frees.
 */
static char *read_gpio(const char *text, int pin, int *gpio)
{
	const char *number = skip_prefix(text, "gpio") ?: text;

	if (pin == PIN_DO && matches("@(-|no|none|off)", text)) {
		*gpio = -1;
		return NULL;
	}
	if (!matches("?([0-9])[0-9]", number) || atoi(number) >= HEADER_GPIOS)
		return format("'%s' is not a GPIO. Type GPIO numbers from 0 to 27, %s", text,
			      "and not the numbers of the header's pins.");
	*gpio = atoi(number);

	return NULL;
}

/* Return the signal that @word names, as in "cl" or "cl=17", or NUM_PINS if it names none. */
static int signal_named(const char *word)
{
	static const char *const names[] = { "cl?(=*)", "di?(=*)", "ce?(=*)", "do?(=*)" };
	int pin;

	for (pin = 0; pin < NUM_PINS && !matches(names[pin], word); pin++)
		;

	return pin;
}

/*
 * Return whether the user has typed positions on the Pi's header by mistake, instead of GPIO
 * numbers. That is assumed if the @pins for CL, DI and CE are the header positions of the GPIOs
 * that setup has @offered. Setup prints both kinds of number side by side, so the mistake is easy.
 */
static bool are_header_pins(const int *pins, const int *offered)
{
	int pin;

	for (pin = 0; pin < PIN_DO && pins[pin] == header_pin(offered[pin]); pin++)
		;

	return pin == PIN_DO;
}

/*
 * Parse the user's @answer about the wiring, and return it as a "pins" record for the plan. If the
 * answer is invalid, return NULL and set @error_out. The answer may contain:
 * - GPIO numbers in the order CL, DI, CE, DO, as in "17 27 22 23". With only three numbers, DO is
 *   not wired.
 * - GPIOs for single signals, as in "ce=4". The other signals keep their GPIOs from @offered.
 * - Overlay parameters, as in "blank=24". @faceplate is the default for faceplate=N.
 */
static char *parse_pins(const char *answer, const int *offered, int faceplate, char **error_out)
{
	char *copy __autofree = lower_case(format("%s", answer)), *list __autofree = NULL;
	char *word, *error = NULL;
	int pin, pins[NUM_PINS], count = 0, named = NUM_PINS;
	struct strings options __cleanup(strings_free) = { };

	memcpy(pins, offered, sizeof(pins));
	for (word = strtok(copy, SEPARATORS); word && !error; word = strtok(NULL, SEPARATORS)) {
		pin = signal_named(word);
		if (pin < NUM_PINS) {
			named = pin;
			word += strlen("cl");
		}
		word += *word == '=';
		if (matches("?(gpio|and)", word))
			continue;

		if (named < NUM_PINS) {
			error = read_gpio(word, named, &pins[named]);
		} else if (isalpha((unsigned char)*word) && !skip_prefix(word, "gpio") &&
			   !answer_is(word, "no|none|off")) {
			strings_add(&options, word);
		} else if (count == NUM_PINS) {
			error = format("There are only four signals: CL, DI, CE and DO.");
		} else {
			error = read_gpio(word, count, &pins[count]);
			count++;
		}
		named = NUM_PINS;
	}

	if (!error && ((count && count < PIN_DO) || named < NUM_PINS))
		error = format("Type at least the GPIO numbers of CL, DI and CE, as in 17 27 22.");
	if (!error && count && are_header_pins(pins, offered))
		error = format("Those look like header pins, not GPIO numbers. For the wiring %s",
			       "shown, press Enter. For other GPIOs, name each, as in cl=11.");
	/* If the user has typed only three numbers (CL, DI and CE), DO is not wired. */
	if (count == PIN_DO && !strcasestr(answer, "do"))
		pins[PIN_DO] = -1;

	if (faceplate > 1 && !strcasestr(answer, "faceplate"))
		strings_take(&options, format("faceplate=%d", faceplate));
	list = strings_join(&options, " ", " ");
	*error_out = error;

	return error ? NULL : pins_record(pins, list, error_out);
}

/*
 * Return the reason why the faceplate with the number @faceplate should not use @gpio, or NULL if
 * the GPIO is free. The reason is worded to complete a sentence that begins with "GPIO 22".
 */
static const char *gpio_objection(const struct gpio_use *uses, int faceplate, int gpio)
{
	const struct gpio_use *use = gpio_other_use(uses, faceplate, gpio);

	return use ? use->phrase : gpio_reserved(gpio);
}

/*
 * Set @pins to the default GPIOs, but choose a spare GPIO in place of each that is in use or
 * reserved. If @explain is set, tell the user about each such replacement.
 */
void propose_pins(const struct setup *s, int *pins, bool explain)
{
	/*
	 * The GPIOs to propose, in this order, in place of a default GPIO that is not free. None of
	 * them has a commonly used alternative function.
	 */
	static const int spare[] = { 5, 6, 16, 26, 12, 13, 25, 24, 4 };
	struct gpio_use *uses = gpio_uses_find(s->system);
	const char *objection;
	size_t next = 0;
	int i;

	for (i = 0; i < NUM_PINS; i++) {
		pins[i] = default_pins[i];
		objection = gpio_objection(uses, s->faceplate, pins[i]);
		while (gpio_objection(uses, s->faceplate, pins[i]) && next < ARRAY_SIZE(spare))
			pins[i] = spare[next++];
		if (objection && explain)
			print_wrapped("GPIO %d, the usual pin for %s, %s. Setup will avoid it.\n",
				      default_pins[i], signal_names[i], objection);
	}
	gpio_uses_free(uses);
}

/* Warn of each GPIO in the plan that is in use or reserved. Returns whether there is any. */
static bool warn_of_used_pins(const struct setup *s)
{
	const int *pins = s->plan.pins, gpios[] = {
		pins[PIN_CL], pins[PIN_DI], pins[PIN_CE], pins[PIN_DO],
		plan_option(&s->plan, "blank"), plan_option(&s->plan, "reset"),
	};
	struct gpio_use *uses = gpio_uses_find(s->system);
	const char *objection;
	bool any = false;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(gpios); i++) {
		objection = gpios[i] < 0 ? NULL : gpio_objection(uses, s->faceplate, gpios[i]);
		if (objection)
			print_wrapped("Warning: GPIO %d %s.", gpios[i], objection);
		any |= !!objection;
	}
	gpio_uses_free(uses);

	return any;
}

/* Add the "pins" @record to the plan. If a GPIO in it is not free, ask for confirmation first. */
static enum step record_pins(struct setup *s, const char *record)
{
	enum step step = STEP_PASSED;

	if (!journal_add(&s->journal, record)) {
		s->faceplate = plan_faceplate(&s->plan);
		if (warn_of_used_pins(s))
			step = confirm("Sharing a pin can stop either device from working.\n"
				       "Use these pins anyway? Answer n to give other pins.",
				       STEP_ASKED);
		journal_undo(&s->journal);
	}

	return step ?: setup_record(s, "%s", record);
}

/*
 * If a faceplate is running already, offer to copy its chips and pins into the plan. Returns
 * STEP_PASSED if there is nothing to offer.
 */
static enum step offer_running(struct setup *s)
{
	char *bus __autofree = s->plan.afresh ? NULL : running_bus(s);
	char *chips __autofree = NULL, *pins __autofree = NULL;
	int yes, cl, di, ce;
	enum step step;

	if (!bus || !running_describe(bus, &chips, &pins) ||
	    sscanf(pins, "pins %d %d %d", &cl, &di, &ce) != 3)
		return STEP_PASSED;

	printf("A faceplate is already running: %s, with CL, DI and CE on GPIO %d, %d and %d.\n",
	       upper_case(chips), cl, di, ce);
	puts("To add a second faceplate, answer n, and type faceplate=2 when asked for the pins.");
	yes = setup_yes(s, "Do you want to set up that faceplate?", true, running_help, &step);
	if (yes <= 0)
		return yes ? step : setup_record(s, "afresh");

	setup_record(s, "chips %s", lower_case(chips));

	return record_pins(s, pins);
}

/* Ask for the part numbers of the chips, unless they can be taken from a running faceplate. */
enum step ask_chips(struct setup *s)
{
	char *answer;
	enum step step;

	if (s->plan.num_chips || s->plan.searching)
		return STEP_PASSED;
	/*
	 * If the user has come back here with undo, setup's own trial overlay may still be loaded.
	 * Remove it, so that it is not offered as a faceplate that is already running.
	 */
	faceplate_release(s);
	wiring_shown = false;
	step = offer_running(s);
	if (step != STEP_PASSED)
		return step;

	puts("What is printed on the faceplate's chip? If there are two chips, type both part\n"
	     "numbers. If you cannot read the marking, type ? and setup will try each chip type.");
	answer = setup_read(s, NULL, &step);
	if (!answer)
		return step;
	if (!strcmp(answer, "?"))
		return setup_record(s, "chips ?");
	if (!*answer || answer_is(answer, "h|help"))
		printf("%s\n\n", chip_help);
	else
		record_chips(s, answer);

	return step;
}

/* Show how to wire the faceplate, and ask which GPIOs the user has chosen. */
enum step ask_pins(struct setup *s)
{
	bool has_keys = s->plan.searching;
	char *answer, *record __autofree = NULL, *error __autofree = NULL;
	int i, pins[NUM_PINS];
	enum step step;

	if (s->plan.wired)
		return STEP_PASSED;

	/* After an undo, remove the trial overlay, so that its GPIOs do not appear to be in use. */
	faceplate_release(s);
	propose_pins(s, pins, false);
	for (i = 0; i < s->plan.num_chips; i++)
		has_keys |= !!s->plan.chips[i].type->read_address;
	if (!has_keys)
		pins[PIN_DO] = -1;
	if (!wiring_shown)
		print_wiring(&s->plan, pins);
	else
		print_pins(pins);
	wiring_shown = true;
	if (s->faceplate > 1 || s->plan.afresh)
		printf("This will be faceplate %d, and replaces any earlier one with that number.\n"
		       "To keep both, type another number, as in faceplate=2.\n", s->faceplate);

	printf("Is it wired like that? If not, type the GPIO numbers of CL, DI%s. [y]\n",
	       has_keys ? ", CE and DO" : " and CE");
	answer = setup_read(s, pin_help, &step);
	if (answer && !answer_yes(answer))
		puts(pin_help);
	if (!answer || !answer_yes(answer))
		return step;

	record = parse_pins(answer_yes(answer) > 0 ? "" : answer, pins, s->faceplate, &error);
	if (record)
		step = record_pins(s, record);
	else
		print_wrapped("Not accepted: %s", error);
	if (s->plan.wired && memcmp(pins, s->plan.pins, sizeof(pins)))
		print_pins(s->plan.pins);

	return step;
}
