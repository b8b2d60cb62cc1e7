// SPDX-License-Identifier: GPL-2.0
/*
 * The driver for the LC75710 family of dot-matrix VFD controllers.
 *
 * Each grid of the VFD is one character. A grid also has up to eight extra segments, AD1 to AD8,
 * for icons. The device tree numbers them consecutively: ADn of grid g is 8 * (g - 1) + n.
 */

#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/pm.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/options.h"
#include "../text/line.h"
#include "../text/utf16.h"
#include "instructions.h"
#include "rom.h"

#define CCB_MATRIX_MAX_DUTY	255
/* The reset pulse must last 1 us, and a delay can be one timer tick too short. */
#define CCB_RESET_US		3

struct ccb_matrix {
	struct ccb_display display;
	struct ccb_matrix_config config;
	struct ccb_line line;
	struct gpio_desc *reset_pin;
	bool reset_released;		/* protected by the power lock */
	u16 driven;			/* 1 while VFL is on; set with ccb_display_set() */
	u16 lit[CCB_MATRIX_GRIDS];	/* the code points last drawn; under the spinlock */
	/* Only the bus's thread uses these two fields. */
	struct ccb_matrix_state state;	/* what is to be sent */
	struct ccb_matrix_state sent;	/* what was last sent */
};

#define to_ccb_matrix(d) container_of(d, struct ccb_matrix, display)

static const struct ccb_config ccb_matrix_bus_config = { .min_ns = 500 };

static int ccb_matrix_bad_segment(struct ccb_display *display, const struct fwnode_handle *node,
				  const char *name, u32 segment)
{
	u32 grid = (segment - 1) / CCB_MATRIX_EXTRAS + 1, n = (segment - 1) % CCB_MATRIX_EXTRAS + 1;
	u32 grids = to_ccb_matrix(display)->config.grids;
	struct device *dev = &display->ccb->dev;

	if (grid > grids)
		return ccb_property_error(dev, node, name, "%u is on grid %u; there are %u",
					  segment, grid, grids);

	return ccb_property_error(dev, node, name, "%u is on AA%u, which is a grid with %u digits",
				  segment, n, grids);
}

static ktime_t ccb_matrix_draw(struct ccb_display *display, struct ccb_display_data *data,
			       ktime_t now)
{
	struct ccb_matrix *matrix = to_ccb_matrix(display);
	const struct ccb_matrix_config *config = &matrix->config;
	u16 lit[CCB_MATRIX_GRIDS] = { };
	struct ccb_rom_entry entry;
	struct ccb_window text;
	unsigned int i;
	ktime_t next;

	ccb_icons_draw(display, data->segments);
	next = ccb_line_advance(&matrix->line, now, !data->asleep && !data->blanked, &text);
	for (i = 0; i < config->grids; i++) {
		entry = ccb_rom_look_up(config->rom, i < text.num_cells ? text.cells[i].c : ' ');
		matrix->state.codes[config->left_to_right ? i : config->grids - 1 - i] = entry.code;
		lit[i] = entry.code_point;
	}

	guard(spinlock_irq)(&display->lock);
	memcpy(matrix->lit, lit, sizeof(lit));

	return next;
}

static int ccb_matrix_update(struct ccb_display *display, struct ccb_display_data *data, bool all)
{
	struct ccb_matrix *matrix = to_ccb_matrix(display);
	struct ccb_matrix_state *state = &matrix->state;
	unsigned int n;
	int ret;

	memset(state->extras, 0, sizeof(state->extras));
	for (n = 0; n < matrix->config.grids * CCB_MATRIX_EXTRAS; n++)
		state->extras[n / CCB_MATRIX_EXTRAS] |= test_bit(n + 1, data->segments) <<
							n % CCB_MATRIX_EXTRAS;

	/* Switch the display off for a duty of 0, which the datasheet does not promise is dark. */
	state->duty = data->controls[CCB_FIELD_DM];
	state->on = !data->asleep && !data->blanked && state->duty && READ_ONCE(matrix->driven);

	ret = ccb_matrix_send(&matrix->config, state, all ? NULL : &matrix->sent);
	matrix->sent = *state;

	return ret;
}

static void ccb_matrix_set_reset(struct ccb_matrix *matrix, bool release)
{
	if (release && !matrix->reset_released)
		fsleep(CCB_RESET_US);

	gpiod_set_value_cansleep(matrix->reset_pin, !release);
	matrix->reset_released = release;
}

/*
 * The datasheet's order for switching on is: assert RES, enable VDD, enable VFL, release RES,
 * initialise the chip, switch the display on. For switching off, it is: display, VFL, VDD.
 * Sleep switches off only the display and VFL.
 */
static int ccb_matrix_apply_power(struct ccb_display *display)
{
	struct ccb_matrix *matrix = to_ccb_matrix(display);
	bool drive = !display->pending.asleep;
	int ret;

	if (display->state == CCB_POWER_OFF) {
		/* If the last instruction has failed, RES still switches the display off. */
		ret = ccb_display_sync(display);
		ccb_display_set_online(display, false);
		ccb_display_set(display, &matrix->driven, false, false);
		ccb_matrix_set_reset(matrix, false);

		return ccb_supplies_down(display->supplies, true) ?: ret;
	}

	ret = ccb_display_power_up(display, drive);
	if (ret)
		return ret;

	ccb_matrix_set_reset(matrix, true);
	ccb_display_set(display, &matrix->driven, drive, false);
	ccb_display_set_online(display, true);
	ret = ccb_display_sync(display);

	return ret || drive ? ret : ccb_supplies_down(display->supplies, false);
}

static const struct ccb_display_ops ccb_matrix_ops = {
	.bad_segment = ccb_matrix_bad_segment,
	.draw = ccb_matrix_draw,
	.send = ccb_matrix_update,
	.apply_power = ccb_matrix_apply_power,
};

static ssize_t lit_text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_matrix *matrix = to_ccb_matrix(dev_get_drvdata(dev));
	size_t i, len = 0;

	ccb_display_sync(&matrix->display);

	guard(spinlock_irq)(&matrix->display.lock);

	for (i = 0; i < matrix->config.grids; i++)
		len += ccb_utf8_encode(matrix->lit[i], (u8 *)buf + len);
	buf[len] = '\n';

	return len + 1;
}
static DEVICE_ATTR_RO(lit_text);

static struct attribute *ccb_matrix_attrs[] = {
	&dev_attr_lit_text.attr,
	NULL
};

static const struct attribute_group ccb_matrix_group = {
	.attrs = ccb_matrix_attrs,
};

static const struct attribute_group *ccb_matrix_groups[] = {
	&ccb_display_group,
	&ccb_matrix_group,
	IS_ENABLED(CONFIG_CCB_DISPLAY_EXTRAS) ? &ccb_extras_group : NULL,
	NULL
};

static void ccb_matrix_describe(struct ccb_device *ccb, struct ccb_config *config)
{
	*config = ccb_matrix_bus_config;
}

static int ccb_matrix_read_config(struct ccb_matrix *matrix, struct ccb_device *ccb)
{
	/* Properties of segment chips, which an overlay's parameters may have left in the node. */
	static const char *const unsupported[] = {
		"blank-gpios", "linux,keymap", "onnn,duty", "onnn,frames", "onnn,half-bias",
		"onnn,ports",
	};
	const struct fwnode_handle *node = dev_fwnode(&ccb->dev);
	struct ccb_matrix_config *config = &matrix->config;
	u32 i, extras, duty = CCB_MATRIX_MAX_DUTY;
	struct device *dev = &ccb->dev;

	config->ccb = ccb;
	config->rom = device_get_match_data(dev);
	config->grids = CCB_MATRIX_GRIDS;
	config->left_to_right = device_property_read_bool(dev, "onnn,left-to-right");

	if (ccb->addr != CCB_MATRIX_ADDR)
		return ccb_property_error(dev, node, "reg", "the %s has address 0x%02x, not 0x%02x",
					  config->rom->name, CCB_MATRIX_ADDR, ccb->addr);
	for (i = 0; i < ARRAY_SIZE(unsupported); i++) {
		if (device_property_present(dev, unsupported[i]))
			return ccb_property_error(dev, node, unsupported[i],
						  "the %s has no such setting", config->rom->name);
	}
	if (ccb_property_u32(dev, node, "onnn,digits", 1, CCB_MATRIX_GRIDS, &config->grids) ||
	    ccb_property_u32(dev, node, "default-brightness", 0, CCB_MATRIX_MAX_DUTY, &duty))
		return -EINVAL;

	matrix->display.control_max[CCB_FIELD_DM] = CCB_MATRIX_MAX_DUTY;
	matrix->display.pending.controls[CCB_FIELD_DM] = duty;

	/* The pins of the last five extra segments are also those of grids 16 to 12. */
	extras = min_t(u32, CCB_MATRIX_EXTRAS, 3 + CCB_MATRIX_GRIDS - config->grids);
	for (i = 0; i < config->grids; i++)
		bitmap_set(matrix->display.usable, i * CCB_MATRIX_EXTRAS + 1, extras);

	return devm_ccb_icons_read(&matrix->display);
}

static bool ccb_matrix_can_draw(const struct ccb_row *row, const struct ccb_fonts *fonts,
				unsigned int n, u8 c)
{
	return true;
}

/* The one text line needs no node, but can have one for its label and its settings. */
static int ccb_matrix_read_line(struct ccb_matrix *matrix)
{
	const struct ccb_rom *rom = matrix->config.rom;
	struct device *dev = &matrix->config.ccb->dev;
	struct fwnode_handle *lines __free(fwnode_handle) =
		device_get_named_child_node(dev, "lines");
	struct fwnode_handle *node __free(fwnode_handle) =
		fwnode_get_next_available_child_node(lines, NULL);

	if (fwnode_get_child_node_count(lines) > 1)
		return ccb_property_error(dev, lines, "line nodes", "the %s has one line",
					  rom->name);
	if (fwnode_get_child_node_count(node))
		return ccb_property_error(dev, node, "digit nodes",
					  "the %s takes onnn,digits instead", rom->name);

	matrix->line.display = &matrix->display;
	matrix->line.charset = &rom->charset;
	matrix->line.row.can_draw = ccb_matrix_can_draw;
	matrix->line.row.num_cells = matrix->config.grids;

	return ccb_line_read_node(&matrix->line, node);
}

static int ccb_matrix_probe(struct ccb_device *ccb)
{
	struct device *dev = &ccb->dev;
	struct ccb_matrix *matrix;
	int ret;

	matrix = devm_kzalloc(dev, sizeof(*matrix), GFP_KERNEL);
	if (!matrix)
		return -ENOMEM;

	ret = devm_ccb_display_init(&matrix->display, ccb, &ccb_matrix_ops);
	if (!ret)
		ret = ccb_matrix_read_config(matrix, ccb);
	if (!ret)
		ret = ccb_matrix_read_line(matrix);
	if (!ret)
		ret = devm_ccb_claim(ccb, &ccb_matrix_bus_config);
	if (ret)
		return ret;

	matrix->reset_pin = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(matrix->reset_pin))
		return ccb_pin_error(dev, "reset", PTR_ERR(matrix->reset_pin));

	/* An unbind stops the display only after everything below has been unregistered. */
	ret = devm_add_action(dev, ccb_display_stop, &matrix->display);
	if (!ret)
		ret = ccb_display_set_power(&matrix->display, CCB_POWER_ON);
	if (!ret)
		ret = devm_ccb_dimmer_register(&matrix->display);
	if (!ret)
		ret = devm_ccb_icons_register(&matrix->display);

	return ret ?: devm_ccb_line_register(&matrix->line);
}

static void ccb_matrix_shutdown(struct ccb_device *ccb)
{
	ccb_display_set_power(dev_get_drvdata(&ccb->dev), CCB_POWER_OFF);
}

/* Errors are ignored, because a faulty display should not keep the system from suspending. */
static int ccb_matrix_suspend(struct device *dev)
{
	ccb_display_set_power(dev_get_drvdata(dev), CCB_POWER_OFF);

	return 0;
}

static int ccb_matrix_resume(struct device *dev)
{
	return ccb_display_set_power(dev_get_drvdata(dev), CCB_POWER_ON);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ccb_matrix_pm, ccb_matrix_suspend, ccb_matrix_resume);

struct ccb_driver ccb_matrix_driver = {
	.probe = ccb_matrix_probe,
	.shutdown = ccb_matrix_shutdown,
	.describe = ccb_matrix_describe,
	.driver = {
		.name = "ccb-matrix",
		.of_match_table = ccb_matrix_of_match,
		.dev_groups = ccb_matrix_groups,
		.pm = pm_sleep_ptr(&ccb_matrix_pm),
	},
};
