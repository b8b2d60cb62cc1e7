// SPDX-License-Identifier: GPL-2.0
/*
 * The BLK or INH pin, which several chips may share. It is released once all of them have
 * a picture, and stays so while any has one to show; the others darken themselves.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../core/segment.h"

/* A chip that is refused or has no power keeps the others dark for no longer than this. */
#define CCB_BLANK_TIMEOUT	(2 * HZ)

struct ccb_blank_pin {
	struct list_head entry;
	struct fwnode_reference_args spec;
	struct gpio_desc *gpio;
	struct list_head chips;
	/* How many chips to wait for, before the first release. */
	unsigned int expected;
	struct delayed_work timeout_work;
	bool released;
};

/* One chip's use of a pin. */
struct ccb_blank {
	struct ccb_blank_pin *pin;
	struct list_head entry;
	bool has_data;
	bool wants_release;
};

static LIST_HEAD(ccb_blank_pins);
/* Protects the list, its pins, and each chip's share. */
static DEFINE_MUTEX(ccb_blank_lock);

static void ccb_blank_update(struct ccb_blank_pin *pin, bool may_wait)
{
	bool release = false, complete = true;
	unsigned int count = 0;
	struct ccb_blank *blank;

	list_for_each_entry(blank, &pin->chips, entry) {
		release |= blank->wants_release;
		complete &= blank->has_data;
		count++;
	}

	if (release && !pin->released && may_wait && (!complete || count < pin->expected)) {
		queue_delayed_work(system_freezable_wq, &pin->timeout_work, CCB_BLANK_TIMEOUT);
		return;
	}
	cancel_delayed_work(&pin->timeout_work);
	if (release == pin->released)
		return;

	if (release)
		fsleep(CCB_BLANK_DELAY_US);
	gpiod_set_value_cansleep(pin->gpio, !release);
	pin->released = release;
	pin->expected = 0;
}

static void ccb_blank_timeout(struct work_struct *work)
{
	guard(mutex)(&ccb_blank_lock);

	ccb_blank_update(container_of(work, struct ccb_blank_pin, timeout_work.work), false);
}

/* Without a whole picture, a chip's memory is random. @wants_release needs @has_data. */
void ccb_blank_set(struct ccb_blank *blank, bool has_data, bool wants_release)
{
	if (!blank)
		return;

	guard(mutex)(&ccb_blank_lock);

	blank->has_data = has_data;
	blank->wants_release = wants_release;
	ccb_blank_update(blank->pin, true);
}

/* The controller in @spec is only ever compared, so no reference to it is kept. */
static void ccb_blank_identify(const struct fwnode_handle *node, struct fwnode_reference_args *spec)
{
	if (fwnode_property_get_reference_args(node, "blank-gpios", "#gpio-cells", 0, 0, spec))
		spec->fwnode = NULL;
	fwnode_handle_put(spec->fwnode);
}

static bool ccb_blank_used_by(const struct ccb_blank_pin *pin, const struct fwnode_handle *node)
{
	struct fwnode_reference_args spec;

	ccb_blank_identify(node, &spec);

	return spec.fwnode && spec.fwnode == pin->spec.fwnode && spec.nargs == pin->spec.nargs &&
	       !memcmp(spec.args, pin->spec.args, spec.nargs * sizeof(*spec.args));
}

/* Returns NULL for a chip that has no pin. It is not devm's, as it may outlast this chip. */
static struct ccb_blank_pin *ccb_blank_find(struct device *dev)
{
	struct ccb_blank_pin *pin;
	struct device_node *node;
	struct gpio_desc *gpio;

	list_for_each_entry(pin, &ccb_blank_pins, entry) {
		if (ccb_blank_used_by(pin, dev_fwnode(dev)))
			return pin;
	}

	gpio = gpiod_get_optional(dev, "blank", GPIOD_OUT_HIGH);
	if (IS_ERR_OR_NULL(gpio))
		return gpio ? ERR_PTR(ccb_pin_error(dev, "blank", PTR_ERR(gpio))) : NULL;

	pin = kzalloc(sizeof(*pin), GFP_KERNEL);
	if (!pin) {
		gpiod_put(gpio);
		return ERR_PTR(-ENOMEM);
	}

	pin->gpio = gpio;
	ccb_blank_identify(dev_fwnode(dev), &pin->spec);
	INIT_LIST_HEAD(&pin->chips);
	INIT_DELAYED_WORK(&pin->timeout_work, ccb_blank_timeout);
	for_each_matching_node(node, ccb_segdisp_of_match)
		pin->expected += of_device_is_available(node) &&
				 ccb_blank_used_by(pin, of_fwnode_handle(node));
	list_add(&pin->entry, &ccb_blank_pins);

	return pin;
}

static void ccb_blank_put(void *data)
{
	struct ccb_blank *blank = data;
	struct ccb_blank_pin *pin = blank->pin;

	scoped_guard(mutex, &ccb_blank_lock) {
		list_del(&blank->entry);
		ccb_blank_update(pin, true);
		if (!list_empty(&pin->chips))
			return;
		list_del(&pin->entry);
		gpiod_put(pin->gpio);
	}
	cancel_delayed_work_sync(&pin->timeout_work);
	kfree(pin);
}

/* Return the chip's use of its pin, which starts asserted; NULL if it has none; or an error. */
struct ccb_blank *devm_ccb_blank_get(struct device *dev)
{
	struct ccb_blank *blank = devm_kzalloc(dev, sizeof(*blank), GFP_KERNEL);
	int ret;

	if (!blank)
		return ERR_PTR(-ENOMEM);

	scoped_guard(mutex, &ccb_blank_lock) {
		blank->pin = ccb_blank_find(dev);
		if (IS_ERR_OR_NULL(blank->pin))
			return ERR_CAST(blank->pin);
		list_add(&blank->entry, &blank->pin->chips);
	}

	ret = devm_add_action_or_reset(dev, ccb_blank_put, blank);

	return ret ? ERR_PTR(ret) : blank;
}
