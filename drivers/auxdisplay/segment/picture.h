/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_PICTURE_H
#define _CCB_PICTURE_H

#include <linux/bitmap.h>
#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>

#include "layout.h"
#include "panel.h"

struct ccb_image;
struct ccb_settings;
struct ccb_update;

struct ccb_picture {
	const struct ccb_settings *settings;
	const struct ccb_panel *panel;
	struct ccb_update *update;

	/* Protects the rest. LED triggers take it in interrupts. */
	spinlock_t lock;
	bool asleep;
	bool blanked;
	u16 controls[CCB_MAX_FIELDS];
	unsigned long ports;
	/* The thread reads these without the lock. */
	u8 icons[CCB_MAX_ICONS];
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);
	/* The last content that the thread has composed, whether or not it is dark. */
	DECLARE_BITMAP(lit, CCB_SEGMENT_BITS);
};

void ccb_picture_init(struct ccb_picture *picture, const struct ccb_settings *settings,
		      const struct ccb_panel *panel, struct ccb_update *update);
ktime_t ccb_picture_compose(struct ccb_picture *picture, ktime_t now, struct ccb_image *image);
void ccb_picture_get_lit(struct ccb_picture *picture, unsigned long *segments);

unsigned int ccb_picture_get_control(struct ccb_picture *picture, unsigned int field);
void ccb_picture_set_control(struct ccb_picture *picture, unsigned int field, u16 value,
			     bool triggered);
void ccb_picture_set_icon(struct ccb_picture *picture, unsigned int icon, u8 level, bool triggered);
bool ccb_picture_get_port(struct ccb_picture *picture, unsigned int port);
int ccb_picture_set_port(struct ccb_picture *picture, unsigned int port, bool level);
void ccb_picture_lower_ports(struct ccb_picture *picture);
void ccb_picture_get_raw(struct ccb_picture *picture, unsigned long *segments);
void ccb_picture_set_raw(struct ccb_picture *picture, const unsigned long *segments);
void ccb_picture_set_dark(struct ccb_picture *picture, bool asleep, bool blanked);

#endif /* _CCB_PICTURE_H */
