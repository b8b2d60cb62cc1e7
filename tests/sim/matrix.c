// SPDX-License-Identifier: GPL-2.0
/* The LC75710, LC75711 and LC75712, after the pages of Sanyo No. 4907. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "sim.h"

#define SIM_RESET_NS	1000

/* Pages 18 to 20, two columns to a line, as far as any pattern is defined. */
#define SIM_UNDEFINED	"��������������������������������"
#define SIM_SIGNS	" !\"#$%&'()*+,-./0123456789:;<=>?"
#define SIM_CAPITALS	"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_"
#define SIM_SMALL	"`abcdefghijklmnopqrstuvwxyz{|}→←"
#define SIM_KANA_A	" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
#define SIM_KANA_C	"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"

#define SIM_EUROPE_2	" !\"#¤%&'()*+,-./0123456789:;<=>?"
#define SIM_EUROPE_4	"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
#define SIM_EUROPE_6	"‖abcdefghijklmnopqrstuvwxyz{|}‾■"
#define SIM_LC75711_8	"áàéèíìóòúùÑÇŞß¡ĲâäêëîïôöûüñçşğıÄ"
#define SIM_LC75711_A	"ªαÖÅĞěňÆπŒ£$←↑→↓ºØãå±İńæµ¿÷œøΩΣ§"
#define SIM_LC75712_8	"áàéèíìóòúùÑÇπß¡ĲÄäËëÏïÖöÜüñç±µ¿ĳ"
#define SIM_LC75712_A	"ÁÀÉÈÍÌÓÒÚÙ£$←↑→↓ÃãÅåÆæŒœÕõ÷°Øø∓§"

const char sim_rom_lc75710[] = SIM_SIGNS SIM_CAPITALS SIM_SMALL SIM_UNDEFINED SIM_KANA_A SIM_KANA_C;
const char sim_rom_lc75711[] = SIM_EUROPE_2 SIM_EUROPE_4 SIM_EUROPE_6 SIM_LC75711_8 SIM_LC75711_A;
const char sim_rom_lc75712[] = SIM_EUROPE_2 SIM_EUROPE_4 SIM_EUROPE_6 SIM_LC75712_8 SIM_LC75712_A;

/* The upper four bits of an instruction. */
enum {
	SIM_ON_OFF = 1, SIM_SHIFT, SIM_GRID_LOAD, SIM_SET_AC, SIM_INTENSITY, SIM_DCRAM, SIM_ADRAM,
	SIM_CGRAM, SIM_BLINK = 10, SIM_BLINK_MDATA,
};

/* D(high) down to D(low). */
static u64 field(const struct sim_chip *chip, int high, int low)
{
	u64 value = 0;

	while (high >= low)
		value = value << 1 | chip->bits[high--];

	return value;
}

static bool sim_level(const struct sim_chip *chip, unsigned int pin)
{
	return chip->board->level[pin];
}

/*
 * Page 7: all is undefined, and only a reset switches the display off. The example on
 * page 17 counts on it to clear the address counter too. A pin that is tied has a
 * capacitor, and so resets the chip whenever power comes.
 */
void sim_matrix_scramble(struct sim_chip *chip, bool glitch)
{
	struct sim_matrix *m = &chip->matrix;
	bool reset = chip->blank_pin == SIM_TIED || !sim_level(chip, chip->blank_pin);

	sim_random_bytes(chip->board, m, offsetof(struct sim_matrix, recent));
	chip->latches.dimmer = sim_random(chip->board) % 256;
	m->grids = m->grids % 16 + 1;
	m->blinking |= 1;
	m->recent = 0;
	m->written = 0;
	m->glitched = glitch;
	if (reset) {
		m->on = false;
		m->dcram_at = 0;
		m->adram_at = 0;
	}
}

/*
 * Check a change of a supply or of RES against the power sequence on page 15. VDD and RES act on
 * the logic, so they must wait for any instruction. VFL feeds only the outputs, so it must wait
 * only for the instruction that switches the display off.
 */
void sim_matrix_power_edge(struct sim_chip *chip, unsigned int pin, bool level)
{
	bool driven = chip->drive_pin != SIM_TIED && sim_level(chip, chip->drive_pin);
	struct sim_matrix *m = &chip->matrix;

	if (chip->unplugged)
		return;
	if (pin != chip->drive_pin && sim_now() < m->busy_until)
		sim_violation(chip, "VDD or RES moved during an instruction");

	if (pin == chip->drive_pin) {
		if (level && !sim_level(chip, chip->vdd_pin))
			sim_violation(chip, "VFL came before VDD");
		if ((m->on && !m->glitched) || sim_now() < m->dark_at)
			sim_violation(chip, "VFL was switched with the display on");
	} else if (pin == chip->vdd_pin || !level) {
		if (pin == chip->vdd_pin && driven)
			sim_violation(chip, "VDD was switched under VFL");
		if (pin == chip->vdd_pin && level && chip->blank_pin != SIM_TIED &&
		    sim_level(chip, chip->blank_pin))
			sim_violation(chip, "VDD came without a reset");
		sim_chip_scramble(chip);
		m->reset_at = sim_now();
	} else if (!sim_level(chip, chip->vdd_pin) || sim_now() - m->reset_at < SIM_RESET_NS) {
		sim_violation(chip, "the reset was too short");
	}
}

static void sim_matrix_switch(struct sim_chip *chip)
{
	struct sim_matrix *m = &chip->matrix;
	u32 grid;

	m->characters_on = chip->bits[18];
	m->extras_on = chip->bits[17];
	m->on = chip->bits[16];
	m->grids_on = field(chip, 15, 0);
	if (!m->on || m->glitched)
		return;

	if (m->recent != (SIM_GRID_LOAD << 4 | SIM_INTENSITY))
		sim_violation(chip, "the display came on, but not behind grids and intensity");
	if (!sim_level(chip, chip->drive_pin))
		sim_violation(chip, "the display came on before VFL");
	for (grid = 0; grid < m->grids; grid++) {
		if (!(m->written >> (m->dcram_at + grid) % 64 & 1))
			sim_violation(chip, "the display came on before its characters");
	}
}

/* Pages 9 to 14. Returns false for what is no instruction. */
static bool sim_matrix_execute(struct sim_chip *chip, u32 code)
{
	struct sim_matrix *m = &chip->matrix;
	int step = chip->bits[16] ? -1 : 1;

	switch (code) {
	case SIM_ON_OFF:
		sim_matrix_switch(chip);
		return true;
	case SIM_SHIFT:
		m->dcram_at += step * chip->bits[18];
		m->adram_at += step * chip->bits[17];
		return true;
	case SIM_GRID_LOAD:
		m->grids = field(chip, 19, 16) ?: 16;
		return true;
	case SIM_SET_AC:
		m->adram_at = field(chip, 19, 16);
		m->dcram_at = field(chip, 13, 8);
		return true;
	case SIM_INTENSITY:
		chip->latches.dimmer = field(chip, 15, 8);
		return true;
	case SIM_DCRAM:
		m->dcram[field(chip, 13, 8)] = field(chip, 7, 0);
		m->written |= BIT_ULL(field(chip, 13, 8));
		return true;
	case SIM_ADRAM:
		m->adram[field(chip, 19, 16)] = field(chip, 15, 8);
		return true;
	case SIM_CGRAM:
		if (field(chip, 47, 43))
			return false;
		m->cgram[field(chip, 42, 40)] = field(chip, 34, 0);
		return true;
	case SIM_BLINK:
	case SIM_BLINK_MDATA:
		m->blinking = field(chip, 20, 19) && field(chip, 18, 16) ? field(chip, 15, 0) : 0;
		return true;
	default:
		return false;
	}
}

int sim_matrix_latch(struct sim_chip *chip)
{
	struct sim_matrix *m = &chip->matrix;
	bool was_on = m->on;
	u32 code;

	if (chip->count != 24 && chip->count != 56)
		return -1;
	code = field(chip, chip->count - 1, chip->count - 4);
	if (chip->count != (code == SIM_CGRAM ? 56 : 24))
		return -1;

	if (!sim_level(chip, chip->blank_pin)) {
		sim_violation(chip, "an instruction came during the reset");
		return 0;
	}
	if (chip->address_at[0] < m->busy_until) {
		sim_violation(chip, "an instruction came before the last had been executed");
		return 0;
	}
	if (!sim_matrix_execute(chip, code))
		return -1;

	/* 18 us at 2.7 MHz. */
	if (code != SIM_GRID_LOAD && code != SIM_INTENSITY)
		m->busy_until = sim_now() + div_u64(18000 * 2700000ULL, chip->keypad.hz ?: 1);
	if (was_on && !m->on)
		m->dark_at = m->busy_until;
	m->recent = m->recent << 4 | code;

	return 0;
}

/* From 0 for G1. */
static bool sim_grid_glows(const struct sim_chip *chip, u32 grid)
{
	const struct sim_matrix *m = &chip->matrix;

	return sim_chip_powered(chip) && sim_level(chip, chip->drive_pin) && m->on &&
	       m->grids_on >> grid & 1;
}

/* AAn of a grid is 8 (grid - 1) + n. Page 5: AA8 is also G12, and so on to AA4 and G16. */
void sim_matrix_glass(const struct sim_chip *chip, unsigned long *lit)
{
	const struct sim_matrix *m = &chip->matrix;
	u32 grid, n;

	bitmap_zero(lit, SIM_MEMORY);
	for (grid = 0; grid < m->grids && m->extras_on; grid++) {
		for (n = 1; n <= 8 && 20 - n > m->grids && sim_grid_glows(chip, grid); n++)
			__assign_bit(8 * grid + n, lit,
				     m->adram[(m->adram_at + grid) % 16] >> (n - 1) & 1);
	}
}

static void sim_show_code(const struct sim_chip *chip, struct seq_file *file, u8 code)
{
	const char *c = code < 0x20 ? "" : chip->model->rom;
	int i;

	if (code < 8) {
		for (i = 0; i < 35; i++)
			seq_printf(file, "%s%d", i % 5 ? "" : i ? " " : "⟦",
				   (int)(chip->matrix.cgram[code] >> i & 1));
		seq_puts(file, "⟧");
		return;
	}

	for (i = 0x20; *c && i < code; i += (*c & 0xc0) != 0x80)
		c++;
	if (!*c)
		c = "�";
	do {
		seq_putc(file, *c++);
	} while ((*c & 0xc0) == 0x80);
}

/* The digits from the left; one from the CGRAM as its rows, in double brackets. */
void sim_matrix_show(const struct sim_chip *chip, struct seq_file *file)
{
	const struct sim_matrix *m = &chip->matrix;
	u32 i, grid;

	for (i = 0; i < m->grids; i++) {
		grid = m->reversed ? i : m->grids - 1 - i;
		if (sim_grid_glows(chip, grid) && m->characters_on)
			sim_show_code(chip, file, m->dcram[(m->dcram_at + grid) % 64]);
		else
			seq_putc(file, ' ');
	}
	seq_putc(file, '\n');
}
