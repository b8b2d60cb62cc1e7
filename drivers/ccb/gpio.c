// SPDX-License-Identifier: GPL-2.0
/*
 * A CCB controller on GPIO pins.
 *
 * Interrupts stay enabled. The datasheets give no maximum times, and every wait starts after the
 * preceding pin write has returned, so an interrupt never makes a pulse too short.
 */

#include <linux/bits.h>
#include <linux/ccb-controller.h>
#include <linux/ccb.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "clock.h"
#include "gpio-pinctrl.h"

/* The default rate of CL is slow enough for cheap level shifters and jumper wires. */
#define CCB_GPIO_DEFAULT_HZ	250000
#define CCB_GPIO_MIN_HZ		1000
/* Waits of this length and above sleep instead of spinning. */
#define CCB_GPIO_SLEEP_NS	(20 * NSEC_PER_USEC)
/* After busy-waiting for this long, pause to let other tasks run. The chips have no timeout. */
#define CCB_GPIO_SPIN_NS	(2500 * NSEC_PER_USEC)
/* How long the driver sleeps between two stretches of busy-waiting. */
#define CCB_GPIO_PAUSE_US	150

/* A bus on GPIO pins. Times are in the units of ccb_clock_read(), unless named _ns. */
struct ccb_gpio {
	struct gpio_desc *cl;
	struct gpio_desc *di;
	struct gpio_desc *dout;		/* DO, or NULL */
	struct gpio_desc *ce[CCB_MAX_CE];
	struct gpio_desc *posted;	/* the pin to read to flush posted writes, or NULL */
	u32 half_period_ns;		/* half the period of CL */
	u32 clock_step;			/* the result of ccb_clock_step() */
	u32 pause;			/* CCB_GPIO_PAUSE_US, converted to clock units */
	bool idle_high;			/* CL is high between transfers */
	bool can_sleep;			/* accessing a pin may sleep */
	bool direct;			/* CL and DI can take gpiod_set_raw_value() with no flush */

	/* The bus lock protects the remaining fields. */
	int di_level;			/* the level of DI, or -1 after a failed write */
	int error;			/* the first error of the current transfer */
	u64 deadline;			/* when the last wait was due to end */
	u32 spun_ns;			/* time spent busy-waiting since the last pause */
};

/**
 * struct ccb_wait - a wait between two edges
 * @period: time from the end of the previous wait, in clock units; this sets the rate of CL
 * @floor: time from the last pin write, in clock units; this guarantees the chip's minimum
 * @sleep_us: if set, sleep for this long instead
 */
struct ccb_wait {
	u32 period;
	u32 floor;
	u32 sleep_us;
};

static struct ccb_wait ccb_gpio_plan(const struct ccb_gpio *bus, u32 period_ns, u32 min_ns)
{
	u32 ns = max(period_ns, min_ns);

	/* A late pulse is shortened to catch up, but keeps 3/4 of its length for level shifters. */
	return (struct ccb_wait) {
		.period = ccb_clock_units(period_ns),
		.floor = ccb_clock_units(max(period_ns / 4 * 3, min_ns)) + bus->clock_step,
		.sleep_us = ns >= CCB_GPIO_SLEEP_NS ? DIV_ROUND_UP(ns, NSEC_PER_USEC) : 0,
	};
}

static __always_inline void ccb_gpio_note_error(struct ccb_gpio *bus, int ret)
{
	if (unlikely(ret < 0) && !bus->error)
		bus->error = ret;
}

/*
 * Set a pin. Here and below, @direct means that bus->direct is set and that no wait sleeps. It
 * is a compile-time constant, so the compiler makes a faster loop for this common case.
 */
static __always_inline void ccb_gpio_set(struct ccb_gpio *bus, struct gpio_desc *pin, int level,
					 bool direct)
{
	if (direct)
		ccb_gpio_note_error(bus, gpiod_set_raw_value(pin, level));
	else if (!bus->can_sleep)
		ccb_gpio_note_error(bus, gpiod_set_value(pin, level));
	else
		ccb_gpio_note_error(bus, gpiod_set_value_cansleep(pin, level));
}

static int ccb_gpio_get(struct ccb_gpio *bus, struct gpio_desc *pin)
{
	int level = bus->can_sleep ? gpiod_get_value_cansleep(pin) : gpiod_get_value(pin);

	ccb_gpio_note_error(bus, level);

	return level;
}

/* Start a wait and return its deadline. Work done before ccb_gpio_end_wait() overlaps the wait. */
static __always_inline u64 ccb_gpio_start_wait(struct ccb_gpio *bus, const struct ccb_wait *wait,
					       bool direct)
{
	u64 now;

	if (!direct && bus->posted)
		ccb_gpio_get(bus, bus->posted);

	now = ccb_clock_read();
	if (!direct && wait->sleep_us) {
		fsleep(wait->sleep_us);
		return 0;
	}

	bus->deadline = max(now + wait->floor, bus->deadline + wait->period);

	return bus->deadline;
}

static __always_inline void ccb_gpio_end_wait(u64 deadline)
{
	while (ccb_clock_read() < deadline)
		barrier();
}

static __always_inline void ccb_gpio_wait(struct ccb_gpio *bus, const struct ccb_wait *wait,
					  bool direct)
{
	ccb_gpio_end_wait(ccb_gpio_start_wait(bus, wait, direct));
}

static __always_inline int ccb_gpio_bit(const u8 *tx, unsigned int i)
{
	return tx ? tx[i / 8] >> (i % 8) & 1 : 0;
}

/* Clock @len bits out of @tx or into @rx. CL must be low on entry, and is high on return. */
static __always_inline void ccb_gpio_clock(struct ccb_gpio *bus, const u8 *tx, u8 *rx,
					   unsigned int len, const struct ccb_wait *low,
					   const struct ccb_wait *high, bool direct)
{
	struct gpio_desc *cl = bus->cl, *di = bus->di;
	int bit = ccb_gpio_bit(tx, 0);
	bool change = bit != bus->di_level, more;
	unsigned int i = 0;
	u64 deadline;

	for (;;) {
		if (change)
			ccb_gpio_set(bus, di, bit, direct);
		ccb_gpio_wait(bus, low, direct);

		if (rx && ccb_gpio_get(bus, bus->dout) > 0)
			rx[i / 8] |= BIT(i % 8);

		ccb_gpio_set(bus, cl, 1, direct);
		deadline = ccb_gpio_start_wait(bus, high, direct);

		bus->di_level = bit;
		more = ++i < len && !bus->error;
		if (more)
			bit = ccb_gpio_bit(tx, i);
		change = bit != bus->di_level;

		ccb_gpio_end_wait(deadline);
		if (!more)
			return;
		ccb_gpio_set(bus, cl, 0, direct);
	}
}

/* Clock @len bits like ccb_gpio_clock(), but with CL at its idle level before and after. */
static void ccb_gpio_shift(struct ccb_gpio *bus, const u8 *tx, u8 *rx, unsigned int len,
			   const struct ccb_wait *low, const struct ccb_wait *high)
{
	if (bus->idle_high)
		ccb_gpio_set(bus, bus->cl, 0, false);

	if (rx || !bus->direct || low->sleep_us)
		ccb_gpio_clock(bus, tx, rx, len, low, high, false);
	else
		ccb_gpio_clock(bus, tx, NULL, len, low, high, true);

	if (!bus->idle_high)
		ccb_gpio_set(bus, bus->cl, 0, false);
}

/*
 * Switch CE, which needs a delay from the CL edges before and after it. ccb_gpio_shift() starts
 * with a wait if CL idles low, and ends with one if CL idles high. This adds the other delay.
 */
static void ccb_gpio_set_ce(struct ccb_gpio *bus, struct gpio_desc *ce, int level,
			    const struct ccb_wait *gap)
{
	if (!bus->idle_high)
		ccb_gpio_wait(bus, gap, false);
	ccb_gpio_set(bus, ce, level, false);
	if (bus->idle_high)
		ccb_gpio_wait(bus, gap, false);
}

/* Account for the next @ns of busy-waiting. Pause first if that would exceed the limit. */
static void ccb_gpio_pace(struct ccb_gpio *bus, u32 ns)
{
	if (bus->spun_ns && bus->spun_ns + ns > CCB_GPIO_SPIN_NS) {
		usleep_range(CCB_GPIO_PAUSE_US, CCB_GPIO_PAUSE_US + 10);
		bus->spun_ns = 0;
	}
	bus->spun_ns += ns;
}

/* Clock the payload in chunks, to allow pauses. @bit_ns is the busy-waiting time for one bit. */
static void ccb_gpio_payload(struct ccb_gpio *bus, const struct ccb_transfer *xfer,
			     const struct ccb_wait *low, const struct ccb_wait *high, u32 bit_ns)
{
	unsigned int done, len, most = bit_ns ? CCB_GPIO_SPIN_NS / bit_ns / 8 * 8 : xfer->len;

	for (done = 0; done < xfer->len && !bus->error; done += len) {
		len = min(xfer->len - done, most);
		ccb_gpio_pace(bus, len * bit_ns);
		ccb_gpio_shift(bus, xfer->tx ? xfer->tx + done / 8 : NULL,
			       xfer->rx ? xfer->rx + done / 8 : NULL, len, low, high);
	}
}

static int ccb_gpio_transfer(void *priv, const struct ccb_transfer *xfer)
{
	struct ccb_gpio *bus = priv;
	struct gpio_desc *ce = bus->ce[xfer->ce];
	struct ccb_wait addr = ccb_gpio_plan(bus, bus->half_period_ns, xfer->addr_ns);
	struct ccb_wait high = ccb_gpio_plan(bus, bus->half_period_ns, xfer->min_ns);
	u32 bit_ns = high.sleep_us ? 0 : 2 * max(bus->half_period_ns, xfer->min_ns);
	u8 addr_bits = xfer->addr >> xfer->addr_skip;
	struct ccb_wait low = high;
	u64 now = ccb_clock_read();

	if (xfer->rx)
		low = ccb_gpio_plan(bus, bus->half_period_ns, max(xfer->min_ns, xfer->do_ns));

	/* If the bus has been idle for as long as a pause, restart the busy-waiting count. */
	if (now > bus->deadline + bus->pause)
		bus->spun_ns = 0;
	bus->error = 0;
	bus->deadline = now;

	if (xfer->addr_skip < 8)
		ccb_gpio_shift(bus, &addr_bits, NULL, 8 - xfer->addr_skip, &addr, &addr);
	else if (bus->idle_high)
		ccb_gpio_wait(bus, &addr, false);
	if (!bus->error) {
		ccb_gpio_set_ce(bus, ce, 1, &addr);
		ccb_gpio_payload(bus, xfer, &low, &high, bit_ns);
	}
	ccb_gpio_set_ce(bus, ce, 0, &addr);
	if (bus->posted)
		ccb_gpio_get(bus, bus->posted);

	if (bus->error)
		bus->di_level = -1;

	return bus->error;
}

static int ccb_gpio_get_do(void *priv, u32 settle_ns)
{
	struct ccb_gpio *bus = priv;
	struct ccb_wait settle = ccb_gpio_plan(bus, 0, settle_ns);

	ccb_gpio_wait(bus, &settle, false);

	return ccb_gpio_get(bus, bus->dout);
}

static const struct ccb_controller_ops ccb_gpio_ops = {
	.transfer = ccb_gpio_transfer,
	.get_do = ccb_gpio_get_do,
};

/* Return whether writes to @pin are posted, as they are behind PCI and on a Raspberry Pi 5. */
static bool ccb_gpio_is_posted(struct gpio_desc *pin)
{
	struct device *provider = gpio_device_to_device(gpiod_to_gpio_device(pin));
	struct fwnode_handle *node = provider ? fwnode_handle_get(dev_fwnode(provider)) : NULL;

	for (; node; node = fwnode_get_next_parent(node)) {
		if (fwnode_device_is_compatible(node, "raspberrypi,rp1-gpio") ||
		    fwnode_property_match_string(node, "device_type", "pci") >= 0) {
			fwnode_handle_put(node);
			return true;
		}
	}

	return false;
}

/* Return whether a pin has flags such as open drain. gpiolib has no call to ask for them. */
static bool ccb_gpio_has_flags(struct device *dev, const char *name, struct gpio_desc *pin)
{
	struct fwnode_reference_args ref;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), name, "#gpio-cells", 0, 0, &ref))
		return true;
	fwnode_handle_put(ref.fwnode);

	return ref.nargs != 2 || ref.args[1] || gpiod_is_active_low(pin);
}

/* Make a pin an input at unbind. A Raspberry Pi would keep driving it while the user rewires. */
static void ccb_gpio_stop_driving(void *pin)
{
	gpiod_set_value_cansleep(pin, 0);
	gpiod_direction_input(pin);
}

static int ccb_gpio_get_output(struct device *dev, struct ccb_gpio *bus, const char *name,
			       unsigned int index, bool high, struct gpio_desc **pin)
{
	*pin = devm_gpiod_get_index(dev, name, index, high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(*pin))
		return ccb_pin_error(dev, name, PTR_ERR(*pin));

	/* A write to a GPIO expander is complete when it returns, even behind PCI. */
	if (gpiod_cansleep(*pin))
		bus->can_sleep = true;
	else if (ccb_gpio_is_posted(*pin))
		bus->posted = *pin;

	return devm_add_action_or_reset(dev, ccb_gpio_stop_driving, *pin);
}

static int ccb_gpio_get_pins(struct device *dev, struct ccb_gpio *bus, int num_ce)
{
	int i, ret = 0;

	if (num_ce <= 0)
		return ccb_pin_error(dev, "ce", -ENOENT);
	if (num_ce > CCB_MAX_CE)
		return ccb_property_error(dev, dev_fwnode(dev), "ce-gpios", "more than %u lines",
					  CCB_MAX_CE);

	/* Get CE first. While CE is low, the chips ignore glitches on the other pins. */
	for (i = 0; i < num_ce && !ret; i++)
		ret = ccb_gpio_get_output(dev, bus, "ce", i, false, &bus->ce[i]);
	if (!ret)
		ret = ccb_gpio_get_output(dev, bus, "cl", 0, bus->idle_high, &bus->cl);
	if (!ret)
		ret = ccb_gpio_get_output(dev, bus, "di", 0, false, &bus->di);
	if (ret)
		return ret;

	bus->dout = devm_gpiod_get_optional(dev, "do", GPIOD_IN);
	if (IS_ERR(bus->dout))
		return ccb_pin_error(dev, "do", PTR_ERR(bus->dout));

	bus->can_sleep |= gpiod_cansleep(bus->dout);
	bus->direct = !bus->can_sleep && !bus->posted &&
		      !ccb_gpio_has_flags(dev, "cl-gpios", bus->cl) &&
		      !ccb_gpio_has_flags(dev, "di-gpios", bus->di);

	return 0;
}

static int ccb_gpio_probe(struct platform_device *pdev)
{
	struct ccb_controller_info info = { .ops = &ccb_gpio_ops };
	struct device *dev = &pdev->dev;
	u32 hz = CCB_GPIO_DEFAULT_HZ;
	int ret, num_ce = gpiod_count(dev, "ce");
	struct ccb_gpio *bus;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	ret = ccb_property_u32(dev, dev_fwnode(dev), "clock-frequency", CCB_GPIO_MIN_HZ, U32_MAX,
			       &hz);
	if (ret)
		return ret;

	bus->half_period_ns = DIV_ROUND_UP_ULL(NSEC_PER_SEC / 2, hz);
	bus->clock_step = ccb_clock_step();
	bus->pause = ccb_clock_units(CCB_GPIO_PAUSE_US * NSEC_PER_USEC);
	bus->idle_high = device_property_read_bool(dev, "clock-idle-high");

	ret = devm_ccb_gpio_reserve_pins(dev);
	if (!ret)
		ret = ccb_gpio_get_pins(dev, bus, num_ce);
	if (ret)
		return ret;

	if (bus->dout) {
		ret = gpiod_to_irq(bus->dout);
		if (ret == -EPROBE_DEFER)
			return ret;

		info.has_do = true;
		info.irq = max(ret, 0);
		info.irq_trigger = gpiod_is_active_low(bus->dout) ? IRQF_TRIGGER_RISING :
								    IRQF_TRIGGER_FALLING;
	}
	info.priv = bus;
	info.num_ce = num_ce;
	info.idle_high = bus->idle_high;

	return devm_ccb_controller_register(dev, &info);
}

static const struct of_device_id ccb_gpio_of_match[] = {
	{ .compatible = "ccb-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, ccb_gpio_of_match);

static struct platform_driver ccb_gpio_driver = {
	.probe = ccb_gpio_probe,
	.driver = {
		.name = "ccb-gpio",
		.of_match_table = ccb_gpio_of_match,
	},
};
module_platform_driver(ccb_gpio_driver);

MODULE_DESCRIPTION("Sanyo CCB controller on GPIO pins");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("CCB");
