/* SPDX-License-Identifier: GPL-2.0 */
/* The driver for chips that have one display data bit for each segment. */
#ifndef _CCB_SEGMENT_H
#define _CCB_SEGMENT_H

#include <linux/property.h>

#include "chips.h"
#include "display.h"

struct ccb_segdisp {
	struct ccb_display display;
	struct ccb_chip chip;		/* the chip's table, adjusted by its device-tree node */
	struct ccb_layout *layout;	/* constant during an update or a power sequence */
	struct ccb_lines *lines;
	struct ccb_blank *blank;	/* the BLK or INH pin, or NULL */
	struct ccb_keys *keys;
	unsigned int num_ports;		/* how many pins are general-purpose outputs */
	unsigned long port_levels;
	bool whole_updates;		/* send all frames whenever one of them has changed */
	/* These two fields are changed only under the power lock. */
	bool has_data;			/* all frames have been sent since the chip was powered */
	bool keys_await_vdd;		/* restart the keys as soon as VDD is back after a resume */
};

#define to_ccb_segdisp(d) container_of(d, struct ccb_segdisp, display)

/* Log an error in a property of the chip's own node, and return -EINVAL. */
#define ccb_segdisp_error(seg, name, ...) \
	ccb_property_error(&(seg)->display.ccb->dev, dev_fwnode(&(seg)->display.ccb->dev), name, \
			   __VA_ARGS__)

/* Return the highest D number that belongs to a pin that is a port, or 0. */
static inline unsigned int ccb_last_port_segment(const struct ccb_segdisp *seg)
{
	return seg->num_ports * seg->chip.commons;
}

/* config.c */
void ccb_segdisp_describe(struct ccb_device *ccb, struct ccb_config *config);
int ccb_segdisp_read_u32(struct ccb_segdisp *seg, bool supported, const char *name, u32 min,
			 u32 max, u32 *value);
int devm_ccb_segdisp_configure(struct ccb_segdisp *seg);

/* linedisp.c, or the optional text layer that replaces it */
struct ccb_lines *devm_ccb_lines_read(struct ccb_display *display);
int devm_ccb_lines_register(struct ccb_lines *lines);
ktime_t ccb_lines_draw(struct ccb_lines *lines, struct ccb_display_data *data, ktime_t now);

#endif /* _CCB_SEGMENT_H */
