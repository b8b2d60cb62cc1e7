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

static int ccb_switch_supply(struct ccb_display *display, struct regulator *supply, bool *state,
			     bool on)
{
	int ret = 0;

	if (supply && *state != on)
		ret = on ? regulator_enable(supply) : regulator_disable(supply);
	if (ret)
		dev_err_ratelimited(display->dev, "cannot switch a supply: %pe\n", ERR_PTR(ret));
	else
		*state = on;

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

/*
 * Make pins, supplies and frames follow the display's state. A failed transfer
 * does not stop the sequence, since it will be retried.
 */
int ccb_power_apply(struct ccb_display *display)
{
	bool pin = ccb_wants_pin(display), drive = ccb_wants_drive(display);
	bool on = display->power != CCB_POWER_OFF;
	int ret, err;

	lockdep_assert_held(&display->power_lock);

	if (!on && !display->vdd_on)
		return 0;

	if (pin)
		ccb_switch_pin(display, false);
	ret = ccb_switch_supply(display, display->vdd, &display->vdd_on, true);
	if (!ret && drive)
		ret = ccb_switch_supply(display, display->drive, &display->drive_on, true);
	if (ret) {
		/* If the display stays halted, this is what fsync() and the ports report. */
		guard(mutex)(&display->wire_lock);
		WRITE_ONCE(display->error, ret);
		return ret;
	}

	/* Even on the way down, for the many panels whose pin and supplies are tied. */
	scoped_guard(spinlock_irq, &display->lock) {
		display->halted = false;
		ccb_update_queue(display);
	}
	err = ccb_update_sync(display);
	if (display->power != CCB_POWER_ON)
		ccb_update_halt(display);

	if (!pin)
		ccb_switch_pin(display, true);
	ret = ccb_switch_supply(display, display->drive, &display->drive_on, drive);
	if (!ret)
		ret = ccb_switch_supply(display, display->vdd, &display->vdd_on, on);

	return ret ?: err;
}

int ccb_power_set(struct ccb_display *display, enum ccb_power power)
{
	guard(mutex)(&display->power_lock);

	scoped_guard(spinlock_irq, &display->lock) {
		display->power = power;
		display->resend = true;
	}

	return ccb_power_apply(display);
}

/* Set one of the flags that make the display dark. */
static int ccb_power_set_flag(struct ccb_display *display, bool *flag, bool value)
{
	guard(mutex)(&display->power_lock);

	scoped_guard(spinlock_irq, &display->lock) {
		/* Nothing has refreshed a sleeping chip. */
		display->resend |= flag == &display->sleep && *flag && !value;
		display->flashing &= flag != &display->blank;
		*flag = value;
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

	return ccb_get_supply(dev, "vdd", &display->vdd) ?:
	       ccb_get_supply(dev, "vfl", &display->drive) ?:
	       ccb_get_supply(dev, "vlcd", &display->drive) ?:
	       devm_add_action(dev, ccb_power_off, display);
}
