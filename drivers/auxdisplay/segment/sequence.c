// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and the blank pin, in the datasheets' order. Up: pin asserted, VDD,
 * the drive supply (VFL or VLCD), every frame, a pause, pin released. Down is
 * the reverse.
 */

#include <linux/ccb.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "../common/power.h"
#include "../common/update.h"
#include "sequence.h"
#include "settings.h"
#include "wire.h"

/* tc, from the last frame to the release of the blank pin. */
#define CCB_BLANK_SWITCH_US	10

static void ccb_switch_pin(struct ccb_sequence *sequence, bool release)
{
	if (sequence->pin_released == release)
		return;
	if (release && sequence->blank_pin)
		fsleep(CCB_BLANK_SWITCH_US);

	gpiod_set_value_cansleep(sequence->blank_pin, !release);
	sequence->pin_released = release;
}

/* The pin also resets the key scanner and pulls the ports low, so it is not always of use. */
static bool ccb_wants_pin(const struct ccb_sequence *sequence, const struct ccb_power *power)
{
	if (power->state == CCB_POWER_OFF)
		return true;
	if (sequence->settings->chip.bus.do_ns || sequence->settings->num_ports)
		return false;

	return (ccb_power_asleep(power) || ccb_power_blanked(power)) &&
	       !ccb_wire_can_darken(sequence->wire, ccb_power_asleep(power));
}

static bool ccb_wants_drive(const struct ccb_sequence *sequence, const struct ccb_power *power)
{
	if (power->state == CCB_POWER_OFF)
		return false;

	return !ccb_power_asleep(power) || sequence->settings->num_ports ||
	       ccb_wire_can_darken(sequence->wire, true);
}

int ccb_sequence_run(struct ccb_sequence *sequence, struct ccb_power *power)
{
	bool pin = ccb_wants_pin(sequence, power), drive = ccb_wants_drive(sequence, power);
	int ret, err = 0;

	if (pin)
		ccb_switch_pin(sequence, false);

	/* Even on the way down, for the many panels whose pin and supplies are tied. */
	if (power->state != CCB_POWER_OFF || ccb_update_is_online(power->update)) {
		ret = ccb_power_up(power, drive);
		if (!ret)
			ccb_update_set_online(power->update, true);
		err = ret ?: ccb_update_sync(power->update);
	}
	if (power->state != CCB_POWER_ON)
		ccb_update_set_online(power->update, false);

	/* Without a whole picture, the chip's memory is random. */
	if (!pin && !err)
		ccb_switch_pin(sequence, true);

	return ccb_power_down(power, drive) ?: err;
}

int devm_ccb_sequence_init(struct ccb_sequence *sequence, const struct ccb_settings *settings,
			   struct ccb_wire *wire)
{
	struct device *dev = &settings->ccb->dev;

	sequence->settings = settings;
	sequence->wire = wire;
	sequence->blank_pin = devm_gpiod_get_optional(dev, "blank", GPIOD_OUT_HIGH);
	if (IS_ERR(sequence->blank_pin))
		return ccb_pin_error(dev, "blank", PTR_ERR(sequence->blank_pin));

	return 0;
}
