// SPDX-License-Identifier: GPL-2.0
/*
 * Whether a display is on, asleep or blanked. Its driver's sequence makes pins and
 * supplies follow.
 *
 * None of this runs on the bus's thread, so a pin or supply can hang on a port
 * of another chip on the same bus.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "picture.h"
#include "power.h"
#include "../shared-power/supplies.h"
#include "update.h"

/* As long as charlcd flashes its backlight. */
#define CCB_FLASH		(4 * HZ)
#define CCB_POWER_RETRY		(HZ / 4)

bool ccb_power_asleep(const struct ccb_power *power)
{
	return power->sleep || power->state != CCB_POWER_ON;
}

bool ccb_power_blanked(const struct ccb_power *power)
{
	return power->blank && !power->flashing;
}

/* For the driver's sequence: VDD on, and then the drive supply if @drive. */
int ccb_power_up(struct ccb_power *power, bool drive)
{
	int ret = ccb_supplies_up(power->supplies, drive);

	/* If the display stays offline, this is what fsync() and the ports report. */
	if (ret && !ccb_update_is_online(power->update))
		ccb_update_set_error(power->update, ret);

	return ret;
}

/* And the drive supply off unless @drive, and then VDD if the state is off. */
int ccb_power_down(struct ccb_power *power, bool drive)
{
	return drive ? 0 : ccb_supplies_down(power->supplies, power->state == CCB_POWER_OFF);
}

/* Make pins, supplies and frames follow the display's state, and keep trying if that fails. */
static int ccb_power_apply(struct ccb_power *power)
{
	int ret;

	lockdep_assert_held(&power->lock);

	ret = power->ops->sequence(power);
	if (ret && power->state == CCB_POWER_ON)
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
	ccb_picture_set_dark(power->picture, ccb_power_asleep(power), ccb_power_blanked(power));
	ccb_update_queue(power->update);

	return ccb_power_apply(power);
}

/* After a change to what makes the glass dark. A suspended bus is left to the resume. */
static int ccb_power_follow(struct ccb_power *power)
{
	ccb_picture_set_dark(power->picture, ccb_power_asleep(power), ccb_power_blanked(power));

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
}

/* @power has its supplies already. The display starts off, and is off again after an unbind. */
int devm_ccb_power_init(struct device *dev, struct ccb_power *power,
			const struct ccb_power_ops *ops, struct ccb_picture *picture)
{
	power->ops = ops;
	power->picture = picture;
	power->update = picture->update;
	INIT_DELAYED_WORK(&power->flash_work, ccb_power_end_flash);
	INIT_DELAYED_WORK(&power->retry_work, ccb_power_retry);

	return devm_mutex_init(dev, &power->lock) ?: devm_add_action(dev, ccb_power_off, power);
}
