/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_UPDATE_H
#define _CCB_UPDATE_H

#include <linux/ccb.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct ccb_update;

enum ccb_send {
	CCB_SEND_NOTHING,
	CCB_SEND_CHANGES,
	CCB_SEND_ALL,
};

/**
 * struct ccb_update_ops - what the bus's thread does for a chip
 * @run: compose the picture for @now, set @next to when another is due or to
 *	%KTIME_MAX, and send as much as @send says; returns the bus's error
 */
struct ccb_update_ops {
	int (*run)(struct ccb_update *update, enum ccb_send send, ktime_t now, ktime_t *next);
};

struct ccb_update {
	struct device *dev;
	const struct ccb_update_ops *ops;
	struct ccb_work work;
	struct hrtimer timer;
	struct delayed_work trigger_work;

	/* Protects the rest. LED triggers take it in interrupts. */
	spinlock_t lock;
	/* Nothing may be queued. */
	bool halted;
	/* The chip has power and the bus is awake, so pictures are sent. */
	bool online;
	bool resend;
	int error;
	unsigned int refresh_ms;
	ktime_t refreshed;
};

void ccb_update_init(struct ccb_update *update, struct ccb_device *ccb,
		     const struct ccb_update_ops *ops);
void ccb_update_queue(struct ccb_update *update);
void ccb_update_queue_soon(struct ccb_update *update);
void ccb_update_forget(struct ccb_update *update);
int ccb_update_sync(struct ccb_update *update);
unsigned int ccb_update_get_refresh(struct ccb_update *update);
void ccb_update_set_refresh(struct ccb_update *update, unsigned int ms);
bool ccb_update_is_online(struct ccb_update *update);
void ccb_update_set_online(struct ccb_update *update, bool online);
void ccb_update_set_error(struct ccb_update *update, int error);
void ccb_update_halt(struct ccb_update *update);

#endif /* _CCB_UPDATE_H */
