// SPDX-License-Identifier: GPL-2.0
/*
 * The blank pin (BLK or INH), which several chips may share. While the pin is asserted, all of them
 * are dark. It is released once every chip has received its display data, and stays released while
 * any chip should be visible. A chip that should be dark in the meantime is darkened through its
 * frames instead.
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

/* How long a chip that fails to probe, or has no power, can keep the other chips dark. */
#define CCB_BLANK_TIMEOUT	(2 * HZ)

struct ccb_blank_pin {
	struct list_head entry;
	struct fwnode_reference_args spec;	/* the GPIO specifier that identifies the pin */
	struct gpio_desc *gpio;
	struct list_head chips;			/* the struct ccb_blank of each chip */
	unsigned int expected;			/* chips to wait for; 0 after the first release */
	struct delayed_work timeout_work;	/* releases the pin after CCB_BLANK_TIMEOUT */
	bool released;				/* the pin is not asserted */
};

/* One chip's use of a pin. */
struct ccb_blank {
	struct ccb_blank_pin *pin;
	struct list_head entry;
	bool has_data;		/* the chip has received all of its display data */
	bool wants_release;	/* the chip needs the pin to be released */
};

static LIST_HEAD(ccb_blank_pins);
/* Protects ccb_blank_pins, and every struct ccb_blank_pin and struct ccb_blank. */
static DEFINE_MUTEX(ccb_blank_lock);

/*
 * Release the pin if any chip wants that, and otherwise assert it. If @may_wait is set, postpone a
 * release until all expected chips have their display data, or until the timeout.
 */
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

/*
 * Record a chip's state, and update its pin. @wants_release may be set only if @has_data is,
 * because a chip's display memory is random until it has received all of its display data.
 */
void ccb_blank_set(struct ccb_blank *blank, bool has_data, bool wants_release)
{
	if (!blank)
		return;

	guard(mutex)(&ccb_blank_lock);

	blank->has_data = has_data;
	blank->wants_release = wants_release;
	ccb_blank_update(blank->pin, true);
}

/*
 * Read the blank-gpios specifier of @node into @spec; @spec->fwnode is NULL if there is none. That
 * pointer to the GPIO controller is only ever compared, so no reference is kept.
 */
static void ccb_blank_identify(const struct fwnode_handle *node, struct fwnode_reference_args *spec)
{
	if (fwnode_property_get_reference_args(node, "blank-gpios", "#gpio-cells", 0, 0, spec))
		spec->fwnode = NULL;
	fwnode_handle_put(spec->fwnode);
}

/* Return whether the blank-gpios property of @node names @pin. */
static bool ccb_blank_used_by(const struct ccb_blank_pin *pin, const struct fwnode_handle *node)
{
	struct fwnode_reference_args spec;

	ccb_blank_identify(node, &spec);

	return spec.fwnode && spec.fwnode == pin->spec.fwnode && spec.nargs == pin->spec.nargs &&
	       !memcmp(spec.args, pin->spec.args, spec.nargs * sizeof(*spec.args));
}

/*
 * Find the chip's pin in the list, or else request it and add it. Return NULL if the chip has no
 * pin, or an error pointer. The pin is not device-managed, because other chips may still use it
 * after this chip is unbound.
 */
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

/*
 * Register the chip as a user of its blank pin. The pin is asserted when it is first requested.
 * Return the chip's handle, NULL if the chip has no blank pin, or an error pointer.
 */
struct ccb_blank *devm_ccb_blank_get(struct device *dev)
{
	struct ccb_blank *blank;
	int ret;

	if (!device_property_present(dev, "blank-gpios") &&
	    !device_property_present(dev, "blank-gpio"))
		return NULL;

	blank = devm_kzalloc(dev, sizeof(*blank), GFP_KERNEL);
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
