// SPDX-License-Identifier: GPL-2.0
/* Frame layouts from the device tree or from sysfs, and chips that only the device tree knows. */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../ports/ports.h"
#include "notation.h"

#define CCB_MAX_FRAMES_TEXT	4096
#define CCB_MAX_PULSE_NS	100000U

/* Keeps a replaced layout from being freed while sysfs reads it. */
static DEFINE_MUTEX(ccb_layout_read_lock);

/* Read a generic chip's bus parameters. Invalid values are reported later, by the probe. */
void ccb_custom_describe(struct ccb_device *ccb, struct ccb_config *config)
{
	struct device *dev = &ccb->dev;
	u32 value;

	if (!device_property_read_u32(dev, "onnn,min-pulse-ns", &value))
		config->min_ns = min(value, CCB_MAX_PULSE_NS);
	if (!device_property_read_u32(dev, "onnn,address-bits", &value)) {
		config->short_addr = value == 4 && !(ccb->addr & 0x0f);
		config->no_addr = !value;
	}
	if (!device_property_read_u32(dev, "onnn,read-address", &value))
		config->read_addr = value;
	else
		config->do_ns = 0;
}

static int ccb_check_description(struct ccb_segdisp *seg)
{
	struct ccb_chip *chip = &seg->chip;
	u32 addr_bits = 8, unused;

	if (ccb_segdisp_read_u32(seg, true, "onnn,min-pulse-ns", 1, CCB_MAX_PULSE_NS, &unused) ||
	    ccb_segdisp_read_u32(seg, true, "onnn,address-bits", 0, 8, &addr_bits) ||
	    ccb_segdisp_read_u32(seg, true, "onnn,read-address", 0, U8_MAX, &unused) ||
	    ccb_segdisp_read_u32(seg, true, "onnn,key-scan-cycles", 100, 100000,
				 &chip->keys.scan_cycles))
		return -EINVAL;

	if (addr_bits % 4)
		return ccb_segdisp_error(seg, "onnn,address-bits", "%u is not 0, 4 or 8",
					 addr_bits);
	if (!addr_bits && chip->bus.do_ns)
		return ccb_segdisp_error(seg, "onnn,read-address", "the chip takes no address");
	if (addr_bits == 4 && !chip->bus.short_addr)
		return ccb_segdisp_error(seg, "reg", "a 4-bit address has to end in 0");
	if (chip->bus.do_ns && chip->bus.read_addr == seg->display.ccb->addr)
		return ccb_segdisp_error(seg, "onnn,read-address", "is the write address");

	return 0;
}

/* Make the strings of onnn,frames the chip's layout. */
int ccb_custom_read(struct ccb_segdisp *seg)
{
	char *text __free(kfree) = kzalloc(CCB_MAX_FRAMES_TEXT + 1, GFP_KERNEL);
	struct device *dev = &seg->display.ccb->dev;
	int i, count = device_property_string_array_count(dev, "onnn,frames");
	char error[CCB_LAYOUT_ERROR_SIZE];
	const char *frames[CCB_MAX_FRAMES];
	struct ccb_layout *layout;

	if (!text)
		return -ENOMEM;
	if (!seg->chip.frames && ccb_check_description(seg))
		return -EINVAL;
	if (count <= 0 || count > CCB_MAX_FRAMES ||
	    device_property_read_string_array(dev, "onnn,frames", frames, count) != count)
		return ccb_segdisp_error(seg, "onnn,frames", "needs 1 to %u strings",
					 CCB_MAX_FRAMES);

	for (i = 0; i < count; i++) {
		strlcat(text, frames[i], CCB_MAX_FRAMES_TEXT + 1);
		if (strlcat(text, "\n", CCB_MAX_FRAMES_TEXT + 1) > CCB_MAX_FRAMES_TEXT)
			return ccb_segdisp_error(seg, "onnn,frames", "is longer than %u bytes",
						 CCB_MAX_FRAMES_TEXT);
	}

	layout = ccb_layout_parse(text, seg->chip.segments, error);
	if (layout == ERR_PTR(-EINVAL))
		return ccb_segdisp_error(seg, "onnn,frames", "%s", error);
	if (IS_ERR(layout))
		return PTR_ERR(layout);

	layout->custom = true;
	seg->layout = layout;

	return 0;
}

struct ccb_layout_swap {
	struct ccb_work work;
	struct ccb_segdisp *seg;
	struct ccb_layout *layout;	/* the new layout before the swap, and the old one after */
};

/* This runs on the bus's thread, between two updates, so updates need no lock for the layout. */
static void ccb_layout_swap(struct ccb_work *work)
{
	struct ccb_layout_swap *swap = container_of(work, struct ccb_layout_swap, work);
	struct ccb_segdisp *seg = swap->seg;

	guard(spinlock_irq)(&seg->display.lock);

	swap->layout = xchg(&seg->layout, swap->layout);
	bitmap_copy(seg->display.usable, seg->layout->segments, CCB_SEGMENT_BITS);
	bitmap_clear(seg->display.usable, 1, ccb_last_port_segment(seg));
	seg->display.resend = true;
}

/* Use @layout from now on, and send all its frames. Attributes, LEDs and ports stay as they are. */
static int ccb_layout_replace(struct ccb_segdisp *seg, struct ccb_layout *layout)
{
	struct ccb_layout_swap swap = { .seg = seg, .layout = layout };

	guard(mutex)(&seg->display.power_lock);

	ccb_work_init(&swap.work, seg->display.ccb, ccb_layout_swap);
	ccb_work_queue(&swap.work);
	ccb_work_flush(&swap.work);
	scoped_guard(mutex, &ccb_layout_read_lock)
		kfree(swap.layout);

	/* The new layout may have other fields for sleep and blanking, which affects the pins. */
	ccb_display_queue(&seg->display);

	return ccb_display_apply_modes(&seg->display);
}

/* Trim @layout to the grids in use. If it cannot drive the display, explain that in @error. */
static bool ccb_layout_fits(struct ccb_segdisp *seg, struct ccb_layout *layout, char *error)
{
	unsigned int lost, grids = seg->display.pending.controls[CCB_FIELD_GN];
	const char *cause = NULL;

	if (seg->chip.grid_segments)
		ccb_layout_trim(layout, grids * seg->chip.grid_segments);
	if (IS_ENABLED(CONFIG_CCB_DISPLAY_PORTS))
		cause = ccb_ports_check_layout(seg, layout);

	lost = find_next_andnot_bit(seg->display.mapped, layout->segments, CCB_SEGMENT_BITS, 1);
	if (lost < CCB_SEGMENT_BITS)
		snprintf(error, CCB_LAYOUT_ERROR_SIZE, "no frame has D%u, which the panel uses",
			 lost);
	else if (cause)
		strscpy(error, cause, CCB_LAYOUT_ERROR_SIZE);

	return lost == CCB_SEGMENT_BITS && !cause;
}

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	guard(mutex)(&ccb_layout_read_lock);

	return ccb_layout_format(READ_ONCE(seg->layout), buf, PAGE_SIZE);
}

static ssize_t frames_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));
	char error[CCB_LAYOUT_ERROR_SIZE];
	struct ccb_layout *layout;

	/* sysfs truncates a longer write, and half a layout must not take effect. */
	if (count >= PAGE_SIZE || strlen(buf) != count) {
		dev_err_ratelimited(dev, "frames: %s\n", count >= PAGE_SIZE ? "too long" :
				    "not plain text; if it is UTF-16, save it as UTF-8");
		return -EINVAL;
	}

	layout = ccb_layout_parse(buf, seg->chip.segments, error);
	if (layout == ERR_PTR(-ENOMEM))
		return -ENOMEM;

	if (!IS_ERR(layout)) {
		layout->custom = true;
		if (ccb_layout_fits(seg, layout, error))
			return ccb_layout_replace(seg, layout) ?: (ssize_t)count;
		kfree(layout);
	}
	dev_err_ratelimited(dev, "frames: %s\n", error);

	return -EINVAL;
}
static DEVICE_ATTR_RW(frames);

static ssize_t layout_source_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	guard(mutex)(&ccb_layout_read_lock);

	if (READ_ONCE(seg->layout)->custom)
		return sysfs_emit(buf, "custom\n");

	return sysfs_emit(buf, "%s\n", seg->chip.provisional ? "provisional" : "confirmed");
}
static DEVICE_ATTR_RO(layout_source);

static struct attribute *ccb_layout_attrs[] = {
	&dev_attr_frames.attr,
	&dev_attr_layout_source.attr,
	NULL
};

const struct attribute_group ccb_layout_group = {
	.attrs = ccb_layout_attrs,
};
