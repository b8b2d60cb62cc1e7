// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out how the faceplate uses a chip: which bias the LCD needs, which segment pins scan keys,
 * and which segment pins switch lamps. A "port" is a pin that is used as a general-purpose output.
 *
 * A "control field" is a group of bits that holds one of the chip's settings. The field K sets the
 * number of keys, and P the number of ports. The driver normally fills both from the device tree.
 * To try a value without loading another overlay, setup gives the driver a frame layout that has
 * constant bits in place of the field. The head of answers.h defines the other terms.
 */

#include "../device/chip.h"
#include "../device/display-data.h"
#include "../dialogue/glass.h"
#include "../dialogue/timed.h"
#include "../driver/trial.h"
#include "steps.h"

/* How long the lamps stay off before a test switches them on. */
#define SETTLE_MS	400

/* Return a line for the saved answers, such as "chip 1 bias 1/2", for the chip with index @i. */
#define chip_record(i, fact)	format("chip %d %s", (i) + 1, fact)

static const char bias_help[] =
	"An LCD is made for one of two drive methods, 1/2 bias or 1/3 bias. With the wrong one,\n"
	"unlit segments show faintly, or lit segments are pale. Neither method does any harm.";

static const char key_help[] =
	"The chip's pins KS1 and KS2 can each either drive segments or scan keys, as the\n"
	"faceplate's maker chose. If a pin lights nothing, setup uses it to scan keys.";

static const char lamp_help[] =
	"Pins that light no segment may switch a backlight or an LED, which needs its own supply.\n"
	"Setup tries only those pins, because a steady voltage would damage an LCD segment.";

/* The data for show_lamps() and clear_lamps(), which test segment pins as lamp outputs. */
struct lamp_test {
	const struct setup *setup;
	/* The index of the chip. */
	int chip;
	/* How many of the chip's pins the test uses as general-purpose outputs. */
	int ports;
	/* The outputs to switch on, as a bit mask in which bit 0 stands for the first output. */
	unsigned int which;
	/* Whether a low level switches a lamp on. */
	bool active_low;
	/* The frame layout to restore after the test, which makes the pins drive segments again. */
	char old_frames[FILE_SIZE];
};

/*
 * Make chip @i scan 20, 25 or 30 @keys, by giving it a frame layout in which the control field K is
 * a constant. If @field is not NULL, also replace the control field of that name with the constant
 * @value. Returns 0 or an errno value.
 */
static int try_setting(const struct setup *s, int i, int keys, const char *field,
		       unsigned int value)
{
	const struct chip_type *type = s->plan.chips[i].type;
	bool third = node_u32(s->chips.list[i], "of_node/onnn,duty", 0) == 3;
	const char *own = third ? type->third_duty : type->frames;

	char *frames __autofree = frames_fix(own, "K", keys ? (NUM_KEYS - keys) / KEY_COLUMNS : 0);
	char *more __autofree = field ? frames_fix(frames ?: own, field, value) : NULL;

	return chip_set_frames(s->chips.list[i], more ?: frames ?: own);
}

static void set_keys(struct setup *s, int i, int keys)
{
	int error = try_setting(s, i, keys, NULL, 0);

	if (error)
		die("cannot change the frame layout of %s: %s; run 'ccbctl doctor'",
		    s->chips.list[i], strerror(error));
	s->keys_set[i] = keys;
}

/* Return every @step-th segment from @first to @last. */
static struct segments segment_range(int first, int last, int step)
{
	struct segments range = { };

	for (; first <= last; first += step)
		range.has[first] = true;

	return range;
}

/*
 * Find out which bias the LCD on chip @i needs. Light every second segment at 1/3 bias, and if the
 * user finds the pattern unclear, show it again at 1/2 bias for comparison.
 */
static enum step ask_bias(struct setup *s, int i)
{
	const struct plan_chip *chip = &s->plan.chips[i];
	struct segments lit = segment_range(1, chip->type->segments, 2);

	if (chip_half_bias(s->chips.list[i]) < 0)
		return STEP_PASSED;
	chip_set_half_bias(s->chips.list[i], chip->half_bias > 0);
	if (chip->half_bias >= 0)
		return STEP_PASSED;

	darken_others(s, i);
	putchar('\n');
	glass_light_briefly(s->chips.list[i], &lit, chip->ghosts);
	puts(chip->ghosts ? "Setup now drives the LCD with 1/2 bias instead of 1/3." :
			    "Half of the segments are lit.");
	if (chip->ghosts)
		return setup_decide(s, "Is the pattern clearer than before?", bias_help,
				    chip_record(i, "bias 1/2"), chip_record(i, "bias 1/3"));

	return setup_decide(s, "Are they crisp, with the others invisible?", bias_help,
			    chip_record(i, "bias 1/3"), chip_record(i, "ghosts"));
}

/*
 * Find out how many keys chip @i can scan. The chip's last two segment pins, KS1 and KS2, can each
 * either drive segments or scan five more keys. Setup lights the segments of both pins, and if
 * nothing shows, the chip can scan 30 keys. Otherwise setup lights those of KS2 alone. If nothing
 * shows then, the chip can scan 25 keys, and if something does, 20.
 */
static enum step ask_key_lines(struct setup *s, int i)
{
	const struct plan_chip *chip = &s->plan.chips[i];
	int n, last = chip->type->segments, width = chip_type_commons(chip->type);
	struct segments lit;

	if (!frames_have_field(chip->type->frames, "K"))
		return STEP_PASSED;
	if (chip->keys) {
		if (s->keys_set[i] != chip->keys)
			set_keys(s, i, chip->keys);
		/*
		 * A pin that scans keys cannot drive segments. Mark the segment numbers of each
		 * such pin as unusable, so that the user is not asked about them.
		 */
		for (n = 0; n < 2 * width; n++)
			s->maps[i].scope.usable.has[last - n] =
				chip->keys <= 20 + n / width * KEY_COLUMNS;
		return STEP_PASSED;
	}

	set_keys(s, i, 20);
	darken_others(s, i);
	lit = segment_range(last - (chip->key_line ? 1 : 2) * width + 1, last, 1);
	glass_light(s->chips.list[i], &lit);
	puts(chip->key_line ? "KS1 or KS2 drives segments. Now only KS2 is on, to test that pin." :
			      "Testing the chip's pins KS1 and KS2, which may drive segments.");
	puts("Look closely. If you answer n, setup will use the tested pins to scan keys,\n"
	     "which would damage any LCD segment that you have overlooked on them.");

	return setup_decide(s, "Is anything lit?", key_help,
			    chip_record(i, chip->key_line ? "keys 20" : "key-line"),
			    chip_record(i, chip->key_line ? "keys 25" : "keys 30"));
}

enum step ask_settings(struct setup *s)
{
	enum step step = STEP_PASSED;
	int i;

	for (i = 0; i < s->chips.count && step == STEP_PASSED; i++)
		step = ask_bias(s, i) ?: ask_key_lines(s, i);

	return step;
}

/*
 * Return a bit mask of the port counts that the chip supports: bit n is set if the chip can have
 * exactly n ports.
 *
 * The LC75808, recognised by its control field PC, always has four ports. They are separate pins,
 * which cannot drive segments.
 */
static unsigned int port_counts(const struct chip_type *type)
{
	return frames_have_field(type->frames, "PC") ? 1 << 4 : type->port_counts;
}

/*
 * Return how many segment pins of chip @i can safely be made ports in order to look for lamps. A
 * result of 4 means the first four pins. A pin is safe only if the user has said that it lights no
 * segment, because a port's steady level would damage an LCD segment.
 */
static int ports_to_try(const struct setup *s, int i)
{
	const struct chip_type *type = s->plan.chips[i].type;
	int ports, dark = 0;

	/* If the running overlay has set up the outputs already, leave them alone. */
	if (node_u32(s->chips.list[i], "of_node/onnn,ports", 0) ||
	    file_exists(s->chips.list[i], "of_node/gpio-controller"))
		return 0;
	while (s->maps[i].map.dark.has[dark + 1])
		dark++;
	for (ports = MAX_PORTS; ports; ports--) {
		if (port_counts(type) >> ports & 1 &&
		    (!type->commons || ports * type->commons <= dark))
			break;
	}

	return ports;
}

/*
 * Return how many general-purpose outputs the overlay has to enable so that all lamps work. This is
 * the number of the last output that has a lamp, rounded up to a count that the chip supports.
 */
int ports_needed(const struct plan_chip *chip)
{
	int ports = MAX_PORTS;

	while (ports && !*chip->lamps[ports - 1].label)
		ports--;
	while (ports && ports < MAX_PORTS && !(port_counts(chip->type) >> ports & 1))
		ports++;

	return ports;
}

/*
 * Set the four output-only pins of an LC75808 to the bits of @levels, through the GPIOs that the
 * driver provides for them. The pins keep their levels after the GPIOs are released. Returns 0 or
 * an errno value.
 */
static int set_dedicated_ports(const char *chip, unsigned int levels)
{
	static const int ports[] = { 0, 1, 2, 3 };

	char *node __autofree = chip_node(chip);
	int fd = drive_gpios(node, ports, ARRAY_SIZE(ports), levels);

	return fd < 0 ? errno : close(fd);
}

/*
 * Turn the first @ports pins of chip @i into general-purpose outputs, and set them to the bits of
 * @levels. Bit 0 is for the first output, and 1 means high. Returns 0 or an errno value.
 */
static int set_ports(const struct setup *s, int i, int ports, unsigned int levels)
{
	const struct plan_chip *chip = &s->plan.chips[i];
	const struct chip_type *type = chip->type;
	struct segments lit = { };
	int port, error;

	if (!type->commons)
		return set_dedicated_ports(s->chips.list[i], levels);

	error = try_setting(s, i, chip->keys, "P", type->ports_code ?:
			    __builtin_popcount(type->port_counts & ((1U << ports) - 1)));
	for (port = 0; port < ports; port++)
		lit.has[port * type->commons + 1] = levels >> port & 1;

	return error ?: chip_light(s->chips.list[i], &lit);
}

/*
 * Switch all outputs off, wait briefly, and then switch on the outputs that are being tested. The
 * user can thus tell a lamp that these outputs switch from one that is lit all the time.
 */
static int show_lamps(const void *data)
{
	const struct lamp_test *test = data;
	unsigned int off = test->active_low ? ~0U : 0;
	int error = set_ports(test->setup, test->chip, test->ports, off);

	usleep(1000 * SETTLE_MS);

	return error ?: set_ports(test->setup, test->chip, test->ports, off ^ test->which);
}

/*
 * End the lamp test by making the pins drive segments again. Setting the outputs low would not be
 * enough, because any steady level puts a DC voltage on an LCD segment.
 */
static void clear_lamps(const void *data)
{
	const struct lamp_test *test = data;
	const char *chip = test->setup->chips.list[test->chip];

	if (!test->setup->plan.chips[test->chip].type->commons)
		set_dedicated_ports(chip, test->active_low ? ~0U : 0);
	chip_clear(chip);
	chip_set_frames(chip, test->old_frames);
}

/*
 * Start a lamp test: make the first @ports pins of chip @i outputs, and switch on the outputs in
 * the bit mask @which. If @low is set, "on" is the low level. The test ends by itself after a few
 * seconds. The user may have overlooked an LCD segment on one of these pins, and a lasting DC
 * voltage would damage that segment.
 */
static void switch_ports(const struct setup *s, int i, int ports, unsigned int which, bool low)
{
	static struct lamp_test test;

	test = (struct lamp_test) { s, i, ports, which, low, "" };
	chip_frames(s->chips.list[i], test.old_frames);
	timed_pattern_start((struct timed_pattern) { show_lamps, clear_lamps, &test });
}

static enum step ask_port(struct setup *s, int i, int ports)
{
	const struct plan_chip *chip = &s->plan.chips[i];
	int port = chip->ports_asked + 1;
	const char *answer;
	enum step step;

	switch_ports(s, i, ports, 1U << chip->ports_asked, chip->level == LAMPS_LOW);
	printf("Output %d is on. If a lamp has come on, type y or name the lamp. [n]\n", port);
	answer = setup_read(s, lamp_help, &step);
	if (!answer)
		return step;
	if (!*answer || !answer_yes(answer) || !answer_number(answer))
		return setup_record(s, "chip %d lamp %d", i + 1, port);
	if (answer_yes(answer) > 0)
		return setup_record(s, "chip %d lamp %d lamp%d%.0d", i + 1, port, port,
				    i ? i + 1 : 0);

	return setup_record(s, "chip %d lamp %d %s", i + 1, port, answer);
}

/*
 * Ask the next question about the lamps of chip @i. Setup first sets all outputs high, and if need
 * be low, to find out which level lights the lamps. It then switches on one output at a time, and
 * asks which lamp has lit.
 */
static enum step ask_chip_lamps(struct setup *s, int i, int ports)
{
	const struct plan_chip *chip = &s->plan.chips[i];
	bool low = chip->level == LAMPS_NOT_HIGH;

	if (chip->level >= LAMPS_HIGH)
		return ask_port(s, i, ports);

	switch_ports(s, i, ports, ~0U, low);
	printf("To look for lamps, setup has set the chip's unused pins %s.\n",
	       low ? "low instead" : "high");

	return setup_decide(s, "Has a lamp or the backlight just come on?", lamp_help,
			    chip_record(i, low ? "lamps low" : "lamps high"),
			    chip_record(i, low ? "lamps none" : "lamps not-high"));
}

enum step ask_lamps(struct setup *s)
{
	const struct plan_chip *chip;
	enum step step;
	int i, ports;

	for (i = 0, chip = s->plan.chips; i < s->chips.count; i++, chip++) {
		ports = ports_to_try(s, i);
		if (chip->level == LAMPS_NONE || chip->ports_asked >= ports)
			continue;

		step = setup_offer(s, OPTIONAL_LAMPS,
				   "Do you also want to look for lamps (a backlight or LEDs)?");
		if (step != STEP_PASSED || !s->accepted[OPTIONAL_LAMPS])
			return step;

		s->has_mapped = true;

		return ask_chip_lamps(s, i, ports);
	}

	return STEP_PASSED;
}
