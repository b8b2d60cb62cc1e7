/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of one display chip.
 *
 * Writers change it under a spinlock and call ccb_update_queue(). The bus's
 * thread then composes the picture, encodes it and sends the frames that differ.
 * Nobody else renders, and no reader takes a lock that the thread sleeps on.
 *
 * Locks nest in this order: power_lock, layout_lock, wire_lock, the bus lock or lock.
 */
#ifndef _CCB_DISPLAY_H
#define _CCB_DISPLAY_H

#include <linux/bitmap.h>
#include <linux/ccb.h>
#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "chips.h"
#include "layout.h"
#include "render.h"

#define CCB_MAX_LINES		16
#define CCB_MAX_DIGITS		64
#define CCB_MAX_ICONS		256
#define CCB_MAX_ICON_SEGMENTS	64

/* The values of S0 S1. */
enum ccb_wake_lines {
	CCB_WAKE_KS6 = 1,
	CCB_WAKE_KS5_KS6,
	CCB_WAKE_ALL,
};

enum ccb_power {
	CCB_POWER_OFF,
	/* The system is suspended, but a key can wake it. */
	CCB_POWER_STANDBY,
	CCB_POWER_ON,
};

/* A text never changes once it is made. */
struct ccb_text {
	struct kref ref;
	u16 size;
	u16 len;
	/* @size bytes as written, then @len characters. */
	u8 data[];
};

struct ccb_line {
	struct ccb_display *display;
	const char *label;
	/* The N of linedisp.N and ccbdispN. */
	unsigned int id;

	/* The display's lock protects these, and the fonts in @row. */
	struct ccb_row row;
	/* Points at the front's scroll step in jiffies, or is NULL. */
	const unsigned int *scroll_rate;
	struct ccb_text *text;
	bool scrolls;
	size_t pos;
	/* Since when @pos has been showing; KTIME_MAX if it has yet to. */
	ktime_t stepped;
};

struct ccb_icon {
	struct led_classdev led;
	struct ccb_display *display;
	const u16 *segments;
	unsigned int num_segments;
	bool on;
};

struct ccb_display {
	/* Constant after probe. */
	struct ccb_device *ccb;
	struct device *dev;
	struct ccb_chip chip;
	struct ccb_line *lines;
	unsigned int num_lines;
	struct ccb_icon *icons;
	unsigned int num_icons;
	/* The D numbers that lines and icons use. */
	DECLARE_BITMAP(mapped, CCB_SEGMENT_BITS);
	/* Bit n is set if the layout at probe had control field n. */
	unsigned long features;
	unsigned int dimmer_max;
	unsigned int num_ports;
	struct ccb_keys *keys;
	struct gpio_desc *blank_pin;
	struct regulator *vdd;
	struct regulator *drive;
	struct ccb_work work;
	struct hrtimer timer;
	struct delayed_work flash_work;
	struct delayed_work retry_work;
	struct delayed_work trigger_work;
	struct led_classdev *dimmer;
	bool whole_pictures;

	/* Serialises power sequences, and protects the next four. */
	struct mutex power_lock;
	bool vdd_on;
	bool drive_on;
	bool pin_released;
	bool supply_failed;

	/* For those who only read @layout, at any priority. */
	struct mutex layout_lock;

	/* Protects what the chip has been sent, from here to @error. */
	struct mutex wire_lock;
	/* To change @layout or @custom, hold the three other locks as well. */
	struct ccb_layout *layout;
	bool custom;
	/* Each frame as it was last sent, one after the other. */
	u8 *sent;
	struct ccb_frame changed[CCB_MAX_FRAMES];
	ktime_t refreshed;
	int error;

	/* Protects the rest. LED triggers take it in interrupts. */
	spinlock_t lock;
	/* To change these four, hold @power_lock as well. */
	enum ccb_power power;
	bool sleep;
	bool blank;
	bool flashing;
	/* Nothing may be queued. */
	bool halted;
	/* The chip has power and the bus is awake, so pictures are sent. */
	bool online;
	bool resend;
	/* S holds the wake lines; S, SC and BU go out as the state above demands. */
	u16 controls[CCB_NUM_CONTROLS];
	unsigned long port_levels;
	unsigned int refresh_ms;
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);
	/* The last content that the thread has composed, whether or not it is dark. */
	DECLARE_BITMAP(lit, CCB_SEGMENT_BITS);
};

static inline bool ccb_has(const struct ccb_display *display, enum ccb_field field)
{
	return display->features & BIT(field);
}

static inline bool ccb_asleep(const struct ccb_display *display)
{
	return display->sleep || display->power != CCB_POWER_ON;
}

static inline bool ccb_blanked(const struct ccb_display *display)
{
	return display->blank && !display->flashing;
}

static inline bool ccb_has_sleep_bits(const struct ccb_layout *layout)
{
	return layout->width[CCB_FIELD_S] || layout->width[CCB_FIELD_BU];
}

/* Dark is wanted, and no control bit will bring it about. */
static inline bool ccb_needs_darkening(const struct ccb_display *display)
{
	if (ccb_asleep(display))
		return !ccb_has_sleep_bits(display->layout);

	return ccb_blanked(display) && !display->layout->width[CCB_FIELD_SC];
}

/* The D numbers up to this one belong to pins that are ports. */
static inline unsigned int ccb_last_port_segment(const struct ccb_display *display)
{
	return display->num_ports * display->chip.commons;
}

/* The D number that sets the level of a port, counted from 0. */
static inline unsigned int ccb_port_segment(const struct ccb_display *display, unsigned int port)
{
	return port * display->chip.commons + 1;
}

/* settings.c */
void ccb_settings_describe(struct ccb_device *ccb, struct ccb_config *config);
int ccb_settings_read(struct ccb_display *display);
int ccb_settings_replace_layout(struct ccb_display *display, const char *text);

/* panel.c */
int ccb_panel_read(struct ccb_display *display);

/* line.c */
struct ccb_text *ccb_text_create(const void *bytes, size_t size, gfp_t gfp);
void ccb_text_put(struct ccb_text *text);
struct ccb_text *ccb_line_get_text(struct ccb_line *line);
void ccb_line_set_text(struct ccb_line *line, struct ccb_text *text);
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text);
void ccb_line_attach(struct ccb_line *line, const unsigned int *scroll_rate,
		     const struct seg7_conversion_map *seg7,
		     const struct seg14_conversion_map *seg14);
void ccb_line_changed(struct ccb_line *line);
bool ccb_line_has(const struct ccb_line *line, bool seg14);
ktime_t ccb_line_scroll(struct ccb_line *line, ktime_t now);
void ccb_line_render(struct ccb_line *line, unsigned long *segments);
int devm_ccb_lines_add(struct ccb_display *display);

/* update.c */
void ccb_update_init(struct ccb_display *display);
size_t ccb_update_buffer_size(const struct ccb_layout *layout);
void ccb_update_set_control(struct ccb_display *display, enum ccb_field field, u16 value);
void ccb_update_queue(struct ccb_display *display);
void ccb_update_queue_soon(struct ccb_display *display);
int ccb_update_sync(struct ccb_display *display);
void ccb_update_set_online(struct ccb_display *display, bool online);
void ccb_update_halt(struct ccb_display *display);

/* power.c */
int devm_ccb_power_init(struct ccb_display *display);
int ccb_power_apply(struct ccb_display *display);
int ccb_power_set(struct ccb_display *display, enum ccb_power power);
int ccb_power_set_sleep(struct ccb_display *display, bool sleep);
int ccb_power_set_blank(struct ccb_display *display, bool blank);
int ccb_power_flash(struct ccb_display *display);

/* front-kernel.c or front-own.c; sets line->id */
int devm_ccb_front_add(struct ccb_line *line);

/* chardev.c, leds.c, ports.c, sysfs.c */
int devm_ccb_chardev_add(struct ccb_line *line);
int devm_ccb_leds_add(struct ccb_display *display);
int devm_ccb_ports_add(struct ccb_display *display);
extern const struct attribute_group *ccb_display_groups[];

#endif /* _CCB_DISPLAY_H */
