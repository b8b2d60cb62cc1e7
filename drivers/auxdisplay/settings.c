// SPDX-License-Identifier: GPL-2.0
/* Chooses a chip's layout, and reads the options that go with its fields. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/of_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "display.h"

/* The datasheets advise against more: unlit segments start to glow. */
#define CCB_DEFAULT_DIMMER	992
#define CCB_DEFAULT_REFRESH_MS	1000
#define CCB_MAX_FRAMES_TEXT	4096
#define CCB_MAX_PULSE_NS	100000U
#define CCB_MAX_KEYS		(CCB_KEYS_ROWS * CCB_KEYS_COLS)

#define ccb_refuse(display, name, ...) \
	ccb_property_error((display)->dev, dev_fwnode((display)->dev), name, ##__VA_ARGS__)

/* Properties that set a control field, and the boolean ones among them. */
static const struct {
	const char *name;
	enum ccb_field field;
	bool flag;
} ccb_options[] = {
	{ "default-brightness", CCB_FIELD_DM },
	{ "onnn,analog-dimmer", CCB_FIELD_M, true },
	{ "onnn,grids", CCB_FIELD_GN },
	{ "onnn,half-bias", CCB_FIELD_DR, true },
	{ "onnn,keys", CCB_FIELD_K },
	{ "onnn,low-current", CCB_FIELD_CU, true },
	{ "onnn,ports", CCB_FIELD_P },
};

static int ccb_read_u32(struct ccb_display *display, const char *name, u32 min, u32 max, u32 *value)
{
	return ccb_property_u32(display->dev, dev_fwnode(display->dev), name, min, max, value);
}

/* What a table says of a known chip, the node says of any other. */
static int ccb_read_description(struct ccb_display *display)
{
	struct ccb_chip *chip = &display->chip;
	u32 addr_bits = 8, read_addr = 0;
	int ret;

	ret = ccb_read_u32(display, "onnn,min-pulse-ns", 1, CCB_MAX_PULSE_NS, &chip->bus.min_ns) ?:
	      ccb_read_u32(display, "onnn,address-bits", 4, 8, &addr_bits) ?:
	      ccb_read_u32(display, "onnn,read-address", 0, U8_MAX, &read_addr) ?:
	      ccb_read_u32(display, "onnn,key-scan-cycles", 100, 100000, &chip->keys.scan_cycles);
	if (ret)
		return ret;

	if (addr_bits != 4 && addr_bits != 8)
		return ccb_refuse(display, "onnn,address-bits", "%u is neither 4 nor 8", addr_bits);
	if (addr_bits == 4 && (display->ccb->addr & 0x0f))
		return ccb_refuse(display, "reg", "a 4-bit address has to end in 0");

	chip->addr = display->ccb->addr;
	chip->bus.short_addr = addr_bits == 4;
	chip->bus.read_addr = read_addr;
	if (!device_property_present(display->dev, "onnn,read-address"))
		chip->bus.do_ns = 0;
	else if (read_addr == chip->addr)
		return ccb_refuse(display, "onnn,read-address", "is the write address");

	return 0;
}

/* Of a node that is wrong, as much is taken as makes sense; its probe says the rest. */
void ccb_settings_describe(struct ccb_device *ccb, struct ccb_config *config)
{
	struct device *dev = &ccb->dev;
	/* It has no driver yet to get the match from. */
	const struct ccb_chip *chip = of_match_device(ccb_display_of_match, dev)->data;
	u32 value;

	*config = chip->bus;
	config->prefers_do = device_property_present(dev, "linux,keymap");
	if (chip->frames)
		return;

	if (!device_property_read_u32(dev, "onnn,min-pulse-ns", &value))
		config->min_ns = min(value, CCB_MAX_PULSE_NS);
	if (!device_property_read_u32(dev, "onnn,address-bits", &value))
		config->short_addr = value == 4 && !(ccb->addr & 0x0f);
	if (!device_property_read_u32(dev, "onnn,read-address", &value))
		config->read_addr = value;
	else
		config->do_ns = 0;
}

/* Returns the strings of onnn,frames as one text to kfree(), or an error pointer. */
static char *ccb_read_frames(struct ccb_display *display)
{
	int i, count = device_property_string_array_count(display->dev, "onnn,frames");
	const char *frames[CCB_MAX_FRAMES];
	size_t len = 0;
	char *text;

	if (count <= 0 || count > CCB_MAX_FRAMES ||
	    device_property_read_string_array(display->dev, "onnn,frames", frames, count) != count)
		return ERR_PTR(ccb_refuse(display, "onnn,frames", "needs 1 to %u strings",
					  CCB_MAX_FRAMES));

	for (i = 0; i < count; i++)
		len += strlen(frames[i]) + 1;
	if (len > CCB_MAX_FRAMES_TEXT)
		return ERR_PTR(ccb_refuse(display, "onnn,frames", "is longer than %u bytes",
					  CCB_MAX_FRAMES_TEXT));

	text = kzalloc(len + 1, GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);

	for (i = 0; i < count; i++) {
		strlcat(text, frames[i], len + 1);
		strlcat(text, "\n", len + 1);
	}

	return text;
}

static void ccb_free_layout(void *data)
{
	struct ccb_display *display = data;

	kfree(display->layout);
	kfree(display->sent);
}

static int ccb_read_layout(struct ccb_display *display)
{
	char error[CCB_LAYOUT_ERROR_SIZE];
	struct ccb_layout *layout;
	char *custom = NULL;
	unsigned int field;

	display->custom = !display->chip.frames ||
			  device_property_present(display->dev, "onnn,frames");
	if (display->custom) {
		custom = ccb_read_frames(display);
		if (IS_ERR(custom))
			return PTR_ERR(custom);
	}

	layout = ccb_layout_parse(custom ?: display->chip.frames, display->chip.segments, error);
	kfree(custom);
	if (layout == ERR_PTR(-EINVAL))
		return ccb_refuse(display, "onnn,frames", "%s", error);
	if (IS_ERR(layout))
		return PTR_ERR(layout);

	for (field = 0; field < CCB_NUM_CONTROLS; field++)
		__assign_bit(field, &display->features, layout->width[field]);

	/* Not devm allocations, because the frames attribute replaces them. */
	display->layout = layout;
	display->sent = kzalloc(ccb_update_buffer_size(layout), GFP_KERNEL);

	return devm_add_action_or_reset(display->dev, ccb_free_layout, display) ?:
	       display->sent ? 0 : -ENOMEM;
}

static int ccb_read_flags(struct ccb_display *display)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ccb_options); i++) {
		if (!device_property_present(display->dev, ccb_options[i].name))
			continue;
		if (!ccb_has(display, ccb_options[i].field))
			return ccb_refuse(display, ccb_options[i].name,
					  "the %s has no such setting", display->chip.name);
		display->controls[ccb_options[i].field] = ccb_options[i].flag;
	}

	return 0;
}

static int ccb_read_dimmer(struct ccb_display *display)
{
	u32 value;
	int ret;

	display->dimmer_max = display->chip.dimmer_max ?: ccb_layout_dimmer_max(display->layout);
	value = min_t(u32, CCB_DEFAULT_DIMMER, display->dimmer_max);
	ret = ccb_read_u32(display, "default-brightness", 0, display->dimmer_max, &value);

	/* A layout that is written later may bring a dimmer. */
	if (!ccb_has(display, CCB_FIELD_DM))
		value = CCB_DEFAULT_DIMMER;
	display->controls[CCB_FIELD_DM] = value;

	return ret;
}

static void ccb_trim_grids(const struct ccb_display *display, struct ccb_layout *layout)
{
	unsigned int last = display->controls[CCB_FIELD_GN] * display->chip.grid_segments;

	if (last)
		ccb_layout_trim(layout, last);
}

static int ccb_read_grids(struct ccb_display *display)
{
	u32 grids = CCB_MAX_GRIDS;
	int ret;

	ret = ccb_read_u32(display, "onnn,grids", display->chip.frames ? CCB_MIN_GRIDS : 0,
			   display->chip.frames ? CCB_MAX_GRIDS : 15, &grids);
	if (ret)
		return ret;

	display->controls[CCB_FIELD_GN] = grids;
	ccb_trim_grids(display, display->layout);

	return 0;
}

/* Returns why @layout cannot drive the ports, or NULL. */
static const char *ccb_check_ports(const struct ccb_display *display,
				   const struct ccb_layout *layout)
{
	unsigned int port;

	if (display->controls[CCB_FIELD_P] >= BIT(layout->width[CCB_FIELD_P]))
		return "the layout has too few P bits for the ports";

	for (port = 0; port < display->num_ports; port++) {
		if (!test_bit(ccb_port_segment(display, port), layout->segments))
			return "the layout lacks the D number of a port";
	}

	return NULL;
}

static int ccb_read_ports(struct ccb_display *display)
{
	unsigned int counts = display->chip.port_counts | BIT(0);
	const char *cause;
	u32 ports = 0;
	int ret;

	ret = ccb_read_u32(display, "onnn,ports", 0, fls(counts) - 1, &ports);
	if (ret)
		return ret;
	if (!(counts & BIT(ports)))
		return ccb_refuse(display, "onnn,ports", "the %s has no setting for %u",
				  display->chip.name, ports);

	display->num_ports = ports;
	display->controls[CCB_FIELD_P] = hweight32(counts & (BIT(ports) - 1));
	cause = ccb_check_ports(display, display->layout);

	return cause ? ccb_refuse(display, "onnn,ports", "%s", cause) : 0;
}

static int ccb_read_keys(struct ccb_display *display)
{
	struct ccb_chip *chip = &display->chip;
	u32 keys = CCB_MAX_KEYS;
	int ret;

	ret = ccb_read_u32(display, "onnn,keys", 20, CCB_MAX_KEYS, &keys);
	if (ret)
		return ret;
	if (keys % CCB_KEYS_COLS)
		return ccb_refuse(display, "onnn,keys", "%u is not 20, 25 or 30", keys);

	chip->keys.name = chip->name;
	chip->keys.first_row = (CCB_MAX_KEYS - keys) / CCB_KEYS_COLS;
	display->controls[CCB_FIELD_K] = chip->keys.first_row;

	if (device_property_present(display->dev, "linux,keymap")) {
		if (!chip->bus.do_ns)
			return ccb_refuse(display, "linux,keymap", "the %s has no keys",
					  chip->name);
		if (!ccb_has_do(display->ccb))
			dev_warn(display->dev, "no keys: the bus has no do-gpios\n");
	}
	if (!chip->bus.do_ns || ccb_may_use_do(display->ccb))
		return 0;

	if (ccb_has_do(display->ccb))
		dev_warn(display->dev, "no keys: another chip has DO, or answers to 0x%02x\n",
			 chip->bus.read_addr);
	chip->bus.do_ns = 0;

	return 0;
}

int ccb_settings_read(struct ccb_display *display)
{
	struct ccb_chip *chip = &display->chip;
	int ret;

	ret = chip->frames ? 0 : ccb_read_description(display);
	if (ret)
		return ret;
	if (display->ccb->addr != chip->addr)
		return ccb_refuse(display, "reg", "the %s has address 0x%02x, not 0x%02x",
				  chip->name, chip->addr, display->ccb->addr);

	display->whole_pictures = device_property_read_bool(display->dev, "onnn,whole-pictures");
	display->refresh_ms = CCB_DEFAULT_REFRESH_MS;
	display->controls[CCB_FIELD_S] = CCB_WAKE_ALL;
	display->controls[CCB_FIELD_DN] = 1;

	return ccb_read_layout(display) ?:
	       ccb_read_flags(display) ?:
	       ccb_read_dimmer(display) ?:
	       ccb_read_grids(display) ?:
	       ccb_read_ports(display) ?:
	       ccb_read_keys(display);
}

static bool ccb_layout_serves(const struct ccb_display *display, const struct ccb_layout *layout,
			      char *error)
{
	const char *cause = ccb_check_ports(display, layout);
	unsigned int lost;

	lost = find_next_andnot_bit(display->mapped, layout->segments, CCB_SEGMENT_BITS, 1);
	if (lost < CCB_SEGMENT_BITS)
		snprintf(error, CCB_LAYOUT_ERROR_SIZE, "no frame has D%u, which the panel uses",
			 lost);
	else if (cause)
		strscpy(error, cause, CCB_LAYOUT_ERROR_SIZE);

	return lost == CCB_SEGMENT_BITS && !cause;
}

/* The attributes, LEDs and ports stay as the layout at probe has made them. */
int ccb_settings_replace_layout(struct ccb_display *display, const char *text)
{
	char error[CCB_LAYOUT_ERROR_SIZE];
	struct ccb_layout *parsed = ccb_layout_parse(text, display->chip.segments, error);
	/* On older kernels __free(kfree) would free an error pointer. */
	struct ccb_layout *layout __free(kfree) = IS_ERR(parsed) ? NULL : parsed;
	u8 *sent __free(kfree) = NULL;

	if (parsed == ERR_PTR(-ENOMEM))
		return -ENOMEM;
	if (layout)
		ccb_trim_grids(display, layout);
	if (!layout || !ccb_layout_serves(display, layout, error)) {
		dev_err_ratelimited(display->dev, "frames: %s\n", error);
		return -EINVAL;
	}

	sent = kzalloc(ccb_update_buffer_size(layout), GFP_KERNEL);
	if (!sent)
		return -ENOMEM;

	guard(mutex)(&display->power_lock);

	scoped_guard(mutex, &display->layout_lock) {
		guard(mutex)(&display->wire_lock);
		guard(spinlock_irq)(&display->lock);

		swap(display->layout, layout);
		swap(display->sent, sent);
		display->custom = true;
		display->resend = true;
		ccb_update_queue(display);
	}

	return ccb_power_apply(display);
}
