/* SPDX-License-Identifier: GPL-2.0 */
/* What all CCB displays have in common: display data, updates, power states, icons and sysfs. */
#ifndef _CCB_DISPLAY_H
#define _CCB_DISPLAY_H

#include <linux/ccb.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/time64.h>
#include <linux/workqueue.h>

#include "layout.h"

/* Everything that a chip is to show at one moment. */
struct ccb_display_data {
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	u16 controls[CCB_NUM_FIELDS];
	bool asleep;	/* the user has set sleep, or the power state is not CCB_POWER_ON */
	bool blanked;
};

enum ccb_power_state {
	CCB_POWER_OFF,
	CCB_POWER_STANDBY,	/* suspended, but powered so that a key can wake the system */
	CCB_POWER_ON,
};

/* The user's settings. The optional text layer sets CCB_MODE_FLASH to lift blanking briefly. */
enum ccb_display_mode { CCB_MODE_SLEEP, CCB_MODE_BLANK, CCB_MODE_FLASH };

struct ccb_display;

/**
 * struct ccb_display_ops - what a chip driver does for a display
 * @bad_segment: log why the chip cannot light @segment, from the property @name; return -EINVAL
 * @draw: add icons and text to @data; return when to draw again, or %KTIME_MAX
 * @send: send what has changed in @data, or everything if @all is set
 * @apply_power: the power sequence: switch supplies and pins to match the power state and the
 *	modes, call ccb_display_set_online(), and wait for the update. Runs under the power lock.
 */
struct ccb_display_ops {
	int (*bad_segment)(struct ccb_display *display, const struct fwnode_handle *node,
			   const char *name, u32 segment);
	ktime_t (*draw)(struct ccb_display *display, struct ccb_display_data *data, ktime_t now);
	int (*send)(struct ccb_display *display, struct ccb_display_data *data, bool all);
	int (*apply_power)(struct ccb_display *display);
};

struct ccb_display {
	/* These fields are constant after probe. */
	struct ccb_device *ccb;
	const struct ccb_display_ops *ops;
	struct ccb_supplies *supplies;
	struct led_classdev *dimmer;
	struct ccb_icon *icons;
	unsigned int num_icons;
	u16 control_max[CCB_NUM_FIELDS];		/* highest values; 0 for absent fields */
	DECLARE_BITMAP(mapped, CCB_SEGMENT_BITS);	/* segments used by digits and icons */

	struct ccb_work work;			/* draws and sends an update */
	struct hrtimer timer;			/* queues @work to scroll, refresh or retry */
	struct delayed_work trigger_work;	/* queues @work after an LED trigger's change */
	struct delayed_work retry_work;		/* repeats a power sequence that has failed */

	/* Serialises power sequences. The bus's thread never takes this lock. */
	struct mutex power_lock;
	enum ccb_power_state state;
	unsigned long modes;			/* a bit for each enum ccb_display_mode */

	/* Serialises changes to the remaining fields. LED triggers take it in interrupt context. */
	spinlock_t lock;
	struct ccb_display_data pending;		/* each update starts from a copy of this */
	DECLARE_BITMAP(usable, CCB_SEGMENT_BITS);	/* the segments that the chip can light */
	DECLARE_BITMAP(lit, CCB_SEGMENT_BITS);		/* segments that the last update lit */
	bool online;			/* updates are sent; changed under @power_lock as well */
	bool resend;			/* the next update must send everything */
	bool halted;			/* the driver is being unbound, so queue nothing */
	int error;			/* why the chip is not up to date, or 0 */
	unsigned int refresh_ms;	/* how often to resend all data to undo glitches, or 0 */
	ktime_t refreshed;		/* when everything was last sent */
};

/* display.c */
int devm_ccb_display_init(struct ccb_display *display, struct ccb_device *ccb,
			  const struct ccb_display_ops *ops);
void ccb_display_stop(void *display);
void ccb_display_queue(struct ccb_display *display);
int ccb_display_sync(struct ccb_display *display);
void ccb_display_set(struct ccb_display *display, u16 *field, u16 value, bool triggered);
int ccb_display_set_mode(struct ccb_display *display, enum ccb_display_mode mode, bool on);
int ccb_display_set_power(struct ccb_display *display, enum ccb_power_state state);
int ccb_display_apply_modes(struct ccb_display *display);
int ccb_display_power_up(struct ccb_display *display, bool drive);
void ccb_display_set_online(struct ccb_display *display, bool online);

/* leds.c */
int devm_ccb_icons_read(struct ccb_display *display);
void ccb_icons_draw(struct ccb_display *display, unsigned long *segments);
int devm_ccb_icons_register(struct ccb_display *display);
bool ccb_led_has_trigger(struct led_classdev *cdev);

/* sysfs.c */
extern const struct attribute_group ccb_display_group;

/* segment-map.c */
int ccb_count_numbered(struct device *dev, const struct fwnode_handle *parent, const char *what,
		       bool required, unsigned int max);
unsigned int ccb_child_index(const struct fwnode_handle *node);
int ccb_read_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
		   u32 *cells, int max);
int ccb_map_segment(struct ccb_display *display, const struct fwnode_handle *node,
		    const char *name, u32 segment);
int ccb_read_segments(struct ccb_display *display, const struct fwnode_handle *node,
		      const char *name, u16 *segments, int max);
int ccb_read_digit(struct ccb_display *display, const struct fwnode_handle *node, u16 *segments);

/* supplies.c or its optional replacement. The blank pin, BLK or INH, darkens the display. */
struct ccb_supplies *devm_ccb_supplies_get(struct device *dev);
int ccb_supplies_up(struct ccb_supplies *supplies, bool drive);
int ccb_supplies_down(struct ccb_supplies *supplies, bool vdd_too);
bool ccb_supplies_have_vdd(const struct ccb_supplies *supplies);
struct ccb_blank *devm_ccb_blank_get(struct device *dev);
void ccb_blank_set(struct ccb_blank *blank, bool has_data, bool release);

/* The time that the datasheets require between the last frame and the release of the blank pin. */
#define CCB_BLANK_DELAY_US	10
/* The limits on the time that a drive supply is given to fall before VDD is switched off. */
#define CCB_MIN_FALL_US		(100 * USEC_PER_MSEC)
#define CCB_MAX_FALL_US		(5 * USEC_PER_SEC)

#endif /* _CCB_DISPLAY_H */
