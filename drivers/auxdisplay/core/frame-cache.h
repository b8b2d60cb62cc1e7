/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_WIRE_H
#define _CCB_WIRE_H

#include <linux/mutex.h>
#include <linux/types.h>

struct ccb_display_data;
struct ccb_layout;
struct ccb_settings;

struct ccb_wire {
	const struct ccb_settings *settings;

	/* For those who only read @layout and @custom, at any priority. */
	struct mutex read_lock;
	/* Protects the rest while the bus's thread sends. To change those two, hold both. */
	struct mutex send_lock;
	struct ccb_layout *layout;
	bool custom;
	/* Each frame as it was last sent, one after the other. */
	u8 *sent;
	/* Nothing has been sent in this layout yet. */
	bool stale;
};

int devm_ccb_wire_init(struct ccb_wire *wire, const struct ccb_settings *settings,
		       struct ccb_layout *layout);
int ccb_wire_send(struct ccb_wire *wire, struct ccb_display_data *image, bool all);
int ccb_wire_set_layout(struct ccb_wire *wire, const char *text, const unsigned long *mapped);
size_t ccb_wire_format_layout(struct ccb_wire *wire, char *buf, size_t size);
void ccb_wire_get_segments(struct ccb_wire *wire, unsigned long *segments);
bool ccb_wire_can_darken(struct ccb_wire *wire, bool by_sleep);
bool ccb_wire_is_custom(struct ccb_wire *wire);

#endif /* _CCB_WIRE_H */
