/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SCANNER_H
#define _CCB_SCANNER_H

#include <linux/bits.h>
#include <linux/input/ccb-keys.h>
#include <linux/interrupt.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#define CCB_KEYS_ALL	GENMASK(CCB_KEYS_ROWS * CCB_KEYS_COLS - 1, 0)

struct ccb_device;
struct input_dev;

enum ccb_keys_state {
	/* In these three nothing is timed; a call ends them. */
	CCB_KEYS_STOPPED,	/* the chip is off, or the bus suspended */
	CCB_KEYS_CLOSED,	/* nobody has the device open */
	CCB_KEYS_ARMED,		/* the system sleeps, and a new key wakes it */

	CCB_KEYS_IDLE,
	CCB_KEYS_HELD,		/* the chip has asked, and should again unless all keys are up */
	CCB_KEYS_NOISY,		/* there are too many interrupts, but the reads make sense */
	CCB_KEYS_GARBLED,	/* the reads make no sense: DO floats, or no chip is there */
	CCB_KEYS_STUCK,		/* DO stays low after a read */
	CCB_KEYS_FAILED,	/* the controller returns errors */
};

#define CCB_KEYS_NUM_STATES	(CCB_KEYS_FAILED + 1)

struct ccb_keys {
	/* Constant once the scanner has been started. */
	struct ccb_device *ccb;
	struct input_dev *input;
	/* Requested without being enabled; or 0. */
	int irq;
	u32 wired;
	unsigned int release_us;
	bool diodes;

	struct delayed_work work;
	/* Protects all below, and keeps a read together with its events. */
	struct mutex lock;
	enum ccb_keys_state state;
	/* These are boot times, which go on during suspend. */
	ktime_t state_ends;
	ktime_t release_at;
	ktime_t window_ends;
	unsigned int window_irqs;
	unsigned int window_reads;
	/* The keys that have been reported as down. */
	u32 down;
	/* Those that may still be down from a stroke that is over, or that is too old to report. */
	u32 ignored_keys;
	/* Those that have woken the system, and are yet to be reported. */
	u32 waking;
	/* The last read that has counted, and the last of all if it had a chord that has not. */
	u32 accepted;
	u32 unconfirmed;
	bool opened;
	bool irq_enabled;
	bool irq_wakes;
	/* The rate limit of each fault's log message, indexed by state. */
	struct ratelimit_state log_limits[CCB_KEYS_NUM_STATES];
};

void ccb_scanner_init(struct ccb_keys *keys);
void ccb_scanner_set_opened(struct ccb_keys *keys, bool opened);
irqreturn_t ccb_scanner_irq(int irq, void *data);

#endif /* _CCB_SCANNER_H */
