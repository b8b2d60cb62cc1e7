/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_BLANK_H
#define _CCB_BLANK_H

#include <linux/list.h>
#include <linux/types.h>

struct ccb_blank_pin;
struct device;

/* One chip's share of a blank pin. Its owner serialises the calls, and may read @has_picture. */
struct ccb_blank {
	/* NULL if the chip's pin is tied. */
	struct ccb_blank_pin *pin;
	struct list_head entry;
	bool has_picture;
	bool shows;
};

int devm_ccb_blank_get(struct device *dev, struct ccb_blank *blank);
void ccb_blank_set(struct ccb_blank *blank, bool has_picture, bool shows);

#endif /* _CCB_BLANK_H */
