// SPDX-License-Identifier: GPL-2.0
/* The key matrix and its scanner, after the LC75742's datasheet. */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>

#include "sim.h"

#define SIM_ROW(keys, ks)	((keys) >> 5 * ((ks) - 1) & 0x1f)

/* The KI lines that go high with this KS line, by any path through pressed keys. */
static u32 sim_sense(const struct sim_keypad *keypad, int ks)
{
	u32 inputs = SIM_ROW(keypad->pressed, ks);
	int pass, other;

	for (pass = 0; pass < 5 && !keypad->diodes; pass++) {
		for (other = 1; other <= 6; other++) {
			if (SIM_ROW(keypad->pressed, other) & inputs)
				inputs |= SIM_ROW(keypad->pressed, other);
		}
	}

	return inputs;
}

static u32 sim_scan(const struct sim_chip *chip)
{
	static const int lowest_live[] = { 1, 6, 5, 1 };
	u32 keys = 0;
	int ks;

	for (ks = lowest_live[chip->latches.sleep]; ks <= 6; ks++) {
		if (ks > chip->latches.key_pins && !(chip->latches.dead_lines >> (ks - 1) & 1))
			keys |= sim_sense(&chip->keypad, ks) << 5 * (ks - 1);
	}

	return keys;
}

static void sim_start_scan(struct sim_chip *chip, ktime_t from, u32 keys)
{
	struct sim_keypad *keypad = &chip->keypad;

	keypad->scanning = true;
	keypad->first_scan = keys;
	keypad->scan_end = ktime_add_ns(from, div_u64((u64)chip->model->scan_cycles * NSEC_PER_SEC,
						      keypad->hz ?: 1));
	hrtimer_start(&keypad->timer, keypad->scan_end, HRTIMER_MODE_ABS);
}

/* Also called when DO is looked at, so that a late timer does not make a late chip. */
void sim_keypad_run(struct sim_chip *chip)
{
	struct sim_keypad *keypad = &chip->keypad;
	u32 keys;

	if (!chip->model->scan_cycles)
		return;

	if (!sim_chip_powered(chip) || !chip->board->level[chip->blank_pin] ||
	    !sim_chip_complete(chip)) {
		keypad->scanning = false;
		keypad->request = false;
		return;
	}

	keys = sim_scan(chip);
	while (keypad->scanning && !ktime_before(ktime_get(), keypad->scan_end)) {
		keypad->scanning = false;
		if (keys && (keys != keypad->first_scan ||
			     (keypad->always_rescan && !keypad->rescanning))) {
			keypad->rescanning = true;
			sim_start_scan(chip, keypad->scan_end, keys);
		} else if (keys) {
			keypad->data = keys | (chip->latches.sleep || chip->latches.saving) << 30;
			keypad->request = true;
			keypad->requested_at = keypad->scan_end;
		}
	}

	if (keys && !keypad->scanning && !keypad->request) {
		keypad->rescanning = false;
		sim_start_scan(chip, ktime_get(), keys);
	}
}

static enum hrtimer_restart sim_scan_timer(struct hrtimer *timer)
{
	struct sim_chip *chip = container_of(timer, struct sim_chip, keypad.timer);

	guard(raw_spinlock_irqsave)(&chip->board->lock);
	sim_keypad_run(chip);
	sim_board_update_do(chip->board);

	return HRTIMER_NORESTART;
}

static enum hrtimer_restart sim_finger_timer(struct hrtimer *timer)
{
	struct sim_chip *chip = container_of(timer, struct sim_chip, keypad.finger);

	chip->keypad.pressed = chip->keypad.next_pressed;

	return sim_scan_timer(&chip->keypad.timer);
}

void sim_keypad_init(struct sim_chip *chip)
{
	chip->keypad.hz = chip->model->typical_hz;
	hrtimer_setup(&chip->keypad.timer, sim_scan_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	hrtimer_setup(&chip->keypad.finger, sim_finger_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

void sim_keypad_exit(struct sim_chip *chip)
{
	hrtimer_cancel(&chip->keypad.finger);
	hrtimer_cancel(&chip->keypad.timer);
}
