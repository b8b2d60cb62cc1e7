// SPDX-License-Identifier: GPL-2.0
/*
 * The simulator's files in /sys/kernel/debug/ccb-sim/BOARD. These belong to the board:
 *
 *	fault		1 holds DO low, 2 adds spikes, 3 lets DO float, 4 makes reads fail, and
 *			0 ends the fault.
 *	seed		Restarts the noise with this seed.
 *	wiring		123 is correct, and 213 swaps CL and DI.
 *	writes, flushes, irqs, do_driven
 *			Counters.
 *
 * Each chip has a directory with these, among others:
 *
 *	lit, text, pins, port_levels
 *			What the display shows, and the levels of the supplies and the outputs.
 *	dimmer, sleep and so on
 *			The control bits that the chip has received.
 *	in1, in2, khz	The registers of an LC72131, and its oscillator's frequency.
 *	frames, reads, violations
 *			Counters. "violation" lists the kinds of violation that have occurred.
 *	keys		A mask of held keys, with a delay in milliseconds in the upper 32 bits.
 *	replay		The data for the next read, clock by clock.
 *	unplugged	Takes the chip's power away.
 */

#include <linux/array_size.h>
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/stddef.h>

#include "sim.h"

static int lit_show(struct seq_file *file, void *unused)
{
	struct sim_chip *chip = file->private;
	DECLARE_BITMAP(lit, SIM_MEMORY);

	scoped_guard(raw_spinlock_irqsave, &chip->board->lock)
		sim_chip_glass(chip, lit);
	seq_printf(file, "%*pbl\n", SIM_MEMORY, lit);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lit);

static int text_show(struct seq_file *file, void *unused)
{
	struct sim_chip *chip = file->private;

	guard(raw_spinlock_irqsave)(&chip->board->lock);
	sim_matrix_show(chip, file);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(text);

static int violation_show(struct seq_file *file, void *unused)
{
	struct sim_chip *chip = file->private;
	unsigned int i;

	guard(raw_spinlock_irqsave)(&chip->board->lock);

	if (!chip->violations)
		seq_putc(file, '\n');
	for (i = 0; chip->violations && i < chip->num_violation_kinds; i++)
		seq_printf(file, "%s\n", chip->violation_kinds[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violation);

static int pins_show(struct seq_file *file, void *unused)
{
	struct sim_chip *chip = file->private;
	const bool *level = chip->board->level;

	seq_printf(file, "vdd=%d drive=%d blank_pin=%d\n", level[chip->vdd_pin],
		   level[chip->drive_pin], level[chip->blank_pin]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pins);

static int port_levels_get(void *chip, u64 *value)
{
	*value = sim_chip_ports(chip);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(port_levels_fops, port_levels_get, NULL, "%llu\n");

/* The low half is a mask of keys; the high half, if any, a delay in milliseconds. */
static int keys_set(void *data, u64 value)
{
	struct sim_chip *chip = data;

	guard(raw_spinlock_irqsave)(&chip->board->lock);

	if (value >> 32) {
		chip->keypad.next_pressed = value;
		hrtimer_start(&chip->keypad.finger, ms_to_ktime(value >> 32), HRTIMER_MODE_REL);
		return 0;
	}

	sim_keypad_run(chip);
	chip->keypad.pressed = value;
	sim_keypad_run(chip);
	sim_board_update_do(chip->board);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(keys_fops, NULL, keys_set, "%llu\n");

static int unplugged_set(void *data, u64 value)
{
	struct sim_chip *chip = data;

	guard(raw_spinlock_irqsave)(&chip->board->lock);

	chip->unplugged = value;
	sim_chip_scramble(chip);
	if (chip->model->rom)
		sim_matrix_scramble(chip, true);
	sim_keypad_run(chip);
	sim_board_update_do(chip->board);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(unplugged_fops, NULL, unplugged_set, "%llu\n");

static int fault_set(void *board, u64 value)
{
	sim_board_set_fault(board, value);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(fault_fops, NULL, fault_set, "%llu\n");

static int seed_set(void *board, u64 value)
{
	sim_board_seed(board, value);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(seed_fops, NULL, seed_set, "%llu\n");

#define SIM_NUMBER(name, member) { name, offsetof(struct sim_chip, member) }

static const struct {
	const char *name;
	size_t offset;
} sim_numbers[] = {
	SIM_NUMBER("all_segments", latches.all_segments),
	SIM_NUMBER("always_rescan", keypad.always_rescan),
	SIM_NUMBER("analog", latches.analog),
	SIM_NUMBER("bit_ns", bit_ns),
	SIM_NUMBER("blinking", matrix.blinking),
	SIM_NUMBER("contrast", latches.contrast),
	SIM_NUMBER("contrast_on", latches.contrast_on),
	SIM_NUMBER("dead_lines", latches.dead_lines),
	SIM_NUMBER("dimmer", latches.dimmer),
	SIM_NUMBER("diodes", keypad.diodes),
	SIM_NUMBER("frames", frames),
	SIM_NUMBER("grids", latches.grids),
	SIM_NUMBER("half_bias", latches.half_bias),
	SIM_NUMBER("in1", tuner.in1),
	SIM_NUMBER("in2", tuner.in2),
	SIM_NUMBER("key_pins", latches.key_pins),
	SIM_NUMBER("khz", tuner.khz),
	SIM_NUMBER("low_current", latches.low_current),
	SIM_NUMBER("off", latches.off),
	SIM_NUMBER("oscillator_hz", keypad.hz),
	SIM_NUMBER("pictures", pictures),
	SIM_NUMBER("ports", latches.ports),
	SIM_NUMBER("reads", reads),
	SIM_NUMBER("replay", keypad.replay),
	SIM_NUMBER("saving", latches.saving),
	SIM_NUMBER("sleep", latches.sleep),
	SIM_NUMBER("slow_pictures", slow_pictures),
	SIM_NUMBER("slowest_us", slowest_us),
	SIM_NUMBER("third_duty", latches.third_duty),
	SIM_NUMBER("violations", violations),
};

static void sim_chip_files_add(struct sim_chip *chip, struct dentry *parent)
{
	struct dentry *dir = debugfs_create_dir(chip->name, parent);
	int i;

	debugfs_create_file("lit", 0444, dir, chip, &lit_fops);
	if (chip->model->rom)
		debugfs_create_file("text", 0444, dir, chip, &text_fops);
	debugfs_create_file("pins", 0444, dir, chip, &pins_fops);
	debugfs_create_file("violation", 0444, dir, chip, &violation_fops);
	debugfs_create_file_unsafe("keys", 0200, dir, chip, &keys_fops);
	debugfs_create_file_unsafe("port_levels", 0444, dir, chip, &port_levels_fops);
	debugfs_create_file_unsafe("unplugged", 0200, dir, chip, &unplugged_fops);
	debugfs_create_u64("requested_at", 0444, dir, (u64 *)&chip->keypad.requested_at);
	debugfs_create_u8("address", 0444, dir, (u8 *)&chip->model->address);
	for (i = 0; i < ARRAY_SIZE(sim_numbers); i++)
		debugfs_create_u32(sim_numbers[i].name, 0644, dir,
				   (void *)chip + sim_numbers[i].offset);
}

void sim_files_add(struct sim_board *board, struct dentry *root, const char *name)
{
	unsigned int i;

	board->dir = debugfs_create_dir(name, root);
	debugfs_create_file_unsafe("fault", 0200, board->dir, board, &fault_fops);
	debugfs_create_file_unsafe("seed", 0200, board->dir, board, &seed_fops);
	debugfs_create_u32("do_driven", 0644, board->dir, &board->do_driven);
	debugfs_create_u32("wiring", 0644, board->dir, &board->wiring);
	debugfs_create_u32("flushes", 0644, board->dir, &board->flushes);
	debugfs_create_u32("irqs", 0644, board->dir, &board->irqs);
	debugfs_create_u32("writes", 0644, board->dir, &board->writes);
	for (i = 0; i < board->num_chips; i++)
		sim_chip_files_add(&board->chips[i], board->dir);
}
