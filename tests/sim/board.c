// SPDX-License-Identifier: GPL-2.0
/* A GPIO controller with simulated chips on its pins, and the faults of its wiring. */

#include <linux/array_size.h>
#include <linux/cleanup.h>
#include <linux/debug_locks.h>
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/hash.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/prandom.h>
#include <linux/property.h>

#include <ccb-compat.h>

#include "hidden.h"
#include "sim.h"

#define SIM_NOISE_NS	(100 * NSEC_PER_USEC)

static struct dentry *sim_root;

static unsigned int sim_seed = 1;
module_param_named(seed, sim_seed, uint, 0444);
MODULE_PARM_DESC(seed, "For noise, and for what the chips hold at power-up");

/* Lockdep takes half of the debug kernel's time, and the kernel has no switch for it. */
module_param_named(lockdep, debug_locks, int, 0200);
MODULE_PARM_DESC(lockdep, "Write 0 to switch lockdep off until the next boot");

void sim_board_seed(struct sim_board *board, u32 seed)
{
	guard(raw_spinlock_irqsave)(&board->lock);

	/* The generator is linear, so like seeds would give like numbers. */
	prandom_seed_state(&board->chance, hash_64(seed + 1ULL, 32));
}

u32 sim_random(struct sim_board *board)
{
	return prandom_u32_state(&board->chance);
}

void sim_random_bytes(struct sim_board *board, void *bytes, size_t size)
{
	prandom_bytes_state(&board->chance, bytes, size);
}

static bool sim_inverts(const struct sim_board *board, unsigned int pin)
{
	return board->inverted && (pin == SIM_PIN_CL || pin == SIM_PIN_DI || pin == SIM_PIN_CE ||
				   pin == SIM_PIN_DO);
}

/* The chips' pin that a GPIO line is wired to. */
static unsigned int sim_pin_of(const struct sim_board *board, unsigned int line)
{
	static const u8 pins[] = { SIM_PIN_CL, SIM_PIN_DI, SIM_PIN_CE };
	unsigned int pin = board->first_pin + line;
	u32 to = pin == SIM_PIN_CL ? board->wiring / 100 :
		 pin == SIM_PIN_DI ? board->wiring / 10 % 10 :
		 pin == SIM_PIN_CE ? board->wiring % 10 : 0;

	return to >= 1 && to <= ARRAY_SIZE(pins) ? pins[to - 1] : pin;
}

static void sim_raise_irq(struct sim_board *board)
{
	board->irq_pending = board->irq_enabled;
	if (board->irq_pending && !board->irq_masked)
		irq_work_queue(&board->irq_work);
}

void sim_board_update_do(struct sim_board *board)
{
	bool level = board->fault != SIM_FAULT_STUCK_LOW;
	unsigned int i;

	for (i = 0; i < board->num_chips; i++)
		level &= sim_chip_do(&board->chips[i]);
	if (level == board->level[SIM_PIN_DO])
		return;

	board->level[SIM_PIN_DO] = level;
	level ^= sim_inverts(board, SIM_PIN_DO);
	if (board->irq_type & (level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
		sim_raise_irq(board);
}

static void sim_drive(struct sim_board *board, unsigned int pin, bool level)
{
	unsigned int i;

	if (board->level[pin] == level)
		return;

	board->level[pin] = level;
	for (i = 0; i < board->num_chips; i++)
		sim_chip_edge(&board->chips[i], pin, level);
	sim_board_update_do(board);
}

static void sim_flush(struct sim_board *board)
{
	unsigned int i;

	for (i = 0; i < board->queued; i++)
		sim_drive(board, board->queue[i].pin, board->queue[i].level);
	board->queued = 0;
}

static int sim_write(struct gpio_chip *gc, unsigned int line, int value)
{
	struct sim_board *board = gpiochip_get_data(gc);
	unsigned int pin = sim_pin_of(board, line);
	bool level = !!value ^ sim_inverts(board, pin);

	might_sleep_if(gc->can_sleep);
	guard(raw_spinlock_irqsave)(&board->lock);

	board->writes++;
	board->queue[board->queued].pin = pin;
	board->queue[board->queued++].level = level;

	/* Posted writes to the bus arrive in a bunch, at a read or when the queue is full. */
	if (!board->posted || board->queued == SIM_POSTED ||
	    (pin != SIM_PIN_CL && pin != SIM_PIN_DI && pin != SIM_PIN_CE))
		sim_flush(board);

	return 0;
}

CCB_DEFINE_GPIO_SET(sim_set, sim_write);

static int sim_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(gc);
	unsigned int i, pin = sim_pin_of(board, line);
	bool level;

	might_sleep_if(gc->can_sleep);
	guard(raw_spinlock_irqsave)(&board->lock);

	sim_flush(board);
	if (board->fault == SIM_FAULT_IO_ERROR)
		return -EIO;
	if (pin != SIM_PIN_DO) {
		board->flushes++;
		return board->level[pin] ^ sim_inverts(board, pin);
	}

	for (i = 0; i < board->num_chips; i++) {
		sim_keypad_run(&board->chips[i]);
		sim_chip_sample_do(&board->chips[i]);
	}
	sim_board_update_do(board);

	level = board->level[pin];
	if (board->fault == SIM_FAULT_FLOATING)
		level = sim_random(board) >> 31;
	/* Every other look at an idle bus catches a spike. */
	if (board->fault == SIM_FAULT_SPIKES && !board->level[SIM_PIN_CE] && board->looks++ % 2)
		level = false;

	return level ^ sim_inverts(board, pin);
}

static int sim_direction_input(struct gpio_chip *gc, unsigned int line)
{
	return 0;
}

static int sim_direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	struct sim_board *board = gpiochip_get_data(gc);
	unsigned int pin = sim_pin_of(board, line);

	board->do_driven += pin == SIM_PIN_DO;
	if (pin != SIM_PIN_CL && pin != SIM_PIN_DI)
		return sim_write(gc, line, value);

	/* Taking up the idle level, long before any transfer, is not a clock edge. */
	guard(raw_spinlock_irqsave)(&board->lock);
	board->level[pin] = !!value ^ sim_inverts(board, pin);

	return 0;
}

static int sim_translate(struct gpio_chip *gc, const struct of_phandle_args *spec, u32 *flags)
{
	struct sim_board *board = container_of(gc, struct sim_board, gc);
	u32 line = spec->args[0] - board->first_pin;

	if (flags)
		*flags = spec->args[1];

	return line < gc->ngpio ? line : -EINVAL;
}

static void sim_irq_deliver(struct irq_work *work)
{
	struct sim_board *board = container_of(work, struct sim_board, irq_work);

	scoped_guard(raw_spinlock_irqsave, &board->lock) {
		if (!board->irq_pending || board->irq_masked)
			return;
		board->irq_pending = false;
		board->irqs++;
	}
	generic_handle_domain_irq_safe(board->gc.irq.domain, SIM_PIN_DO - board->first_pin);
}

/* The next spike. Behind a masked interrupt one is as good as many, and much cheaper. */
static void sim_make_noise(struct sim_board *board)
{
	if (board->irq_enabled && !hrtimer_is_queued(&board->noise) &&
	    (board->fault == SIM_FAULT_SPIKES || board->fault == SIM_FAULT_FLOATING))
		hrtimer_start(&board->noise, SIM_NOISE_NS, HRTIMER_MODE_REL);
}

static void sim_irq_set_mask(struct irq_data *data, bool masked)
{
	struct sim_board *board = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	guard(raw_spinlock_irqsave)(&board->lock);

	board->irq_masked = masked;
	if (board->irq_pending)
		sim_raise_irq(board);
	if (!masked)
		sim_make_noise(board);
}

static void sim_irq_mask(struct irq_data *data)
{
	sim_irq_set_mask(data, true);
}

static void sim_irq_unmask(struct irq_data *data)
{
	sim_irq_set_mask(data, false);
}

static void sim_irq_ack(struct irq_data *data)
{
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_board *board = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	board->irq_type = type;

	return 0;
}

static int sim_irq_set_wake(struct irq_data *data, unsigned int on)
{
	struct sim_board *board = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	return board->never_wakes ? -EINVAL : 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "ccb-sim",
	.irq_ack = sim_irq_ack,
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
	.irq_set_wake = sim_irq_set_wake,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static enum hrtimer_restart sim_noise(struct hrtimer *timer)
{
	struct sim_board *board = container_of(timer, struct sim_board, noise);

	guard(raw_spinlock_irqsave)(&board->lock);

	sim_raise_irq(board);
	if (!board->irq_masked)
		sim_make_noise(board);

	return HRTIMER_NORESTART;
}

void sim_board_set_fault(struct sim_board *board, u32 fault)
{
	guard(raw_spinlock_irqsave)(&board->lock);

	board->fault = fault;
	sim_board_update_do(board);
	sim_make_noise(board);
}

static u32 sim_read_pin(const struct fwnode_handle *node, const char *name, u32 pin)
{
	fwnode_property_read_u32(node, name, &pin);

	return min_t(u32, pin, SIM_TIED);
}

static int sim_add_chip(struct sim_board *board, const struct fwnode_handle *node)
{
	struct sim_chip *chip = &board->chips[board->num_chips];
	const char *model = "";
	u32 seed;

	/* A pin group, from an overlay that was written for a Pi's pins. */
	if (fwnode_property_present(node, "brcm,pins"))
		return 0;

	fwnode_property_read_string(node, "model", &model);
	chip->model = sim_model_find(model);
	if (!chip->model)
		return dev_err_probe(board->gc.parent, -EINVAL, "no model '%s'\n", model);

	if (!fwnode_property_read_u32(node, "hidden", &seed)) {
		chip->hidden = devm_kzalloc(board->gc.parent, sizeof(*chip->hidden), GFP_KERNEL);
		if (!chip->hidden)
			return -ENOMEM;
		if (hidden_init(chip->hidden, model, seed, false))
			return dev_err_probe(board->gc.parent, -EINVAL, "no hidden %s\n", model);
	}

	chip->board = board;
	chip->name = fwnode_get_name(node);
	chip->ce_pin = sim_read_pin(node, "ce-pin", SIM_PIN_CE);
	chip->blank_pin = sim_read_pin(node, "blank-pin", SIM_TIED);
	chip->vdd_pin = sim_read_pin(node, "vdd-pin", SIM_TIED);
	chip->drive_pin = sim_read_pin(node, "drive-pin", SIM_TIED);
	chip->matrix.reversed = fwnode_property_present(node, "grid-1-left");
	sim_chip_scramble(chip);
	sim_keypad_init(chip);
	board->num_chips++;

	return 0;
}

/* Before the GPIO controller goes, with its interrupt domain. */
static void sim_unplug(void *data)
{
	struct sim_board *board = data;

	debugfs_remove_recursive(board->dir);
	scoped_guard(raw_spinlock_irqsave, &board->lock)
		board->irq_enabled = false;
	hrtimer_cancel(&board->noise);
	irq_work_sync(&board->irq_work);
}

/* After it has gone, when no pin can start a scan. */
static void sim_stop_chips(void *data)
{
	struct sim_board *board = data;
	unsigned int i;

	for (i = 0; i < board->num_chips; i++)
		sim_keypad_exit(&board->chips[i]);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board;
	int ret;

	board = devm_kzalloc(dev, struct_size(board, chips, device_get_child_node_count(dev)),
			     GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	platform_set_drvdata(pdev, board);
	raw_spin_lock_init(&board->lock);
	sim_board_seed(board, sim_seed);
	init_irq_work(&board->irq_work, sim_irq_deliver);
	hrtimer_setup(&board->noise, sim_noise, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	board->level[SIM_TIED] = true;
	board->level[SIM_PIN_DO] = true;
	board->inverted = device_property_present(dev, "inverting");
	board->posted = device_property_present(dev, "posted");
	board->never_wakes = device_property_present(dev, "never-wakes");
	device_property_read_u32(dev, "wiring", &board->wiring);
	board->irq_masked = true;
	board->irq_enabled = !device_property_present(dev, "no-interrupt");

	board->gc.label = dev_name(dev);
	board->gc.parent = dev;
	board->gc.owner = THIS_MODULE;
	board->gc.base = -1;
	board->gc.ngpio = SIM_PINS;
	/* Linux 6.1 has 512 lines for all controllers, and a case has many boards. */
	if (device_property_present(dev, "few-pins")) {
		board->first_pin = SIM_PIN_CL;
		board->gc.ngpio = SIM_PIN_DI - SIM_PIN_CL + 1;
	}
	board->gc.of_gpio_n_cells = 2;
	board->gc.of_xlate = sim_translate;
	board->gc.can_sleep = device_property_present(dev, "can-sleep");
	board->gc.direction_input = sim_direction_input;
	board->gc.direction_output = sim_direction_output;
	board->gc.get = sim_get;
	board->gc.set = sim_set;
	if (board->irq_enabled) {
		gpio_irq_chip_set_chip(&board->gc.irq, &sim_irq_chip);
		board->gc.irq.handler = handle_edge_irq;
	}

	device_for_each_child_node_scoped(dev, node) {
		ret = sim_add_chip(board, node);
		if (ret)
			return ret;
	}

	ret = devm_add_action(dev, sim_stop_chips, board) ?: sim_groups_add(dev) ?:
	      devm_gpiochip_add_data(dev, &board->gc, board);
	if (ret)
		return ret;

	sim_files_add(board, sim_root, fwnode_get_name(dev_fwnode(dev)));

	return devm_add_action_or_reset(dev, sim_unplug, board);
}

/* The last that can be seen of the chips, after their drivers have shut down. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim_board *board = platform_get_drvdata(pdev);
	struct sim_chip *chip;

	for (chip = board->chips; chip < board->chips + board->num_chips; chip++)
		dev_warn(&pdev->dev,
			 "%s at shutdown: vdd=%d drive=%d blank_pin=%d violations=%u ports=%u\n",
			 chip->name, board->level[chip->vdd_pin], board->level[chip->drive_pin],
			 board->level[chip->blank_pin], chip->violations, sim_chip_ports(chip));
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "test,ccb-sim" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.shutdown = sim_shutdown,
	.driver = {
		.name = "ccb-sim",
		.of_match_table = sim_of_match,
	},
};

static int __init sim_init(void)
{
	int ret;

	sim_root = debugfs_create_dir("ccb-sim", NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret)
		debugfs_remove(sim_root);

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(sim_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated Sanyo CCB chips");
MODULE_LICENSE("GPL");
