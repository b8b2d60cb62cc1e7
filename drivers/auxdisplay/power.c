// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and the blank pin, in the datasheets' order. Up: pin asserted, VDD,
 * the drive supply (VFL or VLCD), every frame, a pause, pin released. Down is
 * the reverse.
 *
 * None of this runs on the bus's thread, so a pin or supply can hang on a port
 * of another chip on the same bus.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spinlock.h>
#include <linux/sprintf.h>
#include <linux/workqueue.h>

#include "display.h"

/* tc, from the last frame to the release of the blank pin. */
#define CCB_BLANK_SWITCH_US	10
/* As long as charlcd flashes its backlight. */
#define CCB_FLASH		(4 * HZ)
#define CCB_POWER_RETRY		(HZ / 4)

static int ccb_switch_supply(struct ccb_display *display, struct regulator *supply, bool *state,
			     bool on)
{
	int ret = 0;

	if (supply && *state != on)
		ret = on ? regulator_enable(supply) : regulator_disable(supply);
	if (!ret)
		*state = on;
	else if (!display->supply_failed)
		dev_err_ratelimited(display->dev, "cannot switch a supply (%pe); retrying\n",
				    ERR_PTR(ret));
	display->supply_failed |= !!ret;

	return ret;
}

static void ccb_switch_pin(struct ccb_display *display, bool release)
{
	if (display->pin_released == release)
		return;
	if (release)
		fsleep(CCB_BLANK_SWITCH_US);

	gpiod_set_value_cansleep(display->blank_pin, !release);
	display->pin_released = release;
}

/* The pin also resets the key scanner and pulls the ports low, so it is not always of use. */
static bool ccb_wants_pin(const struct ccb_display *display)
{
	if (display->power == CCB_POWER_OFF)
		return true;

	return ccb_needs_darkening(display) && !display->chip.bus.do_ns && !display->num_ports;
}

static bool ccb_wants_drive(const struct ccb_display *display)
{
	if (display->power == CCB_POWER_OFF)
		return false;

	return !ccb_asleep(display) || ccb_has_sleep_bits(display->layout) || display->num_ports;
}

/* A VFD's VFL must not outlast VDD, so where only VDD can be switched, it stays on. */
static bool ccb_keeps_vdd(const struct ccb_display *display)
{
	return display->vdd && !display->drive && ccb_has(display, CCB_FIELD_DM);
}

static int ccb_power_up(struct ccb_display *display, bool drive)
{
	int ret = ccb_switch_supply(display, display->vdd, &display->vdd_on, true);

	if (!ret && drive)
		ret = ccb_switch_supply(display, display->drive, &display->drive_on, true);

	/* If the display stays offline, this is what fsync() and the ports report. */
	if (ret && !display->online) {
		guard(mutex)(&display->wire_lock);
		WRITE_ONCE(display->error, ret);
	}

	return ret;
}

static int ccb_power_sequence(struct ccb_display *display)
{
	bool pin = ccb_wants_pin(display), drive = ccb_wants_drive(display);
	bool on = display->power != CCB_POWER_OFF;
	int ret, err = 0;

	if (pin)
		ccb_switch_pin(display, false);

	/* Even on the way down, for the many panels whose pin and supplies are tied. */
	if (on || display->online) {
		ret = ccb_power_up(display, drive);
		if (!ret)
			ccb_update_set_online(display, true);
		err = ret ?: ccb_update_sync(display);
	}
	if (display->power != CCB_POWER_ON)
		ccb_update_set_online(display, false);

	/* Without a whole picture, the chip's memory is random. */
	if (!pin && !err)
		ccb_switch_pin(display, true);

	ret = drive ? 0 : ccb_switch_supply(display, display->drive, &display->drive_on, false);
	if (!ret && !on && !ccb_keeps_vdd(display))
		ret = ccb_switch_supply(display, display->vdd, &display->vdd_on, false);

	return ret ?: err;
}

/* Make pins, supplies and frames follow the display's state, and keep trying if that fails. */
int ccb_power_apply(struct ccb_display *display)
{
	int ret;

	lockdep_assert_held(&display->power_lock);

	ret = ccb_power_sequence(display);
	if (!ret)
		display->supply_failed = false;
	else if (display->power == CCB_POWER_ON)
		queue_delayed_work(system_freezable_wq, &display->retry_work, CCB_POWER_RETRY);

	return ret;
}

static void ccb_power_retry(struct work_struct *work)
{
	struct ccb_display *display = container_of(work, struct ccb_display, retry_work.work);

	guard(mutex)(&display->power_lock);

	if (display->power == CCB_POWER_ON)
		ccb_power_apply(display);
}

int ccb_power_set(struct ccb_display *display, enum ccb_power power)
{
	guard(mutex)(&display->power_lock);

	scoped_guard(spinlock_irq, &display->lock) {
		display->power = power;
		display->resend = true;
		ccb_update_queue(display);
	}

	return ccb_power_apply(display);
}

/* Set one of the flags that make the display dark. */
static int ccb_power_set_flag(struct ccb_display *display, bool *flag, bool value)
{
	guard(mutex)(&display->power_lock);

	scoped_guard(spinlock_irq, &display->lock) {
		bool asleep = display->sleep, blanked = ccb_blanked(display);

		display->flashing &= flag != &display->blank;
		*flag = value;
		/* With refresh_ms at 0, this is the user's way to heal a chip. */
		display->resend |= asleep && !display->sleep;
		if (asleep != display->sleep || blanked != ccb_blanked(display))
			ccb_update_queue(display);
	}

	/* A suspended bus is left alone; resume applies the flag. */
	return display->power == CCB_POWER_ON ? ccb_power_apply(display) : 0;
}

int ccb_power_set_sleep(struct ccb_display *display, bool sleep)
{
	return ccb_power_set_flag(display, &display->sleep, sleep);
}

int ccb_power_set_blank(struct ccb_display *display, bool blank)
{
	return ccb_power_set_flag(display, &display->blank, blank);
}

/* Lift the blanking for a few seconds. */
int ccb_power_flash(struct ccb_display *display)
{
	mod_delayed_work(system_freezable_wq, &display->flash_work, CCB_FLASH);

	return ccb_power_set_flag(display, &display->flashing, true);
}

static void ccb_power_end_flash(struct work_struct *work)
{
	struct ccb_display *display = container_of(work, struct ccb_display, flash_work.work);

	ccb_power_set_flag(display, &display->flashing, false);
}

static void ccb_power_off(void *data)
{
	struct ccb_display *display = data;

	cancel_delayed_work_sync(&display->flash_work);
	ccb_power_set(display, CCB_POWER_OFF);
	cancel_delayed_work_sync(&display->retry_work);
	ccb_update_halt(display);

	/* The regulator cannot be handed back while it is on. */
	if (ccb_keeps_vdd(display))
		ccb_switch_supply(display, display->vdd, &display->vdd_on, false);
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
int devm_ccb_power_init(struct ccb_display *display)
{
	struct device *dev = display->dev;
	int ret;

	if (device_property_present(dev, "vfl-supply") &&
	    device_property_present(dev, "vlcd-supply"))
		return ccb_property_error(dev, dev_fwnode(dev), "vlcd-supply",
					  "a chip has either this or vfl-supply");

	display->blank_pin = devm_gpiod_get_optional(dev, "blank", GPIOD_OUT_HIGH);
	ret = PTR_ERR_OR_ZERO(display->blank_pin);
	if (ret)
		return dev_err_probe(dev, ret, "%pfw: blank-gpios: %s\n", dev_fwnode(dev),
				     ret == -EBUSY ? "the pin is in use" : "cannot get the pin");

	INIT_DELAYED_WORK(&display->flash_work, ccb_power_end_flash);
	INIT_DELAYED_WORK(&display->retry_work, ccb_power_retry);

	ret = ccb_get_supply(dev, "vdd", &display->vdd) ?:
	      ccb_get_supply(dev, "vfl", &display->drive) ?:
	      ccb_get_supply(dev, "vlcd", &display->drive);
	if (ret)
		return ret;

	if (ccb_keeps_vdd(display))
		dev_warn(dev, "vdd-supply without vfl-supply: VDD stays on until the chip is unbound\n");

	return devm_add_action(dev, ccb_power_off, display);
}
