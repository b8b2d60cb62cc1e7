// SPDX-License-Identifier: GPL-2.0
/*
 * Lights the display for the first time. The user may have mixed up the wires of CL, DI and CE, so
 * setup tries each of their six orders until the display lights. If the user cannot read the chip's
 * marking, setup also searches for the chip's type, by sending data in the format of each supported
 * type (each "candidate"). The head of answers.h defines the other terms.
 */

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "../dialogue/glass.h"
#include "../dialogue/timed.h"
#include "../doctor/occupancy.h"
#include "../driver/trial.h"
#include "faceplate.h"
#include "steps.h"

/* How long each chip type's test pattern stays on when setup tries all types in a row. */
#define GLIMPSE_MS	300

static const char light_help[] =
	"An LCD without its backlight is hard to read: shine a lamp at it from the side.";

static const char dark_advice[] =
	"\nThe display has stayed dark with every order of CL, DI and CE. Measure these\n"
	"against the faceplate's ground (VSS):\n"
	"  - VDD at the chip's own pin, and VLCD if the chip has that pin. A VFD needs VFL,\n"
	"    and a supply for its filament, which glows dull red in a dark room.\n"
	"  - The pin INH, BLK or RES, which has to be high. Left open, it keeps the chip off.\n"
	"    If you gave blank= or reset=, the Pi drives that pin, and low is normal just now.\n"
	"  - The Pi's ground, which has to be connected to the faceplate's.\n"
	"A connector may be labelled from the radio's side, so that its DO is the chip's DI.\n"
	"Setup cannot try that by itself, so swap the DI and DO wires if you suspect it.\n"
	"A backlight needs a supply of its own.\n";

/* The N of the /dev/ccb-N that send_frame() writes to. */
static int raw_bus;

/*
 * Make the @count GPIOs in @gpios outputs, and drive @gpios[n] high if bit n of @levels is set, or
 * else low. @controller is the path of the GPIO controller's device-tree node. Returns a file
 * descriptor, which the caller closes to release the GPIOs, or -1 with errno set.
 */
int drive_gpios(const char *controller, const int *gpios, int count, unsigned int levels)
{
	glob_t chips __cleanup(globfree) = file_find("/sys/bus/gpio/devices", "gpiochip*");
	char *wanted __autofree = realpath(controller, NULL);
	struct gpio_v2_line_request request = {
		.num_lines = count,
		.consumer = "ccbctl-setup",
		.config = { .flags = GPIO_V2_LINE_FLAG_OUTPUT, .num_attrs = 1 },
		.config.attrs[0] = {
			{ .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = levels }, ~0ULL
		},
	};
	char buf[FILE_SIZE];
	size_t i;

	memcpy(request.offsets, gpios, count * sizeof(*gpios));
	errno = ENODEV;
	for (i = 0; wanted && i < chips.gl_pathc; i++) {
		char *node __autofree = chip_node(chips.gl_pathv[i]);
		char *device __autofree = format("/dev/%s", base_name(chips.gl_pathv[i]));

		if (realpath(node, buf) && !strcmp(buf, wanted)) {
			int fd __autoclose = open(device, O_RDWR | O_CLOEXEC);

			if (fd < 0 || ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request))
				return -1;
			return request.fd;
		}
	}

	return -1;
}

/* Drive CL, DI and CE high in turn, so that the user can follow each signal with a voltmeter. */
static enum step measure_signals(struct setup *s)
{
	static const char help[] =
		"Measure behind the level shifter, at the chip's CL, DI and CE pins. Exactly one\n"
		"of them should be close to VDD, and the other two close to 0 V. If none is high,\n"
		"this GPIO's wire or its channel of the level shifter is at fault.";
	struct gpio_v2_line_config inputs = { .flags = GPIO_V2_LINE_FLAG_INPUT };
	char buf[FILE_SIZE], header[FILE_SIZE + sizeof(TREE)];
	enum step step = STEP_ASKED;
	int fd, pin = 0;

	sprintf(header, TREE "%s", file_line(TREE, "__symbols__/gpio", buf));
	puts("Setup will now drive each signal high in turn, so that you can measure it.");
	while (pin < PIN_DO && step != STEP_QUIT && s->plan.order == NUM_ORDERS) {
		fd = drive_gpios(header, s->plan.pins, PIN_DO, 1 << pin);
		if (fd < 0) {
			printf("Setup cannot drive the GPIOs (%m), so it skips this test.\n");
			return STEP_PASSED;
		}
		printf("Only GPIO %d (header pin %d) is high. Measure it, and press Enter.\n",
		       s->plan.pins[pin], header_pin(s->plan.pins[pin]));
		pin += !!setup_read(s, help, &step);
		/* Make the GPIOs inputs, because the Pi's kernel keeps driving released outputs. */
		ioctl(fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &inputs);
		close(fd);
	}

	return pin == PIN_DO ? STEP_PASSED : step;
}

/* When no order of the wires has lit the display, help the user to find the fault. */
enum step ask_after_dark(struct setup *s)
{
	enum step step;
	int yes;

	if (s->plan.order < NUM_ORDERS)
		return STEP_PASSED;

	faceplate_free_pins(s);
	puts(dark_advice);
	step = measure_signals(s);
	faceplate_release(s);
	if (step != STEP_PASSED)
		return step;

	puts("Correct the wiring now, or answer n to stop.");
	yes = setup_yes(s, "Try again?", true,
			"With y, setup tries each order again, on the same GPIOs.", &step);
	while (yes > 0 && s->plan.order)
		setup_forget(s);

	return yes ? step : STEP_QUIT;
}

/*
 * Send one frame to the address of the chip @type. Always send eight address bits, even if @type
 * needs fewer, because the connected chip may be of a type that checks all eight. After a shorter
 * address, that chip would still hold bits of the previous transfer. Those bits might complete its
 * own address, and make it accept a frame that is not meant for it.
 */
static int send_frame(const struct chip_type *type, const uint8_t *bits, int count)
{
	return raw_write(raw_bus, type->address, bits, count);
}

/*
 * Return the candidate with the index @number, or NULL if @number is past the last candidate. The
 * LCD chips come first, then the VFD chips, and last any chip that has no address. A chip type is
 * left out if an earlier type has the same frame layout.
 */
static const struct chip_type *candidate(int number)
{
	const struct chip_type *type, *earlier;
	int round;

	for (round = 0; round < 3; round++) {
		for (type = chip_types(); type->name; type++) {
			for (earlier = chip_types(); earlier->frames != type->frames; earlier++)
				;
			if (type->frames && earlier == type &&
			    round == (!type->address_bits ? 2 : type->provisional) && !number--)
				return type;
		}
	}

	return NULL;
}

/*
 * Turn all segments off on a chip of unknown type, by sending "all off" in the data format of each
 * supported type in turn. The order matters. An LC75853, LC75854 or LC75883 misreads the frames for
 * an LC75808, and starts to scan keys on its pins KS1 and KS2, which could damage an LCD. The
 * frames for those three chips are sent after the LC75808's, and stop the scan again.
 */
static void clear_candidates(const void *unused)
{
	const struct chip_type *type;
	int i;

	(void)unused;
	for (i = 0; (type = candidate(i)); i++)
		frames_fill(type, false, send_frame);
}

/* Send "all segments on" in the data format of each supported chip type in turn. */
static int show_candidates(const void *unused)
{
	const struct chip_type *type;
	int i, error = 0;

	(void)unused;
	for (i = 0; !error && (type = candidate(i)); i++) {
		error = frames_fill(type, true, send_frame);
		usleep(1000 * GLIMPSE_MS);
	}

	return error;
}

/*
 * Send "all segments on" in the data format of the chip @type. First clear the display in every
 * format, so that nothing stays lit from an earlier test.
 */
static int show_candidate(const void *type)
{
	clear_candidates(NULL);

	return frames_fill(type, true, send_frame);
}

static int show_chips(const void *data)
{
	const struct strings *chips = data;
	struct segments all;
	int i, error = 0;

	for (i = 0; i < chips->count && !error; i++) {
		chip_usable(chips->list[i], &all);
		chip_wake(chips->list[i]);
		error = glass_send(chips->list[i], &all);
	}

	return error;
}

static void clear_chips(const void *data)
{
	const struct strings *chips = data;
	int i;

	for (i = 0; i < chips->count; i++)
		glass_clear(chips->list[i]);
}

/*
 * Light the whole display. Except on a dot-matrix VFD, the display goes dark again after a few
 * seconds. The reason is that the chip may not be of the type that the user has named, and data
 * that a chip misreads can put a damaging DC voltage on an LCD.
 */
static void light_all(const struct setup *s)
{
	if (s->plan.searching) {
		raw_bus = bus_number(s->bus);
		puts("Watch the display now.");
		timed_pattern_start((struct timed_pattern) {
			show_candidates, clear_candidates, NULL
		});
	} else if (chip_is_matrix(s->chips.list[0])) {
		chip_clear(s->chips.list[0]);
		chip_wake(s->chips.list[0]);
		chip_write(s->chips.list[0], "8888888888888888");
	} else {
		timed_pattern_start((struct timed_pattern) { show_chips, clear_chips, &s->chips });
	}
}

/*
 * Test the current order of the wires CL, DI and CE with the test patterns of 'ccbctl detect'. This
 * is for a chip whose built-in frame layout is only a guess. light_all() would use that layout, so
 * a dark display could mean either wrong wiring or a wrong layout.
 */
static enum step light_by_detect(struct setup *s)
{
	static const char help[] =
		"A VFD can light at random when it is switched on. If the display has not changed\n"
		"from one pattern to the next, the chip has not received the patterns.";
	enum detection result = maps_detect(s, 0);
	enum step step;
	int yes;

	if (result == STOPPED)
		return STEP_QUIT;
	if (result == BACKED_OUT)
		return setup_undo(s);
	if (result != NOT_DETECTED)
		return setup_record(s, result == DETECTED ? "lit" : "dark");

	puts("\nIf the display never changed, CL, DI and CE may be swapped.");
	yes = setup_yes(s, "Try the next order of the wires? Answer n to stop.", true, help, &step);
	if (yes > 0)
		return setup_record(s, "dark");

	return yes ? step : STEP_QUIT;
}

/*
 * Try to light the display with the current order of the wires CL, DI and CE, and ask whether it
 * has lit. The answer no moves the plan on to the next order. Does nothing once an order has
 * worked.
 */
enum step ask_light(struct setup *s)
{
	const struct plan *plan = &s->plan;

	if (plan->lit)
		return STEP_PASSED;

	if (plan->order)
		printf("No need to rewire. Trying CL on GPIO %d, DI on %d and CE on %d.\n",
		       plan_pin(plan, PIN_CL), plan_pin(plan, PIN_DI), plan_pin(plan, PIN_CE));
	if (plan->num_chips && plan->chips->type->provisional)
		return light_by_detect(s);

	light_all(s);

	return setup_decide(s, plan->searching ? "Has the display lit up, if only for a moment?" :
			    "Is the whole display lit?", light_help, format("lit"), format("dark"));
}

/*
 * If the user cannot read the chip's marking, light the display in the data format of the next
 * untried chip type, and ask whether every segment is lit.
 */
enum step ask_which_chip(struct setup *s)
{
	const struct chip_type *type = candidate(s->plan.types_tried);

	if (!s->plan.searching)
		return STEP_PASSED;
	if (!type) {
		puts("No supported chip type lights the whole display. This search rarely finds\n"
		     "the chip of a VFD, so try to read the chip's marking.");
		while (s->plan.searching)
			setup_forget(s);
		return STEP_ASKED;
	}

	raw_bus = bus_number(s->bus);
	timed_pattern_start((struct timed_pattern) { show_candidate, clear_candidates, type });
	printf("Trying the format of the %s.\n", type->name);

	return setup_decide(s, "Is every segment of the display lit?", light_help,
			    format("chips %s", type->name), format("other-chip"));
}
