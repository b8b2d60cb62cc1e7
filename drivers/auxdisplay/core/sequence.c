// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and the blank pin, in the datasheets' order. Up: pin asserted, VDD,
 * the drive supply (VFL or VLCD), every frame, a pause, pin released. Down is
 * the reverse.
 */

#include <linux/ccb.h>

#include "power.h"
#include "update.h"
#include "../shared-power/blank.h"
#include "sequence.h"
#include "config.h"
#include "frame-cache.h"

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
	struct ccb_blank *blank = &sequence->blank;
	bool off = power->state == CCB_POWER_OFF;
	int ret, err = 0;

	if (pin)
		ccb_blank_set(blank, blank->has_picture && !off, false);

	/* Even on the way down, for the many panels whose pin and supplies are tied. */
	if (!off || ccb_update_is_online(power->update)) {
		ret = ccb_power_up(power, drive);
		if (!ret)
			ccb_update_set_online(power->update, true);
		err = ret ?: ccb_update_sync(power->update);
	}
	if (power->state != CCB_POWER_ON)
		ccb_update_set_online(power->update, false);

	if (!off && !err)
		ccb_blank_set(blank, true, !pin);

	return ccb_power_down(power, drive) ?: err;
}

int devm_ccb_sequence_init(struct ccb_sequence *sequence, const struct ccb_settings *settings,
			   struct ccb_wire *wire)
{
	sequence->settings = settings;
	sequence->wire = wire;

	return devm_ccb_blank_get(&settings->ccb->dev, &sequence->blank);
}
