// SPDX-License-Identifier: GPL-2.0
/* An example of a CCB chip driver: tunes an LC72131 with a 4.5 MHz crystal to an FM station. */

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/ccb.h>
#include <linux/kstrtox.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/sysfs.h>

#include <ccb-compat.h>

#define LC72131_IN1	0x28
#define LC72131_IN2	0x29
#define LC72131_OUT	0x2a

static const struct ccb_config lc72131_config = {
	.min_ns = 750,
	.do_ns = 350,
	.read_addr = LC72131_OUT,
};

/* Tune to a frequency in kHz, which is rounded down to a multiple of 100. */
static ssize_t khz_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	/* IN1 selects FM and a 50 kHz reference. IN2 enables lock detection and leaves DO open. */
	u8 in1[] = { 0, 0, 0x12 }, in2[] = { 0x00, 0x30, 0x10 };
	const struct ccb_message messages[] = {
		{ .addr = LC72131_IN2, .tx = in2, .len = 24 },
		{ .addr = LC72131_IN1, .tx = in1, .len = 24 },
	};
	unsigned int khz, divisor;
	int ret;

	ret = kstrtouint(buf, 10, &khz);
	if (ret)
		return ret;
	if (khz < 64000 || khz > 108000)
		return -ERANGE;

	/* The oscillator runs 10.7 MHz above the station. */
	divisor = (khz + 10700) / 100;
	in1[0] = divisor;
	in1[1] = divisor >> 8;
	ret = ccb_exchange(to_ccb_device(dev), messages, ARRAY_SIZE(messages));

	return ret ?: (ssize_t)count;
}
static DEVICE_ATTR_WO(khz);

/* Show whether the oscillator has stayed locked since the previous read. */
static ssize_t locked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 out[3];
	int ret = ccb_read(to_ccb_device(dev), out, 24);

	return ret ?: sysfs_emit(buf, "%d\n", !!(out[0] & BIT(3)));
}
static DEVICE_ATTR_RO(locked);

static struct attribute *lc72131_attrs[] = {
	&dev_attr_khz.attr,
	&dev_attr_locked.attr,
	NULL
};
ATTRIBUTE_GROUPS(lc72131);

static void lc72131_describe(struct ccb_device *ccb, struct ccb_config *config)
{
	*config = lc72131_config;
}

static int lc72131_probe(struct ccb_device *ccb)
{
	int ret = devm_ccb_claim(ccb, &lc72131_config);

	return ret ? dev_err_probe(&ccb->dev, ret, "cannot set up the chip\n") : 0;
}

static const struct of_device_id lc72131_of_match[] = {
	{ .compatible = "example,lc72131" },
	{ }
};
MODULE_DEVICE_TABLE(of, lc72131_of_match);

static struct ccb_driver lc72131_driver = {
	.probe = lc72131_probe,
	.describe = lc72131_describe,
	.driver = {
		.name = "lc72131",
		.of_match_table = lc72131_of_match,
		.dev_groups = lc72131_groups,
	},
};
module_ccb_driver(lc72131_driver);

MODULE_DESCRIPTION("Example driver for the LC72131 on a CCB bus");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
