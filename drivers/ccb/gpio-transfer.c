// SPDX-License-Identifier: GPL-2.0
/*
 * The CCB waveform on GPIO pins.
 *
 * Interrupts stay enabled. The chips have only minimum times, and every wait starts after the
 * preceding pin write has returned, so an interrupt can only make a pulse longer.
 */

#include <linux/bits.h>
#include <linux/ccb-controller.h>
#include <linux/compiler.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "clock.h"
#include "gpio.h"

/* Waits of this length and above sleep instead of spinning. */
#define CCB_GPIO_SLEEP_NS	(20 * NSEC_PER_USEC)
/* After busy-waiting for this long, pause to let other tasks run. The chips have no timeout. */
#define CCB_GPIO_SPIN_NS	(2500 * NSEC_PER_USEC)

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

	/* Slow level shifters need long pulses, so a late pulse still lasts 3/4 of @period_ns. */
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

	/* A long enough gap since the last transfer counts as a pause. */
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

const struct ccb_controller_ops ccb_gpio_ops = {
	.transfer = ccb_gpio_transfer,
	.get_do = ccb_gpio_get_do,
};
