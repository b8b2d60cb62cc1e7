// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and RES, in the datasheet's order. Up: RES asserted, VDD, VFL, RES
 * released, the set-up, display on. Down: display off, VFL, VDD. Sleep goes down
 * as far as VFL.
 */

#include <linux/ccb.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "../core/picture.h"
#include "../core/power.h"
#include "../core/update.h"
#include "sequence.h"

/* tWRES is 1 us, and a delay can come up a timer tick short. */
#define CCB_RESET_US	3

static void ccb_matrix_switch_reset(struct ccb_matrix_sequence *sequence, bool release)
{
	if (release && !sequence->released)
		fsleep(CCB_RESET_US);

	gpiod_set_value_cansleep(sequence->reset_pin, !release);
	sequence->released = release;
}

static int ccb_matrix_power_on(struct ccb_matrix_sequence *sequence, struct ccb_power *power)
{
	bool drive = !ccb_power_asleep(power);
	int ret = ccb_power_up(power, drive);

	if (ret)
		return ret;

	ccb_matrix_switch_reset(sequence, true);
	ccb_picture_set_control(power->picture, CCB_CONTROL_DRIVEN, drive, false);
	ccb_update_set_online(power->update, true);

	return ccb_update_sync(power->update) ?: ccb_power_down(power, drive);
}

/* Should the last instruction fail, RES still switches the display off. */
static int ccb_matrix_power_off(struct ccb_matrix_sequence *sequence, struct ccb_power *power)
{
	int ret = ccb_update_sync(power->update);

	ccb_update_set_online(power->update, false);
	ccb_picture_set_control(power->picture, CCB_CONTROL_DRIVEN, false, false);
	ccb_matrix_switch_reset(sequence, false);

	return ccb_power_down(power, false) ?: ret;
}

int ccb_matrix_sequence_run(struct ccb_matrix_sequence *sequence, struct ccb_power *power)
{
	return power->state == CCB_POWER_ON ? ccb_matrix_power_on(sequence, power) :
					      ccb_matrix_power_off(sequence, power);
}

int devm_ccb_matrix_sequence_init(struct device *dev, struct ccb_matrix_sequence *sequence)
{
	sequence->reset_pin = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(sequence->reset_pin))
		return ccb_pin_error(dev, "reset", PTR_ERR(sequence->reset_pin));

	return 0;
}
