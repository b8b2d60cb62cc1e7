// SPDX-License-Identifier: GPL-2.0
/* Chooses a chip's layout, and reads the options that go with its fields. */

#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/of_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../layouts/notation.h"
#include "config.h"

#define CCB_MAX_FRAMES_TEXT	4096
#define CCB_MAX_PULSE_NS	100000U
#define CCB_MAX_KEYS		(CCB_KEYS_ROWS * CCB_KEYS_COLS)

#define ccb_refuse(settings, name, ...) \
	ccb_property_error(&(settings)->ccb->dev, dev_fwnode(&(settings)->ccb->dev), name, \
			   ##__VA_ARGS__)

static bool ccb_present(const struct ccb_settings *settings, const char *name)
{
	return device_property_present(&settings->ccb->dev, name);
}

static int ccb_refuse_if_present(const struct ccb_settings *settings, const char *name)
{
	if (!ccb_present(settings, name))
		return 0;

	return ccb_refuse(settings, name, "the %s has no such setting", settings->chip.name);
}

static int ccb_read_u32(struct ccb_settings *settings, const char *name, u32 min, u32 max,
			u32 *value)
{
	struct device *dev = &settings->ccb->dev;

	return ccb_property_u32(dev, dev_fwnode(dev), name, min, max, value);
}

/*
 * What a table says of a known chip, the node says of any other. Of a node that is
 * wrong, as much is taken as makes sense; ccb_check_description() says the rest.
 */
void ccb_settings_describe(struct ccb_device *ccb, struct ccb_config *config)
{
	struct device *dev = &ccb->dev;
	/* It may have no driver yet to get the match from. */
	const struct ccb_chip *chip = of_match_device(ccb_segdisp_of_match, dev)->data;
	u32 value;

	*config = chip->bus;
	config->asks = true;
	config->prefers_do = device_property_present(dev, "linux,keymap");
	if (chip->frames)
		return;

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

static int ccb_check_description(struct ccb_settings *settings)
{
	struct ccb_chip *chip = &settings->chip;
	u32 addr_bits = 8, unused;
	int ret;

	ret = ccb_read_u32(settings, "onnn,min-pulse-ns", 1, CCB_MAX_PULSE_NS, &unused) ?:
	      ccb_read_u32(settings, "onnn,address-bits", 0, 8, &addr_bits) ?:
	      ccb_read_u32(settings, "onnn,read-address", 0, U8_MAX, &unused) ?:
	      ccb_read_u32(settings, "onnn,key-scan-cycles", 100, 100000, &chip->keys.scan_cycles);
	if (ret)
		return ret;

	chip->addr = settings->ccb->addr;
	if (addr_bits % 4)
		return ccb_refuse(settings, "onnn,address-bits", "%u is not 0, 4 or 8", addr_bits);
	if (!addr_bits && chip->bus.do_ns)
		return ccb_refuse(settings, "onnn,read-address", "the chip takes no address");
	if (addr_bits == 4 && !chip->bus.short_addr)
		return ccb_refuse(settings, "reg", "a 4-bit address has to end in 0");
	if (chip->bus.do_ns && chip->bus.read_addr == chip->addr)
		return ccb_refuse(settings, "onnn,read-address", "is the write address");

	return 0;
}

static int ccb_read_duty(struct ccb_settings *settings)
{
	struct ccb_chip *chip = &settings->chip;
	u32 duty = 4;
	int ret;

	if (chip->frames && !chip->third_duty)
		return ccb_refuse_if_present(settings, "onnn,duty");

	ret = ccb_read_u32(settings, "onnn,duty", 3, 4, &duty);
	chip->commons = duty;
	if (duty == 3)
		chip->frames = chip->third_duty;

	return ret;
}

/* Returns the strings of onnn,frames as one text to kfree(), or an error pointer. */
static char *ccb_read_frames(struct ccb_settings *settings)
{
	struct device *dev = &settings->ccb->dev;
	int i, count = device_property_string_array_count(dev, "onnn,frames");
	const char *frames[CCB_MAX_FRAMES];
	size_t len = 0;
	char *text;

	if (count <= 0 || count > CCB_MAX_FRAMES ||
	    device_property_read_string_array(dev, "onnn,frames", frames, count) != count)
		return ERR_PTR(ccb_refuse(settings, "onnn,frames", "needs 1 to %u strings",
					  CCB_MAX_FRAMES));

	for (i = 0; i < count; i++)
		len += strlen(frames[i]) + 1;
	if (len > CCB_MAX_FRAMES_TEXT)
		return ERR_PTR(ccb_refuse(settings, "onnn,frames", "is longer than %u bytes",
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

static struct ccb_layout *ccb_read_layout(struct ccb_settings *settings)
{
	char error[CCB_LAYOUT_ERROR_SIZE];
	struct ccb_layout *layout;
	char *custom = NULL;

	settings->custom = !settings->chip.frames || ccb_present(settings, "onnn,frames");
	if (settings->custom) {
		custom = ccb_read_frames(settings);
		if (IS_ERR(custom))
			return ERR_CAST(custom);
	}

	layout = ccb_layout_parse(custom ?: settings->chip.frames, settings->chip.segments, error);
	kfree(custom);
	if (layout == ERR_PTR(-EINVAL))
		ccb_refuse(settings, "onnn,frames", "%s", error);

	return layout;
}

/* A chip has the settings of P and of PC, or of S, with either of their fields. */
static bool ccb_layout_offers(const struct ccb_layout *layout, unsigned int id)
{
	if (id == CCB_FIELD_P || id == CCB_FIELD_PC)
		return layout->width[CCB_FIELD_P] || layout->width[CCB_FIELD_PC];

	return layout->width[id] || (id == CCB_FIELD_S && layout->width[CCB_FIELD_KC]);
}

static int ccb_read_field(struct ccb_settings *settings, const struct ccb_layout *layout,
			  unsigned int id)
{
	unsigned int width = layout->width[id], max = ccb_field_max(id, width);
	const struct ccb_field *field = &ccb_fields[id];
	u32 value = 1;
	int ret = 0;

	if (id == CCB_FIELD_DM && settings->chip.dimmer_max)
		max = settings->chip.dimmer_max;
	if (id == CCB_FIELD_CT && settings->chip.contrast_max)
		max = min_t(unsigned int, max, settings->chip.contrast_max);

	__assign_bit(id, &settings->features, ccb_layout_offers(layout, id));
	settings->max[id] = max;
	/* A layout that is written later may bring a field that this one lacks. */
	settings->initial[id] = width ? min_t(unsigned int, field->initial, max) : field->initial;

	if (!field->property || !ccb_present(settings, field->property))
		return 0;
	if (!ccb_has(settings, id))
		return ccb_refuse_if_present(settings, field->property);
	if (field->converted)
		return 0;

	if (field->bits > 1)
		ret = ccb_read_u32(settings, field->property, 0, max, &value);
	settings->initial[id] = value;

	return ret;
}

static int ccb_read_grids(struct ccb_settings *settings)
{
	u32 grids = CCB_MAX_GRIDS;
	int ret;

	ret = ccb_read_u32(settings, ccb_fields[CCB_FIELD_GN].property,
			   settings->chip.frames ? CCB_MIN_GRIDS : 0,
			   settings->chip.frames ? CCB_MAX_GRIDS : 15, &grids);
	settings->initial[CCB_FIELD_GN] = grids;

	return ret;
}

/* Drop the grids that are not in use. Returns why @layout cannot drive the ports, or NULL. */
const char *ccb_settings_fit_layout(const struct ccb_settings *settings, struct ccb_layout *layout)
{
	unsigned int port, last = settings->initial[CCB_FIELD_GN] * settings->chip.grid_segments;

	if (last)
		ccb_layout_trim(layout, last);

	if (settings->initial[CCB_FIELD_P] >= BIT(layout->width[CCB_FIELD_P]))
		return "the layout has too few P bits for the ports";

	if (settings->num_ports && !settings->chip.commons)
		return layout->width[CCB_FIELD_PC] ? NULL :
		       "the layout has no PC bits for the ports";

	for (port = 0; port < settings->num_ports; port++) {
		if (!test_bit(ccb_port_segment(settings, port), layout->segments))
			return "the layout lacks the D number of a port";
	}

	return NULL;
}

static int ccb_read_ports(struct ccb_settings *settings, struct ccb_layout *layout)
{
	const char *cause, *name = ccb_fields[CCB_FIELD_P].property;
	unsigned int counts = settings->chip.port_counts | BIT(0);
	u32 ports = layout->width[CCB_FIELD_PC];
	int ret;

	/* These pins are never anything but ports, and take no D numbers. */
	if (ports) {
		counts = GENMASK(ports, 0);
		settings->chip.commons = 0;
	}

	ret = ccb_read_u32(settings, name, 0, fls(counts) - 1, &ports);
	if (ret)
		return ret;
	if (!(counts & BIT(ports)))
		return ccb_refuse(settings, name, "the %s has no setting for %u",
				  settings->chip.name, ports);

	settings->num_ports = ports;
	if (ccb_last_port_segment(settings))
		settings->initial[CCB_FIELD_P] = settings->chip.ports_code ?:
						 hweight32(counts & (BIT(ports) - 1));
	cause = ccb_settings_fit_layout(settings, layout);

	return cause ? ccb_refuse(settings, name, "%s", cause) : 0;
}

static int ccb_read_keys(struct ccb_settings *settings)
{
	const char *name = ccb_fields[CCB_FIELD_K].property;
	struct ccb_chip *chip = &settings->chip;
	struct ccb_device *ccb = settings->ccb;
	u32 keys = CCB_MAX_KEYS;
	int ret;

	ret = ccb_read_u32(settings, name, 20, CCB_MAX_KEYS, &keys);
	if (ret)
		return ret;
	if (keys % CCB_KEYS_COLS)
		return ccb_refuse(settings, name, "%u is not 20, 25 or 30", keys);

	chip->keys.name = chip->name;
	chip->keys.first_row = (CCB_MAX_KEYS - keys) / CCB_KEYS_COLS;
	settings->initial[CCB_FIELD_K] = chip->keys.first_row;

	if (ccb_present(settings, "linux,keymap")) {
		if (!chip->bus.do_ns)
			return ccb_refuse(settings, "linux,keymap", "the %s has no keys",
					  chip->name);
		if (!ccb_has_do(ccb))
			dev_warn(&ccb->dev, "no keys: the bus has no do-gpios\n");
	}
	if (!chip->bus.do_ns || ccb_may_use_do(ccb))
		return 0;

	if (ccb_has_do(ccb))
		dev_warn(&ccb->dev, "no keys: another chip has DO, or answers to 0x%02x\n",
			 chip->bus.read_addr);
	chip->bus.do_ns = 0;

	return 0;
}

static int ccb_read_controls(struct ccb_settings *settings, struct ccb_layout *layout)
{
	unsigned int id;
	int ret;

	ccb_for_each_field(id) {
		ret = ccb_read_field(settings, layout, id);
		if (ret)
			return ret;
	}

	settings->initial[CCB_FIELD_DT] = settings->chip.commons == 3;

	return ccb_read_grids(settings) ?:
	       ccb_read_ports(settings, layout) ?:
	       ccb_read_keys(settings);
}

/* Returns the chip's layout, to kfree(), or an error pointer. */
struct ccb_layout *ccb_settings_read(struct ccb_settings *settings, struct ccb_device *ccb)
{
	const struct ccb_chip *table = device_get_match_data(&ccb->dev);
	struct ccb_chip *chip = &settings->chip;
	struct ccb_layout *layout;
	int ret = 0;

	settings->ccb = ccb;
	settings->whole_pictures = device_property_read_bool(&ccb->dev, "onnn,whole-pictures");
	*chip = *table;
	ccb_settings_describe(ccb, &chip->bus);

	/* Not refused, because overlays that have it have always loaded. */
	if (ccb_present(settings, "reset-gpios"))
		dev_warn(&ccb->dev, "reset-gpios is not used; give the pin as blank-gpios\n");

	if (!chip->frames)
		ret = ccb_check_description(settings);
	else if (ccb->addr != chip->addr)
		ret = ccb_refuse(settings, "reg", "the %s has address 0x%02x, not 0x%02x",
				 chip->name, chip->addr, ccb->addr);
	ret = ret ?: ccb_refuse_if_present(settings, "onnn,digits") ?:
	      ccb_refuse_if_present(settings, "onnn,left-to-right") ?: ccb_read_duty(settings);
	if (ret)
		return ERR_PTR(ret);

	layout = ccb_read_layout(settings);
	if (IS_ERR(layout))
		return layout;

	ret = ccb_read_controls(settings, layout);
	if (ret) {
		kfree(layout);
		return ERR_PTR(ret);
	}

	return layout;
}
