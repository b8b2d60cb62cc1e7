// SPDX-License-Identifier: GPL-2.0
/*
 * The CCB waveform on GPIO pins.
 *
 * Every wait starts when the pin write before it has returned, so an interrupt
 * can only stretch a pulse, and interrupts stay on.
 */

#include <linux/bits.h>
#include <linux/ccb-controller.h>
#include <linux/compiler.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include <ccb-compat.h>

#include "clock.h"
#include "gpio.h"

/* Waits of this length and above sleep instead of spinning. */
#define CCB_GPIO_SLEEP_NS	(20 * NSEC_PER_USEC)

/**
 * struct ccb_wait - a wait between two edges
 * @period: from the end of the wait before, in clock units; sets the clock rate
 * @floor: from the last pin write, in clock units; guarantees the minimum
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

	/*
	 * A slow clock is there for slow level shifters, so a pulse that
	 * starts late still gets three quarters of its time.
	 */
	return (struct ccb_wait) {
		.period = ccb_clock_units(period_ns),
		.floor = ccb_clock_units(max(period_ns / 4 * 3, min_ns)) + bus->clock_step,
		.sleep_us = ns >= CCB_GPIO_SLEEP_NS ? DIV_ROUND_UP(ns, NSEC_PER_USEC) : 0,
	};
}

static __always_inline void ccb_gpio_check(struct ccb_gpio *bus, int ret)
{
	if (unlikely(ret < 0) && !bus->error)
		bus->error = ret;
}

static __always_inline void ccb_gpio_set(struct ccb_gpio *bus, struct gpio_desc *pin, int level)
{
	if (unlikely(bus->can_sleep))
		ccb_gpio_check(bus, ccb_gpiod_result(gpiod_set_value_cansleep(pin, level)));
	else
		ccb_gpio_check(bus, ccb_gpiod_result(gpiod_set_value(pin, level)));
}

static int ccb_gpio_get(struct ccb_gpio *bus, struct gpio_desc *pin)
{
	int level = bus->can_sleep ? gpiod_get_value_cansleep(pin) : gpiod_get_value(pin);

	ccb_gpio_check(bus, level);

	return level;
}

static __always_inline void ccb_gpio_flush(struct ccb_gpio *bus, struct gpio_desc *pin)
{
	if (unlikely(bus->posted))
		ccb_gpio_get(bus, pin);
}

static __always_inline void ccb_gpio_wait(struct ccb_gpio *bus, const struct ccb_wait *wait)
{
	u64 deadline;

	if (unlikely(wait->sleep_us)) {
		fsleep(wait->sleep_us);
		return;
	}

	deadline = max(ccb_clock_read() + wait->floor, bus->deadline + wait->period);
	bus->deadline = deadline;
	while (ccb_clock_read() < deadline)
		barrier();
}

static __always_inline void ccb_gpio_edge(struct ccb_gpio *bus, struct gpio_desc *pin, int level)
{
	ccb_gpio_set(bus, pin, level);
	ccb_gpio_flush(bus, pin);
}

/* Clock @len bits out of @tx or into @rx, from the idle level and back to it. */
static void ccb_gpio_shift(struct ccb_gpio *bus, const u8 *tx, u8 *rx, unsigned int len,
			   const struct ccb_wait low, const struct ccb_wait high)
{
	unsigned int i;
	int bit;

	for (i = 0; i < len && !bus->error; i++) {
		if (i || bus->idle_high)
			ccb_gpio_edge(bus, bus->cl, 0);

		bit = tx ? tx[i / 8] >> (i % 8) & 1 : 0;
		if (bit != bus->di_level) {
			ccb_gpio_edge(bus, bus->di, bit);
			bus->di_level = bit;
		}
		ccb_gpio_wait(bus, &low);

		if (rx && ccb_gpio_get(bus, bus->dout) > 0)
			rx[i / 8] |= BIT(i % 8);

		ccb_gpio_edge(bus, bus->cl, 1);
		ccb_gpio_wait(bus, &high);
	}

	if (!bus->idle_high)
		ccb_gpio_edge(bus, bus->cl, 0);
}

/*
 * CE keeps its distance from both edges of CL. The waits of ccb_gpio_shift()
 * cover one side; which one depends on the idle level.
 */
static void ccb_gpio_set_ce(struct ccb_gpio *bus, struct gpio_desc *ce, int level,
			    const struct ccb_wait *gap)
{
	if (!bus->idle_high)
		ccb_gpio_wait(bus, gap);
	ccb_gpio_edge(bus, ce, level);
	if (bus->idle_high)
		ccb_gpio_wait(bus, gap);
}

static int ccb_gpio_transfer(void *priv, const struct ccb_transfer *xfer)
{
	struct ccb_gpio *bus = priv;
	struct gpio_desc *ce = bus->ce->desc[xfer->ce];
	struct ccb_wait addr = ccb_gpio_plan(bus, bus->half_period_ns, xfer->addr_ns);
	struct ccb_wait high = ccb_gpio_plan(bus, bus->half_period_ns, xfer->min_ns);
	struct ccb_wait low = high;

	if (xfer->rx)
		low = ccb_gpio_plan(bus, bus->half_period_ns, max(xfer->min_ns, xfer->do_ns));

	bus->error = 0;
	bus->deadline = ccb_clock_read();

	ccb_gpio_shift(bus, &xfer->addr, NULL, 8, addr, addr);
	if (!bus->error) {
		ccb_gpio_set_ce(bus, ce, 1, &addr);
		ccb_gpio_shift(bus, xfer->tx, xfer->rx, xfer->len, low, high);
	}
	ccb_gpio_set_ce(bus, ce, 0, &addr);

	if (bus->error)
		bus->di_level = -1;

	return bus->error;
}

static int ccb_gpio_get_do(void *priv, u32 settle_ns)
{
	struct ccb_gpio *bus = priv;
	struct ccb_wait settle = ccb_gpio_plan(bus, 0, settle_ns);

	ccb_gpio_wait(bus, &settle);

	return ccb_gpio_get(bus, bus->dout);
}

const struct ccb_controller_ops ccb_gpio_ops = {
	.transfer = ccb_gpio_transfer,
	.get_do = ccb_gpio_get_do,
};
