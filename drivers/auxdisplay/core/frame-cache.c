// SPDX-License-Identifier: GPL-2.0
/* Keeps the layout in use and what the chip has been sent, and sends the frames that differ. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "frame.h"
#include "../layouts/notation.h"
#include "config.h"
#include "frame-cache.h"

static bool ccb_layout_can_darken(const struct ccb_layout *layout, bool by_sleep)
{
	if (by_sleep)
		return layout->width[CCB_FIELD_S] || layout->width[CCB_FIELD_BU] ||
		       layout->width[CCB_FIELD_SP];

	return layout->width[CCB_FIELD_SC];
}

/* Bit n is for KS(n + 1). A chip whose keys nobody can read does not scan them. */
static u16 ccb_wire_key_lines(const struct ccb_wire *wire, unsigned int sleep)
{
	static const u8 live[] = { GENMASK(5, 0), BIT(5), GENMASK(5, 4), GENMASK(5, 0) };

	return wire->settings->chip.bus.do_ns ? live[sleep] : 0;
}

/* Make the image one that this layout can carry. */
static void ccb_wire_adapt(const struct ccb_wire *wire, struct ccb_display_data *image)
{
	unsigned int id, port, first = ccb_last_port_segment(wire->settings) + 1;
	unsigned long levels = image->controls[CCB_FIELD_PC];
	const struct ccb_layout *layout = wire->layout;

	if ((image->asleep || image->blanked) && !ccb_layout_can_darken(layout, image->asleep))
		bitmap_clear(image->segments, first, CCB_SEGMENT_BITS - first);

	for_each_set_bit(port, &levels, first > 1 ? wire->settings->num_ports : 0)
		__set_bit(ccb_port_segment(wire->settings, port), image->segments);

	image->controls[CCB_FIELD_SC] = image->blanked;
	image->controls[CCB_FIELD_BU] = image->asleep;
	image->controls[CCB_FIELD_SP] = image->asleep;
	if (!image->asleep)
		image->controls[CCB_FIELD_S] = 0;
	image->controls[CCB_FIELD_KC] = ccb_wire_key_lines(wire, image->controls[CCB_FIELD_S]);
	image->controls[CCB_FIELD_CTC] = !!image->controls[CCB_FIELD_CT];

	ccb_for_each_field(id) {
		if (ccb_fields[id].never_all_ones)
			image->controls[id] = min_t(unsigned int, image->controls[id],
						    ccb_field_max(id, layout->width[id]));
	}
}

/* A layout that may be wrong cannot tell which frames the chip can take by themselves. */
static bool ccb_wire_sends_whole(const struct ccb_wire *wire)
{
	return wire->settings->whole_pictures ||
	       (wire->settings->chip.provisional && !wire->custom);
}

int ccb_wire_send(struct ccb_wire *wire, struct ccb_display_data *image, bool all)
{
	u8 *sent, bits[BITS_TO_BYTES(CCB_MAX_FRAME_BITS)];
	struct ccb_frame frames[CCB_MAX_FRAMES];
	unsigned int i, len, count = 0;
	bool changed, any;

	guard(mutex)(&wire->send_lock);

	ccb_wire_adapt(wire, image);
	all |= wire->stale;
	any = all;
	wire->stale = false;

	for (i = 0, sent = wire->sent; i < wire->layout->num_frames; i++) {
		len = wire->layout->frames[i].len;
		ccb_frame_encode(wire->layout, i, image->segments, image->controls, bits);
		changed = memcmp(sent, bits, BITS_TO_BYTES(len));
		any |= changed;
		if (changed || all || ccb_wire_sends_whole(wire)) {
			memcpy(sent, bits, BITS_TO_BYTES(len));
			frames[count++] = (struct ccb_frame) { .bits = sent, .len = len };
		}
		sent += BITS_TO_BYTES(len);
	}

	return any ? ccb_write_frames(wire->settings->ccb, frames, count) : 0;
}

/* Takes @layout, even if it fails. */
static int ccb_wire_use(struct ccb_wire *wire, struct ccb_layout *layout, bool custom)
{
	unsigned int i;
	size_t size = 0;
	u8 *sent;

	for (i = 0; i < layout->num_frames; i++)
		size += BITS_TO_BYTES(layout->frames[i].len);

	sent = kzalloc(size, GFP_KERNEL);
	if (!sent) {
		kfree(layout);
		return -ENOMEM;
	}

	guard(mutex)(&wire->read_lock);
	guard(mutex)(&wire->send_lock);

	kfree(wire->layout);
	kfree(wire->sent);
	wire->layout = layout;
	wire->custom = custom;
	wire->sent = sent;
	wire->stale = true;

	return 0;
}

static bool ccb_wire_can_use(const struct ccb_wire *wire, struct ccb_layout *layout,
			     const unsigned long *mapped, char *error)
{
	const char *cause = ccb_settings_fit_layout(wire->settings, layout);
	unsigned int lost = find_next_andnot_bit(mapped, layout->segments, CCB_SEGMENT_BITS, 1);

	if (lost < CCB_SEGMENT_BITS)
		snprintf(error, CCB_LAYOUT_ERROR_SIZE, "no frame has D%u, which the panel uses",
			 lost);
	else if (cause)
		strscpy(error, cause, CCB_LAYOUT_ERROR_SIZE);

	return lost == CCB_SEGMENT_BITS && !cause;
}

/* It has to carry the D numbers in @mapped. The next picture goes out whole. */
int ccb_wire_set_layout(struct ccb_wire *wire, const char *text, const unsigned long *mapped)
{
	char error[CCB_LAYOUT_ERROR_SIZE];
	struct ccb_layout *layout = ccb_layout_parse(text, wire->settings->chip.segments, error);

	if (layout == ERR_PTR(-ENOMEM))
		return -ENOMEM;

	if (!IS_ERR(layout)) {
		if (ccb_wire_can_use(wire, layout, mapped, error))
			return ccb_wire_use(wire, layout, true);
		kfree(layout);
	}
	dev_err_ratelimited(&wire->settings->ccb->dev, "frames: %s\n", error);

	return -EINVAL;
}

size_t ccb_wire_format_layout(struct ccb_wire *wire, char *buf, size_t size)
{
	guard(mutex)(&wire->read_lock);

	return ccb_layout_format(wire->layout, buf, size);
}

/* The D numbers that the frames carry. */
void ccb_wire_get_segments(struct ccb_wire *wire, unsigned long *segments)
{
	guard(mutex)(&wire->read_lock);

	bitmap_copy(segments, wire->layout->segments, CCB_SEGMENT_BITS);
}

/* Whether the chip has control bits for sleeping, or else for blanking. */
bool ccb_wire_can_darken(struct ccb_wire *wire, bool by_sleep)
{
	guard(mutex)(&wire->read_lock);

	return ccb_layout_can_darken(wire->layout, by_sleep);
}

bool ccb_wire_is_custom(struct ccb_wire *wire)
{
	guard(mutex)(&wire->read_lock);

	return wire->custom;
}

/* These are no devm allocations, because a new layout replaces them. */
static void ccb_wire_free(void *data)
{
	struct ccb_wire *wire = data;

	kfree(wire->layout);
	kfree(wire->sent);
	mutex_destroy(&wire->send_lock);
	mutex_destroy(&wire->read_lock);
}

/* Takes @layout, even if it fails. */
int devm_ccb_wire_init(struct ccb_wire *wire, const struct ccb_settings *settings,
		       struct ccb_layout *layout)
{
	wire->settings = settings;
	mutex_init(&wire->read_lock);
	mutex_init(&wire->send_lock);

	return ccb_wire_use(wire, layout, settings->custom) ?:
	       devm_add_action_or_reset(&settings->ccb->dev, ccb_wire_free, wire);
}
