// SPDX-License-Identifier: GPL-2.0
/* Makes an input device of a CCB chip's key scanner. */

#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/input.h>
#include <linux/input/ccb-keys.h>
#include <linux/interrupt.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include <ccb-compat.h>

#include "keymap.h"
#include "scanner.h"

static int ccb_keys_open(struct input_dev *input)
{
	ccb_scanner_set_opened(input_get_drvdata(input), true);

	return 0;
}

static void ccb_keys_close(struct input_dev *input)
{
	ccb_scanner_set_opened(input_get_drvdata(input), false);
}

static void ccb_keys_remove(void *data)
{
	struct ccb_keys *keys = data;

	ccb_keys_stop(keys, false);
	device_init_wakeup(&keys->ccb->dev, false);
}

static int ccb_keys_parse_timeout(struct ccb_keys *keys, const struct ccb_keys_config *config)
{
	struct device *dev = &keys->ccb->dev;
	u32 hz = config->min_hz;
	u64 rescan_us;
	int ret;

	ret = ccb_property_u32(dev, dev_fwnode(dev), "onnn,oscillator-hz", config->min_hz,
			       config->max_hz, &hz);
	if (ret)
		return ret;

	/*
	 * A rescan takes two scans. Half as long again covers an oscillator
	 * that is 30% slow, which needs a factor of 1.43.
	 */
	rescan_us = div_u64(2ULL * config->scan_cycles * USEC_PER_SEC, hz);
	keys->release_us = rescan_us + rescan_us / 2;

	return 0;
}

static int ccb_keys_add_input(struct ccb_keys *keys, const struct ccb_keys_config *config)
{
	struct device *dev = &keys->ccb->dev;
	struct input_dev *input;
	int ret;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = config->name;
	input->phys = dev_name(dev);
	input->id.bustype = BUS_HOST;
	input->open = ccb_keys_open;
	input->close = ccb_keys_close;
	input_set_drvdata(input, keys);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = ccb_keymap_build(dev, input, config->first_row);
	if (ret)
		return ret;

	keys->input = input;

	return input_register_device(input);
}

/**
 * devm_ccb_keys_register() - make an input device of a chip's keys
 * @ccb: the chip, claimed with DO
 * @config: its name has to outlive the binding
 *
 * Return: the scanner, stopped, or an error pointer.
 */
struct ccb_keys *devm_ccb_keys_register(struct ccb_device *ccb,
					const struct ccb_keys_config *config)
{
	struct device *dev = &ccb->dev;
	bool wakes = device_property_read_bool(dev, "wakeup-source");
	unsigned long trigger;
	struct ccb_keys *keys;
	int ret;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return ERR_PTR(-ENOMEM);

	keys->ccb = ccb;
	keys->irq = ccb_get_irq(ccb, &trigger);
	keys->wired = CCB_KEYS_ALL & CCB_KEYS_ALL << config->first_row * CCB_KEYS_COLS;
	keys->diodes = device_property_read_bool(dev, "onnn,key-diodes");
	ccb_scanner_init(keys);

	ret = devm_mutex_init(dev, &keys->lock) ?:
	      ccb_keys_parse_timeout(keys, config) ?:
	      ccb_keys_add_input(keys, config);
	if (ret)
		return ERR_PTR(ret);

	if (keys->irq) {
		ret = devm_request_threaded_irq(dev, keys->irq, NULL, ccb_scanner_irq,
						trigger | IRQF_ONESHOT | IRQF_NO_AUTOEN,
						dev_name(dev), keys);
		if (ret == -ENOMEM)
			return ERR_PTR(ret);
		if (ret) {
			dev_warn(dev, "no interrupt for DO (%pe); polling\n", ERR_PTR(ret));
			keys->irq = 0;
		}
	}

	ret = devm_add_action_or_reset(dev, ccb_keys_remove, keys);
	if (ret)
		return ERR_PTR(ret);

	if (wakes) {
		if (keys->irq)
			ret = device_init_wakeup(dev, true);
		else
			dev_warn(dev, "wakeup-source is ignored: DO has no interrupt\n");
	}

	return ret ? ERR_PTR(ret) : keys;
}
EXPORT_SYMBOL_CCB(devm_ccb_keys_register);

MODULE_DESCRIPTION("Key scanner of Sanyo CCB display chips");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
