/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_POWER_H
#define _CCB_POWER_H

#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct ccb_picture;
struct ccb_power;
struct ccb_supplies;
struct ccb_update;
struct device;

enum ccb_power_state {
	CCB_POWER_OFF,
	/* The system is suspended, but a key can wake it. */
	CCB_POWER_STANDBY,
	CCB_POWER_ON,
};

/**
 * struct ccb_power_ops - what a kind of chip needs to come on and go off
 * @sequence: make pins and supplies follow the state, put the chip on line or take
 *	it off, and wait for its picture. It runs under the lock, and again after an error.
 */
struct ccb_power_ops {
	int (*sequence)(struct ccb_power *power);
};

struct ccb_power {
	const struct ccb_power_ops *ops;
	struct ccb_picture *picture;
	struct ccb_update *update;
	struct ccb_supplies *supplies;
	struct delayed_work flash_work;
	struct delayed_work retry_work;

	/* Serialises power sequences, and protects the rest. Only writers take it. */
	struct mutex lock;
	enum ccb_power_state state;
	bool sleep;
	bool blank;
	bool flashing;
};

int devm_ccb_power_init(struct device *dev, struct ccb_power *power,
			const struct ccb_power_ops *ops, struct ccb_picture *picture);
int ccb_power_set(struct ccb_power *power, enum ccb_power_state state);
int ccb_power_restart(struct ccb_power *power);
bool ccb_power_get_sleep(struct ccb_power *power);
int ccb_power_set_sleep(struct ccb_power *power, bool sleep);
bool ccb_power_get_blank(struct ccb_power *power);
int ccb_power_set_blank(struct ccb_power *power, bool blank);
int ccb_power_flash(struct ccb_power *power);

/* For sequences. */
bool ccb_power_asleep(const struct ccb_power *power);
bool ccb_power_blanked(const struct ccb_power *power);
int ccb_power_up(struct ccb_power *power, bool drive);
int ccb_power_down(struct ccb_power *power, bool drive);

#endif /* _CCB_POWER_H */
