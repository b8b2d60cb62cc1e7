/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Simulated CCB chips on a simulated GPIO controller. They share no code or
 * table with the drivers, and know only what the pins tell them.
 */
#ifndef _SIM_H
#define _SIM_H

#include <linux/bitmap.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>
#include <linux/types.h>

/* Numbered like the pins that the overlays use on a Pi. */
#define SIM_PINS	54
#define SIM_PIN_CL	17
#define SIM_PIN_CE	22
#define SIM_PIN_DO	23
#define SIM_PIN_DI	27
#define SIM_TIED	SIM_PINS

#define SIM_MAX_BITS	512
#define SIM_MEMORY	512
#define SIM_POSTED	8
/* More than there are. */
#define SIM_VIOLATION_KINDS	48

struct hidden;
struct seq_file;
struct sim_chip;

struct sim_model {
	const char *name;
	u8 address;
	u8 address_mask;
	/* 0 if the chip cannot be read. */
	u8 read_address;
	u32 min_ns;
	u32 segments;
	u32 frames;
	/* 0 if it has no keys. */
	u32 scan_cycles;
	u32 typical_hz;
	/* Returns the frame's number, or -1 if it is none of the chip's. */
	int (*latch)(struct sim_chip *chip);
	/* On a dot-matrix chip: what the codes from 0x20 on show, in UTF-8. */
	const char *rom;
};

/* What the chip has latched; all of it is random at power-up. */
struct sim_latches {
	DECLARE_BITMAP(memory, SIM_MEMORY);
	u32 dimmer, analog, grids, half_bias, off, saving, sleep, ports, key_pins;
	u32 low_current, all_segments, contrast, contrast_on, third_duty;
	/* On a chip whose ports have pins of their own. And the key lines that are off. */
	u32 port_bits, dead_lines;
};

/* The rest of a dot-matrix chip's memory and registers. Its blank pin is RES. */
struct sim_matrix {
	u8 dcram[64], adram[16];
	u64 cgram[8];
	u32 dcram_at, adram_at, grids, blinking;
	u32 on, characters_on, extras_on, grids_on;
	/* The codes of the last two instructions, the latest in the lowest four bits. */
	u8 recent;
	/* A bit for each place that has been written since the reset. */
	u64 written;
	/* It has lost power behind its driver's back, so no order can be expected. */
	bool glitched;
	/* The tube has grid 1 on its left. */
	bool reversed;
	u64 busy_until, reset_at;
	/* The time at which the last instruction that switched the display off finishes. */
	u64 dark_at;
};

struct sim_keypad {
	struct hrtimer timer;
	struct hrtimer finger;
	u32 pressed, next_pressed;
	u32 hz, diodes, always_rescan;
	/* If not 0, what the next read puts on DO, clock by clock. */
	u32 replay;
	bool scanning, rescanning, request;
	ktime_t scan_end;
	u32 first_scan;
	u32 data;
	ktime_t requested_at;
};

struct sim_tuner {
	/* The 24 bits of IN1 and of IN2, the first in the lowest place. */
	u32 in1, in2;
	/* Where the oscillator is headed, and when it gets there, if ever. */
	u32 khz;
	ktime_t locks_at;
	/* It has been out of lock since it was last written or read. */
	bool was_unlocked;
};

struct sim_chip {
	struct sim_board *board;
	const struct sim_model *model;
	/* If not NULL, it takes the frames in the model's place. */
	struct hidden *hidden;
	const char *name;
	u32 ce_pin, blank_pin, vdd_pin, drive_pin;
	bool unplugged;
	/* When the drive supply will have gone, on the guest's clock. */
	ktime_t fallen_at;

	u8 address;
	enum { SIM_IDLE, SIM_OTHER, SIM_WRITE, SIM_READ } phase;
	u8 bits[SIM_MAX_BITS];
	u32 count;
	u32 read_shift;
	bool read_level;
	/* On the clock of sim_now(). */
	u64 cl_at, rise_at, di_at, ce_at, do_at, latched_at, payload_at;
	/* For each of the last eight clocks, whether it broke a minimum. */
	u8 rushed;
	/* And when it rose, the earliest first. */
	u64 address_at[8];

	struct sim_latches latches;
	u32 received;
	struct sim_keypad keypad;
	struct sim_matrix matrix;
	struct sim_tuner tuner;

	u32 frames, reads, violations, bit_ns;
	/* The different violations since @violations was 0, in the order in which they came. */
	const char *violation_kinds[SIM_VIOLATION_KINDS];
	unsigned int num_violation_kinds;
	/* From the start of frame 0 to the end of the last, on the guest's clock. */
	ktime_t frame_start, picture_start, frame_end;
	u32 pictures, slow_pictures, slowest_us;
};

enum sim_fault {
	SIM_FAULT_NONE,
	SIM_FAULT_STUCK_LOW,
	SIM_FAULT_SPIKES,
	SIM_FAULT_FLOATING,
	SIM_FAULT_IO_ERROR,
};

struct sim_board {
	struct gpio_chip gc;
	struct dentry *dir;
	bool inverted, posted, never_wakes;
	/* The pin of GPIO line 0. */
	unsigned int first_pin;
	/* Where GPIO 17, 27 and 22 go: 1 is CL, 2 DI and 3 CE. So 213 has the first two crossed. */
	u32 wiring;
	struct irq_work irq_work;
	struct hrtimer noise;
	/* Protects the rest of the board, and its chips. */
	raw_spinlock_t lock;
	/* As the chips see them. */
	bool level[SIM_PINS + 1];
	struct { u8 pin, level; } queue[SIM_POSTED];
	unsigned int queued;
	bool irq_enabled, irq_masked, irq_pending;
	unsigned int irq_type;
	struct rnd_state chance;
	u32 fault, looks, writes, flushes, irqs, do_driven;
	unsigned int num_chips;
	struct sim_chip chips[];
};

/* board.c */
void sim_board_update_do(struct sim_board *board);
void sim_board_set_fault(struct sim_board *board, u32 fault);
void sim_board_seed(struct sim_board *board, u32 seed);
u32 sim_random(struct sim_board *board);
void sim_random_bytes(struct sim_board *board, void *bytes, size_t size);

/* chip.c */
void sim_violation(struct sim_chip *chip, const char *what);
void sim_chip_scramble(struct sim_chip *chip);
void sim_chip_edge(struct sim_chip *chip, unsigned int pin, bool level);
bool sim_chip_powered(const struct sim_chip *chip);
bool sim_chip_complete(const struct sim_chip *chip);
bool sim_chip_do(const struct sim_chip *chip);
void sim_chip_sample_do(struct sim_chip *chip);
void sim_chip_glass(const struct sim_chip *chip, unsigned long *lit);
u32 sim_chip_ports(const struct sim_chip *chip);

/* keypad.c */
void sim_keypad_init(struct sim_chip *chip);
void sim_keypad_exit(struct sim_chip *chip);
void sim_keypad_run(struct sim_chip *chip);

/* matrix.c */
extern const char sim_rom_lc75710[], sim_rom_lc75711[], sim_rom_lc75712[];
int sim_matrix_latch(struct sim_chip *chip);
void sim_matrix_scramble(struct sim_chip *chip, bool glitch);
void sim_matrix_power_edge(struct sim_chip *chip, unsigned int pin, bool level);
void sim_matrix_glass(const struct sim_chip *chip, unsigned long *lit);
void sim_matrix_show(const struct sim_chip *chip, struct seq_file *file);

/* models.c */
const struct sim_model *sim_model_find(const char *name);
int sim_latch(struct sim_chip *chip);

/* tuner.c */
extern const struct sim_model sim_lc72131;
u32 sim_tuner_output(struct sim_chip *chip);
bool sim_tuner_idle_do(const struct sim_chip *chip);

/* files.c */
void sim_files_add(struct sim_board *board, struct dentry *root, const char *name);

/* groups.c */
int sim_groups_add(struct device *dev);

/* clock.c */
u64 sim_now(void);

#endif /* _SIM_H */
