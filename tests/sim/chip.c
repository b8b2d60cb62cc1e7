// SPDX-License-Identifier: GPL-2.0
/* A chip's pins: the serial interface, its timing, and the power sequence. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/ktime.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "sim.h"

#define SIM_DO_NS	3000
#define SIM_TUNER_DO_NS	350
#define SIM_BLANK_NS	10000
#define SIM_PICTURE_US	30000
#define SIM_FALL_MS	50
#define SIM_GLOW	16

void sim_violation(struct sim_chip *chip, const char *what)
{
	if (!chip->violations++)
		chip->num_violation_kinds = 0;
	if (match_string(chip->violation_kinds, chip->num_violation_kinds, what) < 0 &&
	    chip->num_violation_kinds < SIM_VIOLATION_KINDS)
		chip->violation_kinds[chip->num_violation_kinds++] = what;
}

static bool sim_pin(const struct sim_chip *chip, unsigned int pin)
{
	return chip->board->level[pin];
}

static bool sim_is_tuner(const struct sim_chip *chip)
{
	return chip->model == &sim_lc72131;
}

bool sim_chip_powered(const struct sim_chip *chip)
{
	return sim_pin(chip, chip->vdd_pin) && !chip->unplugged;
}

static u32 sim_last_frame(const struct sim_chip *chip)
{
	if (chip->latches.third_duty)
		return 2;

	return chip->latches.grids ? min(chip->latches.grids, 11) : chip->model->frames - 1;
}

/* Every frame has come since power-up. */
bool sim_chip_complete(const struct sim_chip *chip)
{
	u32 all = GENMASK(sim_last_frame(chip), 0);

	return (chip->received & all) == all;
}

void sim_chip_scramble(struct sim_chip *chip)
{
	struct sim_latches *latches = &chip->latches;
	u32 segments = chip->model->segments;

	memset(latches, 0, sizeof(*latches));
	sim_random_bytes(chip->board, latches->memory, sizeof(latches->memory));
	__clear_bit(0, latches->memory);
	bitmap_clear(latches->memory, segments + 1, SIM_MEMORY - segments - 1);
	latches->dimmer = sim_random(chip->board) % 1023 + 1;
	latches->half_bias = sim_random(chip->board) & 1;
	chip->received = 0;
	chip->phase = SIM_IDLE;
	if (chip->model->rom)
		sim_matrix_scramble(chip, false);
}

static bool sim_chip_dark(const struct sim_chip *chip)
{
	const struct sim_latches *latches = &chip->latches;
	u32 glows_from = chip->hidden ? SIM_GLOW : 1;

	return !sim_chip_powered(chip) || !sim_pin(chip, chip->drive_pin) ||
	       !sim_pin(chip, chip->blank_pin) || latches->off || latches->saving ||
	       latches->sleep || (latches->dimmer < glows_from && !latches->analog);
}

static u32 sim_chip_commons(const struct sim_chip *chip)
{
	return chip->latches.third_duty ? 3 : 4;
}

/* The segments that can be seen. */
void sim_chip_glass(const struct sim_chip *chip, unsigned long *lit)
{
	u32 grids = chip->latches.grids;

	if (chip->model->rom) {
		sim_matrix_glass(chip, lit);
		return;
	}

	bitmap_copy(lit, chip->latches.memory, SIM_MEMORY);
	bitmap_clear(lit, 1, sim_chip_commons(chip) * chip->latches.ports);
	if (chip->latches.third_duty)
		bitmap_clear(lit, 319, SIM_MEMORY - 319);
	if (grids && grids < 11)
		bitmap_clear(lit, 43 * grids + 1, 43 * (11 - grids));
	if (sim_chip_dark(chip))
		bitmap_zero(lit, SIM_MEMORY);
}

u32 sim_chip_ports(const struct sim_chip *chip)
{
	u32 port, levels = chip->latches.port_bits;

	if (!sim_chip_powered(chip) || !sim_pin(chip, chip->blank_pin))
		return 0;
	for (port = 0; port < chip->latches.ports; port++)
		levels |= test_bit(sim_chip_commons(chip) * port + 1, chip->latches.memory) << port;

	return levels;
}

bool sim_chip_do(const struct sim_chip *chip)
{
	if (!sim_chip_powered(chip) || !sim_pin(chip, chip->blank_pin))
		return true;
	if (chip->phase == SIM_READ)
		return chip->read_level;
	if (chip->phase != SIM_IDLE)
		return true;

	return sim_is_tuner(chip) ? sim_tuner_idle_do(chip) : !chip->keypad.request;
}

void sim_chip_sample_do(struct sim_chip *chip)
{
	if (sim_now() - chip->do_at < (sim_is_tuner(chip) ? SIM_TUNER_DO_NS : SIM_DO_NS))
		sim_violation(chip, "DO was sampled before it was valid");
}

/* Traffic for other chips may be faster, so an address is judged when CE rises. */
static void sim_keep_distance(struct sim_chip *chip, u64 since, const char *what)
{
	if (sim_now() - since >= chip->model->min_ns)
		return;
	if (chip->phase == SIM_IDLE)
		chip->rushed |= 1;
	else if (chip->phase != SIM_OTHER)
		sim_violation(chip, what);
}

static void sim_shift_out(struct sim_chip *chip)
{
	chip->read_level = chip->read_shift & 1;
	chip->read_shift >>= 1;
	chip->do_at = sim_now();
}

static void sim_clock_edge(struct sim_chip *chip, bool level)
{
	bool di = sim_pin(chip, SIM_PIN_DI);

	if (level && chip->phase == SIM_IDLE)
		chip->rushed <<= 1;
	sim_keep_distance(chip, chip->cl_at, "a CL pulse is too short");
	sim_keep_distance(chip, chip->ce_at, "CL moved too soon after CE");
	chip->cl_at = sim_now();

	if (!level) {
		if (chip->phase == SIM_READ)
			sim_shift_out(chip);
		return;
	}

	sim_keep_distance(chip, chip->di_at, "DI was set up too late");
	chip->rise_at = sim_now();
	if (chip->phase == SIM_IDLE) {
		if (!chip->count++)
			chip->frame_start = ktime_get();
		chip->address = chip->address >> 1 | di << 7;
		if (chip->model->rom) {
			memmove(chip->address_at, chip->address_at + 1, 7 * sizeof(u64));
			chip->address_at[7] = sim_now();
		}
		return;
	}

	if (!chip->count)
		chip->payload_at = sim_now();
	if (chip->count < SIM_MAX_BITS)
		chip->bits[chip->count] = di;
	chip->count++;
}

static void sim_start_read(struct sim_chip *chip)
{
	struct sim_keypad *keypad = &chip->keypad;

	chip->phase = SIM_READ;
	/* It has no dummy bit: with CL low, the first is there at once. */
	if (sim_is_tuner(chip)) {
		chip->read_level = true;
		chip->read_shift = sim_tuner_output(chip);
		if (!sim_pin(chip, SIM_PIN_CL))
			sim_shift_out(chip);
		return;
	}

	chip->read_level = sim_random(chip->board) & 1;
	chip->read_shift = keypad->replay ?: keypad->data | chip->read_level << 31;
	keypad->replay = 0;
	if (!keypad->request) {
		sim_violation(chip, "a read without a request");
		chip->read_shift = sim_random(chip->board);
	}
}

static void sim_select(struct sim_chip *chip)
{
	const struct sim_model *model = chip->model;

	if (chip->count < round_up(hweight8(model->address_mask), 4))
		sim_violation(chip, "too few address bits");
	if (chip->rushed && model->address_mask)
		sim_violation(chip, "the address broke a timing minimum");

	chip->phase = SIM_WRITE;
	sim_keep_distance(chip, chip->cl_at, "CE rose too soon after CL");

	if (model->read_address && chip->address == model->read_address)
		sim_start_read(chip);
	else if ((chip->address & model->address_mask) != model->address)
		chip->phase = SIM_OTHER;
}

static void sim_time_picture(struct sim_chip *chip, int frame)
{
	u32 us;

	chip->frame_end = ktime_get();
	if (!frame)
		chip->picture_start = chip->frame_start;
	if (frame != sim_last_frame(chip) || !chip->picture_start)
		return;

	us = ktime_us_delta(chip->frame_end, chip->picture_start);
	chip->picture_start = 0;
	chip->pictures++;
	chip->slow_pictures += us > SIM_PICTURE_US;
	chip->slowest_us = max(chip->slowest_us, us);
}

static void sim_deselect(struct sim_chip *chip)
{
	int frame;

	sim_keep_distance(chip, chip->cl_at, "CE fell too soon after CL");

	if (chip->phase == SIM_WRITE) {
		frame = sim_latch(chip);
		if (frame < 0) {
			sim_violation(chip, "a malformed frame");
		} else {
			chip->received |= BIT(frame);
			chip->frames++;
			chip->latched_at = sim_now();
			chip->bit_ns = div_u64(chip->rise_at - chip->payload_at, chip->count - 1);
			sim_time_picture(chip, frame);
		}
	} else if (chip->phase == SIM_READ) {
		if (chip->count != 32 && !sim_is_tuner(chip))
			sim_violation(chip, "a read of other than 32 clocks");
		chip->reads++;
		chip->keypad.request = false;
		chip->do_at = sim_now();
	}
	chip->phase = SIM_IDLE;
}

/* A drive supply has a capacitor. One that is tied never falls. */
static void sim_supply_edge(struct sim_chip *chip, unsigned int pin, bool level)
{
	if (level || chip->vdd_pin == chip->drive_pin)
		return;

	if (pin == chip->drive_pin)
		chip->fallen_at = ktime_add_ms(ktime_get(), SIM_FALL_MS);
	else if (pin == chip->vdd_pin &&
		 (sim_pin(chip, chip->drive_pin) || ktime_before(ktime_get(), chip->fallen_at)))
		sim_violation(chip, "VDD went before the drive supply had fallen");
}

static void sim_power_edge(struct sim_chip *chip, unsigned int pin, bool level)
{
	bool released = chip->blank_pin != SIM_TIED && sim_pin(chip, chip->blank_pin);
	bool driven = chip->drive_pin != SIM_TIED && chip->drive_pin != chip->vdd_pin &&
		      sim_pin(chip, chip->drive_pin);

	if (pin == chip->vdd_pin) {
		if (released || driven)
			sim_violation(chip, "VDD was switched with the display live");
		sim_chip_scramble(chip);
		chip->count = 0;
	} else if (pin == chip->drive_pin) {
		if (level && !sim_pin(chip, chip->vdd_pin))
			sim_violation(chip, "the drive supply came before VDD");
	} else if (level && !chip->unplugged) {
		if (!sim_chip_powered(chip) || !sim_pin(chip, chip->drive_pin) ||
		    !sim_chip_complete(chip))
			sim_violation(chip, "the blank pin was released before power and data");
		else if (sim_now() - chip->latched_at < SIM_BLANK_NS)
			sim_violation(chip, "the blank pin was released too soon after the data");
	}
}

void sim_chip_edge(struct sim_chip *chip, unsigned int pin, bool level)
{
	if (pin == chip->vdd_pin || pin == chip->drive_pin || pin == chip->blank_pin) {
		sim_supply_edge(chip, pin, level);
		if (chip->model->rom)
			sim_matrix_power_edge(chip, pin, level);
		else
			sim_power_edge(chip, pin, level);
	} else if (!sim_chip_powered(chip)) {
		if (pin == chip->ce_pin && !chip->unplugged)
			sim_violation(chip, "a transfer with VDD off");
		return;
	} else if (pin == SIM_PIN_CL) {
		sim_clock_edge(chip, level);
		return;
	} else if (pin == SIM_PIN_DI) {
		sim_keep_distance(chip, chip->rise_at, "DI was not held for long enough");
		chip->di_at = sim_now();
		return;
	} else if (pin == chip->ce_pin) {
		if (level)
			sim_select(chip);
		else
			sim_deselect(chip);
		chip->ce_at = sim_now();
		chip->count = 0;
		chip->rushed = 0;
	}

	sim_keypad_run(chip);
}
