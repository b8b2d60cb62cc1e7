// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and the blank pin, in the datasheets' order. Up: pin asserted, VDD,
 * the drive supply (VFL or VLCD), every frame, a pause, pin released. Down is
 * the reverse.
 *
 * None of this runs on the bus's thread, so a pin or supply can hang on a port
 * of another chip on the same bus.
 */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sprintf.h>
#include <linux/workqueue.h>

#include <ccb-compat.h>

#include "picture.h"
#include "power.h"
#include "settings.h"
#include "update.h"
#include "wire.h"

/* tc, from the last frame to the release of the blank pin. */
#define CCB_BLANK_SWITCH_US	10
/* As long as charlcd flashes its backlight. */
#define CCB_FLASH		(4 * HZ)
#define CCB_POWER_RETRY		(HZ / 4)

static int ccb_switch_supply(struct ccb_power *power, struct regulator *supply, bool *state,
			     bool on)
{
	int ret = 0;

	if (supply && *state != on)
		ret = on ? regulator_enable(supply) : regulator_disable(supply);
	if (!ret)
		*state = on;
	else if (!power->supply_failed)
		dev_err_ratelimited(power->dev, "cannot switch a supply (%pe); retrying\n",
				    ERR_PTR(ret));
	power->supply_failed |= !!ret;

	return ret;
}

static void ccb_switch_pin(struct ccb_power *power, bool release)
{
	if (power->pin_released == release)
		return;
	if (release && power->blank_pin)
		fsleep(CCB_BLANK_SWITCH_US);

	gpiod_set_value_cansleep(power->blank_pin, !release);
	power->pin_released = release;
}

static bool ccb_asleep(const struct ccb_power *power)
{
	return power->sleep || power->state != CCB_POWER_ON;
}

static bool ccb_blanked(const struct ccb_power *power)
{
	return power->blank && !power->flashing;
}

/* The pin also resets the key scanner and pulls the ports low, so it is not always of use. */
static bool ccb_wants_pin(const struct ccb_power *power)
{
	if (power->state == CCB_POWER_OFF)
		return true;
	if (power->settings->chip.bus.do_ns || power->settings->num_ports)
		return false;

	return (ccb_asleep(power) || ccb_blanked(power)) &&
	       !ccb_wire_can_darken(power->wire, ccb_asleep(power));
}

static bool ccb_wants_drive(const struct ccb_power *power)
{
	if (power->state == CCB_POWER_OFF)
		return false;

	return !ccb_asleep(power) || power->settings->num_ports ||
	       ccb_wire_can_darken(power->wire, true);
}

/* A VFD's VFL must not outlast VDD, so where only VDD can be switched, it stays on. */
static bool ccb_keeps_vdd(const struct ccb_power *power)
{
	return power->vdd && !power->drive && ccb_has(power->settings, CCB_FIELD_DM);
}

static int ccb_power_up(struct ccb_power *power, bool drive)
{
	int ret = ccb_switch_supply(power, power->vdd, &power->vdd_on, true);

	if (!ret && drive)
		ret = ccb_switch_supply(power, power->drive, &power->drive_on, true);

	/* If the display stays offline, this is what fsync() and the ports report. */
	if (ret && !ccb_update_is_online(power->update))
		ccb_update_set_error(power->update, ret);

	return ret;
}

static int ccb_power_sequence(struct ccb_power *power)
{
	bool pin = ccb_wants_pin(power), drive = ccb_wants_drive(power);
	bool on = power->state != CCB_POWER_OFF;
	int ret, err = 0;

	if (pin)
		ccb_switch_pin(power, false);

	/* Even on the way down, for the many panels whose pin and supplies are tied. */
	if (on || ccb_update_is_online(power->update)) {
		ret = ccb_power_up(power, drive);
		if (!ret)
			ccb_update_set_online(power->update, true);
		err = ret ?: ccb_update_sync(power->update);
	}
	if (power->state != CCB_POWER_ON)
		ccb_update_set_online(power->update, false);

	/* Without a whole picture, the chip's memory is random. */
	if (!pin && !err)
		ccb_switch_pin(power, true);

	ret = drive ? 0 : ccb_switch_supply(power, power->drive, &power->drive_on, false);
	if (!ret && !on && !ccb_keeps_vdd(power))
		ret = ccb_switch_supply(power, power->vdd, &power->vdd_on, false);

	return ret ?: err;
}

/* Make pins, supplies and frames follow the display's state, and keep trying if that fails. */
static int ccb_power_apply(struct ccb_power *power)
{
	int ret;

	lockdep_assert_held(&power->lock);

	ret = ccb_power_sequence(power);
	if (!ret)
		power->supply_failed = false;
	else if (power->state == CCB_POWER_ON)
		queue_delayed_work(system_freezable_wq, &power->retry_work, CCB_POWER_RETRY);

	return ret;
}

static void ccb_power_retry(struct work_struct *work)
{
	struct ccb_power *power = container_of(work, struct ccb_power, retry_work.work);

	guard(mutex)(&power->lock);

	if (power->state == CCB_POWER_ON)
		ccb_power_apply(power);
}

int ccb_power_set(struct ccb_power *power, enum ccb_power_state state)
{
	guard(mutex)(&power->lock);

	power->state = state;
	ccb_update_forget(power->update);
	ccb_picture_set_dark(power->picture, ccb_asleep(power), ccb_blanked(power));
	ccb_update_queue(power->update);

	return ccb_power_apply(power);
}

/* After a change to what makes the glass dark. A suspended bus is left to the resume. */
static int ccb_power_follow(struct ccb_power *power)
{
	ccb_picture_set_dark(power->picture, ccb_asleep(power), ccb_blanked(power));

	return power->state == CCB_POWER_ON ? ccb_power_apply(power) : 0;
}

/* For a new layout, which may have other ways to be dark. */
int ccb_power_restart(struct ccb_power *power)
{
	guard(mutex)(&power->lock);

	ccb_update_queue(power->update);

	return ccb_power_follow(power);
}

bool ccb_power_get_sleep(struct ccb_power *power)
{
	return READ_ONCE(power->sleep);
}

int ccb_power_set_sleep(struct ccb_power *power, bool sleep)
{
	guard(mutex)(&power->lock);

	/* With refresh_ms at 0, this is the user's way to heal a chip. */
	if (power->sleep && !sleep)
		ccb_update_forget(power->update);
	WRITE_ONCE(power->sleep, sleep);

	return ccb_power_follow(power);
}

bool ccb_power_get_blank(struct ccb_power *power)
{
	return READ_ONCE(power->blank);
}

int ccb_power_set_blank(struct ccb_power *power, bool blank)
{
	guard(mutex)(&power->lock);

	WRITE_ONCE(power->blank, blank);
	power->flashing = false;

	return ccb_power_follow(power);
}

/* Lift the blanking for a few seconds. */
int ccb_power_flash(struct ccb_power *power)
{
	guard(mutex)(&power->lock);

	power->flashing = true;
	mod_delayed_work(system_freezable_wq, &power->flash_work, CCB_FLASH);

	return ccb_power_follow(power);
}

static void ccb_power_end_flash(struct work_struct *work)
{
	struct ccb_power *power = container_of(work, struct ccb_power, flash_work.work);

	guard(mutex)(&power->lock);

	power->flashing = false;
	ccb_power_follow(power);
}

static void ccb_power_off(void *data)
{
	struct ccb_power *power = data;

	cancel_delayed_work_sync(&power->flash_work);
	ccb_power_set(power, CCB_POWER_OFF);
	cancel_delayed_work_sync(&power->retry_work);
	ccb_update_halt(power->update);

	/* The regulator cannot be handed back while it is on. */
	if (ccb_keeps_vdd(power))
		ccb_switch_supply(power, power->vdd, &power->vdd_on, false);
}

/* Leaves @supply alone if the node does not have it. */
static int ccb_get_supply(struct device *dev, const char *name, struct regulator **supply)
{
	char property[sizeof("vlcd-supply")];
	struct regulator *found;

	/* Otherwise the core would hand out any regulator that is called "vdd". */
	snprintf(property, sizeof(property), "%s-supply", name);
	if (!IS_ENABLED(CONFIG_REGULATOR) || !device_property_present(dev, property))
		return 0;

	found = devm_regulator_get_optional(dev, name);
	if (IS_ERR(found))
		return dev_err_probe(dev, PTR_ERR(found), "%pfw: %s: cannot get the regulator\n",
				     dev_fwnode(dev), property);
	*supply = found;

	return 0;
}

/* The display starts off, and is switched off again when it is unbound. */
int devm_ccb_power_init(struct ccb_power *power, const struct ccb_settings *settings,
			struct ccb_picture *picture, struct ccb_update *update,
			struct ccb_wire *wire)
{
	struct device *dev = &settings->ccb->dev;
	int ret;

	power->dev = dev;
	power->settings = settings;
	power->picture = picture;
	power->update = update;
	power->wire = wire;

	if (device_property_present(dev, "vfl-supply") &&
	    device_property_present(dev, "vlcd-supply"))
		return ccb_property_error(dev, dev_fwnode(dev), "vlcd-supply",
					  "a chip has either this or vfl-supply");

	power->blank_pin = devm_gpiod_get_optional(dev, "blank", GPIOD_OUT_HIGH);
	if (IS_ERR(power->blank_pin))
		return ccb_pin_error(dev, "blank", PTR_ERR(power->blank_pin));

	INIT_DELAYED_WORK(&power->flash_work, ccb_power_end_flash);
	INIT_DELAYED_WORK(&power->retry_work, ccb_power_retry);

	ret = devm_mutex_init(dev, &power->lock) ?:
	      ccb_get_supply(dev, "vdd", &power->vdd) ?:
	      ccb_get_supply(dev, "vfl", &power->drive) ?:
	      ccb_get_supply(dev, "vlcd", &power->drive);
	if (ret)
		return ret;

	if (ccb_keeps_vdd(power))
		dev_warn(dev, "vdd-supply without vfl-supply: VDD stays on until the chip is unbound\n");

	return devm_add_action(dev, ccb_power_off, power);
}
