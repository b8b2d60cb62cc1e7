// SPDX-License-Identifier: GPL-2.0
/* The chip's attributes; see Documentation/ABI/testing/sysfs-bus-ccb. */

#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"

#define CCB_WORD_SIZE		24
#define CCB_MIN_REFRESH_MS	10
#define CCB_MAX_REFRESH_MS	(3600 * MSEC_PER_SEC)

/* An attribute that exists only where the chip has @field, and names its values. */
struct ccb_attribute {
	struct device_attribute dev_attr;
	enum ccb_field field;
	const char *const *names;
	unsigned int num_names;
};

#define to_ccb_attribute(a) container_of(a, struct ccb_attribute, dev_attr)

/* kstrtobool() looks at one or two letters, and would take "nonsense" and "10". */
static const char *const ccb_booleans[] = {
	"0", "1", "n", "y", "no", "yes", "off", "on", "false", "true",
};

static const char *const ccb_dimmer_modes[] = { "digital", "analog" };
static const char *const ccb_biases[] = { "1/3", "1/2" };
static const char *const ccb_wake_lines[] = {
	[CCB_WAKE_KS6] = "ks6",
	[CCB_WAKE_KS5_KS6] = "ks5-ks6",
	[CCB_WAKE_ALL] = "all",
};

/* Copy a short value without the white space around it; a long one comes out empty. */
static const char *ccb_word(const char *buf, char *word)
{
	return strscpy(word, skip_spaces(buf), CCB_WORD_SIZE) < 0 ? "" : strim(word);
}

static int ccb_parse_name(const char *buf, const char *const *names, unsigned int count)
{
	char copy[CCB_WORD_SIZE];
	const char *word = ccb_word(buf, copy);
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (names[i] && !strcasecmp(word, names[i]))
			return i;
	}

	return -EINVAL;
}

static int ccb_parse_bool(const char *buf)
{
	int ret = ccb_parse_name(buf, ccb_booleans, ARRAY_SIZE(ccb_booleans));

	return ret < 0 ? ret : ret % 2;
}

/* Decimal even with a leading zero, or hexadecimal after 0x. */
static int ccb_parse_uint(const char *buf, unsigned int max)
{
	char copy[CCB_WORD_SIZE];
	const char *word = ccb_word(buf, copy);
	unsigned int value;
	int ret;

	ret = kstrtouint(word, strncasecmp(word, "0x", 2) ? 10 : 16, &value);
	if (ret)
		return ret;

	return value > max ? -ERANGE : value;
}

static ssize_t ccb_control_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ccb_attribute *control = to_ccb_attribute(attr);
	struct ccb_display *display = dev_get_drvdata(dev);
	unsigned int value = READ_ONCE(display->controls[control->field]);

	if (control->names)
		return sysfs_emit(buf, "%s\n", control->names[value]);

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t ccb_control_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	const struct ccb_attribute *control = to_ccb_attribute(attr);
	struct ccb_display *display = dev_get_drvdata(dev);
	int value;

	if (control->names)
		value = ccb_parse_name(buf, control->names, control->num_names);
	else if (control->field == CCB_FIELD_DM)
		value = ccb_parse_uint(buf, display->dimmer_max);
	else
		value = ccb_parse_bool(buf);
	if (value < 0)
		return value;

	/* So that the LED core and its triggers know of it. */
	if (control->field == CCB_FIELD_DM)
		led_set_brightness(display->dimmer, value);
	ccb_update_set_control(display, control->field, value);

	return count;
}

#define CCB_CONTROL_ATTR(_name, ...)						\
	struct ccb_attribute ccb_attr_##_name = {				\
		__ATTR(_name, 0644, ccb_control_show, ccb_control_store), __VA_ARGS__	\
	}

static CCB_CONTROL_ATTR(bias, CCB_FIELD_DR, ccb_biases, ARRAY_SIZE(ccb_biases));
static CCB_CONTROL_ATTR(dimmer, CCB_FIELD_DM);
static CCB_CONTROL_ATTR(dimmer_mode, CCB_FIELD_M, ccb_dimmer_modes, ARRAY_SIZE(ccb_dimmer_modes));
static CCB_CONTROL_ATTR(low_current, CCB_FIELD_CU);
static CCB_CONTROL_ATTR(wake_lines, CCB_FIELD_S, ccb_wake_lines, ARRAY_SIZE(ccb_wake_lines));

static ssize_t dimmer_max_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", display->dimmer_max);
}

static struct ccb_attribute ccb_attr_dimmer_max = { __ATTR_RO(dimmer_max), CCB_FIELD_DM };

static ssize_t sleep_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(display->sleep));
}

static ssize_t sleep_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int ret = ccb_parse_bool(buf);

	return ret < 0 ? ret : ccb_power_set_sleep(dev_get_drvdata(dev), ret) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(sleep);

static ssize_t blank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(display->blank));
}

static ssize_t blank_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int ret = ccb_parse_bool(buf);

	return ret < 0 ? ret : ccb_power_set_blank(dev_get_drvdata(dev), ret) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(blank);

static ssize_t raw_segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);

	scoped_guard(spinlock_irq, &display->lock)
		bitmap_copy(raw, display->raw, CCB_SEGMENT_BITS);

	return sysfs_emit(buf, "%*pbl\n", CCB_SEGMENT_BITS, raw);
}

static ssize_t raw_segments_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	static const char *const all[] = { "all" };
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(usable, CCB_SEGMENT_BITS);
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);
	int ret;

	ret = bitmap_parselist(buf, raw, CCB_SEGMENT_BITS);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;

	guard(spinlock_irq)(&display->lock);

	bitmap_copy(usable, display->layout->segments, CCB_SEGMENT_BITS);
	bitmap_clear(usable, 1, ccb_last_port_segment(display));
	if (!ccb_parse_name(buf, all, 1))
		bitmap_copy(raw, usable, CCB_SEGMENT_BITS);
	if (!bitmap_subset(raw, usable, CCB_SEGMENT_BITS))
		return -ERANGE;

	if (!bitmap_equal(display->raw, raw, CCB_SEGMENT_BITS))
		ccb_update_queue(display);
	bitmap_copy(display->raw, raw, CCB_SEGMENT_BITS);

	return count;
}
static DEVICE_ATTR_RW(raw_segments);

static ssize_t lit_segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(lit, CCB_SEGMENT_BITS);

	ccb_update_sync(display);
	scoped_guard(spinlock_irq, &display->lock)
		bitmap_copy(lit, display->lit, CCB_SEGMENT_BITS);

	return sysfs_emit(buf, "%*pbl\n", CCB_SEGMENT_BITS, lit);
}
static DEVICE_ATTR_RO(lit_segments);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	int ms = ccb_parse_uint(buf, CCB_MAX_REFRESH_MS);

	if (ms < 0)
		return ms;
	if (ms && ms < CCB_MIN_REFRESH_MS)
		return -ERANGE;

	guard(spinlock_irq)(&display->lock);

	if (display->refresh_ms != ms)
		ccb_update_queue(display);
	display->refresh_ms = ms;

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->layout_lock);

	return ccb_layout_format(display->layout, buf, PAGE_SIZE);
}

static ssize_t frames_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	/* sysfs cuts a longer write short, and half a layout must not take effect. */
	if (count >= PAGE_SIZE || strlen(buf) != count) {
		dev_err_ratelimited(dev, "frames: too long, or not plain text\n");
		return -EINVAL;
	}

	return ccb_settings_replace_layout(dev_get_drvdata(dev), buf) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(frames);

static ssize_t layout_source_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	if (READ_ONCE(display->custom))
		return sysfs_emit(buf, "custom\n");

	return sysfs_emit(buf, "%s\n", display->chip.provisional ? "provisional" : "confirmed");
}
static DEVICE_ATTR_RO(layout_source);

static struct attribute *ccb_common_attrs[] = {
	&dev_attr_blank.attr,
	&dev_attr_frames.attr,
	&dev_attr_layout_source.attr,
	&dev_attr_lit_segments.attr,
	&dev_attr_raw_segments.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_sleep.attr,
	NULL
};

static struct attribute *ccb_feature_attrs[] = {
	&ccb_attr_bias.dev_attr.attr,
	&ccb_attr_dimmer.dev_attr.attr,
	&ccb_attr_dimmer_max.dev_attr.attr,
	&ccb_attr_dimmer_mode.dev_attr.attr,
	&ccb_attr_low_current.dev_attr.attr,
	&ccb_attr_wake_lines.dev_attr.attr,
	NULL
};

static umode_t ccb_feature_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_attribute *feature = container_of(attr, struct ccb_attribute, dev_attr.attr);

	return ccb_has(dev_get_drvdata(kobj_to_dev(kobj)), feature->field) ? attr->mode : 0;
}

static const struct attribute_group ccb_common_group = {
	.attrs = ccb_common_attrs,
};

static const struct attribute_group ccb_feature_group = {
	.attrs = ccb_feature_attrs,
	.is_visible = ccb_feature_visible,
};

const struct attribute_group *ccb_display_groups[] = {
	&ccb_common_group,
	&ccb_feature_group,
	NULL
};
