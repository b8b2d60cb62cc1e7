/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_POWER_H
#define _CCB_POWER_H

#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct ccb_picture;
struct ccb_settings;
struct ccb_update;
struct ccb_wire;
struct device;
struct gpio_desc;
struct regulator;

enum ccb_power_state {
	CCB_POWER_OFF,
	/* The system is suspended, but a key can wake it. */
	CCB_POWER_STANDBY,
	CCB_POWER_ON,
};

struct ccb_power {
	struct device *dev;
	const struct ccb_settings *settings;
	struct ccb_picture *picture;
	struct ccb_update *update;
	struct ccb_wire *wire;
	struct gpio_desc *blank_pin;
	struct regulator *vdd;
	struct regulator *drive;
	struct delayed_work flash_work;
	struct delayed_work retry_work;

	/* Serialises power sequences, and protects the rest. Only writers take it. */
	struct mutex lock;
	enum ccb_power_state state;
	bool sleep;
	bool blank;
	bool flashing;
	bool vdd_on;
	bool drive_on;
	bool pin_released;
	bool supply_failed;
};

int devm_ccb_power_init(struct ccb_power *power, const struct ccb_settings *settings,
			struct ccb_picture *picture, struct ccb_update *update,
			struct ccb_wire *wire);
int ccb_power_set(struct ccb_power *power, enum ccb_power_state state);
int ccb_power_restart(struct ccb_power *power);
bool ccb_power_get_sleep(struct ccb_power *power);
int ccb_power_set_sleep(struct ccb_power *power, bool sleep);
bool ccb_power_get_blank(struct ccb_power *power);
int ccb_power_set_blank(struct ccb_power *power, bool blank);
int ccb_power_flash(struct ccb_power *power);

#endif /* _CCB_POWER_H */
