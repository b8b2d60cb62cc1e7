// SPDX-License-Identifier: GPL-2.0
/* The chips, as tables. Documentation/chips/ gives the evidence for each. */

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "chips.h"
#include "../layouts/notation.h"

/* DO's delay and rise time. */
#define CCB_DO_NS	(1500 + 1500)

#define CCB_LCD_KEYS	{ .scan_cycles = 800, .min_hz = 25000, .max_hz = 100000 }

/* The four VFD drivers. Their layouts are provisional: the positions are guesses. */

static const struct ccb_chip lc7573 = {
	.name = "LC7573",
	.frames = "M0 DM0-DM9 D1-D38 0*6 T0",
	.provisional = true,
	.addr = 0x40,
	.bus = { .min_ns = 500, .short_addr = true },
	.segments = 38,
};

static const struct ccb_chip lc7574 = {
	.name = "LC7574",
	.frames = "M0 DM0-DM9 D1-D74 0*6 T0",
	.provisional = true,
	.addr = 0x50,
	.bus = { .min_ns = 500, .short_addr = true },
	.segments = 74,
};

static const struct ccb_chip lc75725 = {
	.name = "LC75725",
	/* Twice, so that a chip whose control frame has 24 bits finds them at either end. */
	.frames = "DM0-DM9 GN0-GN3 0*10 DM0-DM9 GN0-GN3 0*6 0 0 0 0;"
		  "D1-D43    0 0 0 0 1;"
		  "D44-D86   0 0 0 1 0;"
		  "D87-D129  0 0 0 1 1;"
		  "D130-D172 0 0 1 0 0;"
		  "D173-D215 0 0 1 0 1;"
		  "D216-D258 0 0 1 1 0;"
		  "D259-D301 0 0 1 1 1;"
		  "D302-D344 0 1 0 0 0;"
		  "D345-D387 0 1 0 0 1;"
		  "D388-D430 0 1 0 1 0;"
		  "D431-D473 0 1 0 1 1",
	.provisional = true,
	.addr = 0x6e,
	.bus = { .min_ns = 500 },
	.segments = 473,
	.dimmer_max = 992,
	.grid_segments = 43,
};

static const struct ccb_chip lc75742 = {
	.name = "LC75742",
	.frames = "D1-D41  0*10 S0 S1 DM0-DM9 0;"
		  "D42-D82 0*22 1",
	.provisional = true,
	.addr = 0x8e,
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x8f },
	.segments = 82,
	.keys = { .scan_cycles = 25600, .min_hz = 400000, .max_hz = 3000000 },
};

/* The LCD drivers. */

static const struct ccb_chip lc75808 = {
	.name = "LC75808",
	.frames = "D1-D120   0*5 0 0 0;"
		  "D121-D240 0*5 0 0 1;"
		  "D241-D360 0*5 0 1 0;"
		  "D361-D480 0*5 0 1 1;"
		  "KC1-KC6 PC1-PC4 CT0-CT3 CTC SC SP DT1 DT2 0 0 1 0 0",
	.addr = 0x42,
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.segments = 480,
	.contrast_max = 10,
	.keys = CCB_LCD_KEYS,
};

/* At 1/2 duty. Its timing is not known, so it gets the 200 kHz that work on a real one. */
static const struct ccb_chip lc7582 = {
	.name = "LC7582",
	.frames = "D1-D52   0 1 0 0;"
		  "D53-D104 0 0 0 1",
	.addr = 0x00,
	.bus = { .min_ns = 2500, .no_addr = true },
	.segments = 104,
};

static const struct ccb_chip lc75823 = {
	.name = "LC75823",
	.frames = "D1-D156 !DR SC BU 0",
	.addr = 0x41,
	.bus = { .min_ns = 160 },
	.segments = 156,
};

static const struct ccb_chip lc75824 = {
	.name = "LC75824",
	.frames = "D1-D52    0*2 CU P0-P3 DR SC BU 0 0;"
		  "D53-D104  0*10 0 1;"
		  "D105-D156 0*10 1 0;"
		  "D157-D204 0*14 1 1",
	.addr = 0x41,
	.bus = { .min_ns = 160 },
	.segments = 204,
	.port_counts = GENMASK(12, 0),
	.commons = 4,
};

static const struct ccb_chip lc75826 = {
	.name = "LC75826",
	.frames = "D1-D52    0*6 P0-P3 DR DN FC0-FC2 OC SC BU 0 0;"
		  "D53-D104  0*18 0 1;"
		  "D105-D152 0*22 1 0;"
		  "D153-D208 0*14 1 1",
	.addr = 0x41,
	.bus = { .min_ns = 160 },
	.segments = 208,
	.port_counts = GENMASK(8, 0),
	.commons = 4,
};

static const struct ccb_chip lc75847 = {
	.name = "LC75847",
	.frames = "D1-D108   0*6 P0-P3 CT0-CT2 DR DT FC SC BU 0 0;"
		  "D109-D212 0*22 0 1;"
		  "D213-D316 0*22 1 0;"
		  "D317-D420 0*22 1 1",
	.third_duty = "D1-D108   0*6 P0-P3 CT0-CT2 DR DT FC SC BU 0 0;"
		      "D109-D213 0*21 0 1;"
		      "D214-D318 0*21 1 0",
	.addr = 0x85,
	.bus = { .min_ns = 160 },
	.segments = 420,
	.port_counts = GENMASK(8, 0),
	.commons = 4,
};

static const struct ccb_chip lc75853 = {
	.name = "LC75853",
	.frames = "D1-D42   0*4 S0 S1 K0 K1 P0 P1 SC DR 0 0;"
		  "D43-D84  0*12 0 1;"
		  "D85-D126 0*12 1 0",
	.addr = 0x42,
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.segments = 126,
	.keys = CCB_LCD_KEYS,
};

static const struct ccb_chip lc75854 = {
	.name = "LC75854",
	.frames = "D1-D44    0*2 S0 S1 K0 K1 P0 P1 SC DR 0 0;"
		  "D45-D84   0*14 0 1;"
		  "D85-D124  0*14 1 0;"
		  "D125-D164 0*14 1 1",
	.addr = 0x42,
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.segments = 164,
	.port_counts = BIT(0) | BIT(2) | BIT(3) | BIT(4),
	.commons = 4,
	.keys = CCB_LCD_KEYS,
};

static const struct ccb_chip lc75874 = {
	.name = "LC75874",
	.frames = "D1-D68    0*3 P0-P3 DR SC BU 0 0;"
		  "D69-D136  0*10 0 1;"
		  "D137-D200 0*14 1 0;"
		  "D201-D264 0*14 1 1",
	.addr = 0x45,
	.bus = { .min_ns = 160 },
	.segments = 264,
	.port_counts = GENMASK(8, 0),
	.commons = 4,
};

static const struct ccb_chip lc75883 = {
	.name = "LC75883",
	.frames = "D1-D57    0*5 S0 S1 K0 K1 P0 P1 SC DR 0 0;"
		  "D58-D114  0*13 0 1;"
		  "D115-D171 0*13 1 0",
	.addr = 0x42,
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.segments = 171,
	.port_counts = BIT(0) | BIT(4),
	.ports_code = 3,
	.commons = 3,
	.keys = CCB_LCD_KEYS,
};

/* The defaults for a chip that the device tree describes. */
static const struct ccb_chip described = {
	.name = "CCB display",
	.bus = { .min_ns = 500, .do_ns = CCB_DO_NS },
	.segments = CCB_MAX_SEGMENT,
	.port_counts = GENMASK(15, 0),
	.commons = 4,
	.keys = { .scan_cycles = 800, .min_hz = 25000, .max_hz = 3000000 },
};

const struct of_device_id ccb_segdisp_of_match[] = {
	{ .compatible = "onnn,lc7573", .data = &lc7573 },
	{ .compatible = "onnn,lc7574", .data = &lc7574 },
	{ .compatible = "onnn,lc75725", .data = &lc75725 },
	{ .compatible = "onnn,lc75742", .data = &lc75742 },
	{ .compatible = "onnn,lc75808", .data = &lc75808 },
	{ .compatible = "onnn,lc7582", .data = &lc7582 },
	{ .compatible = "onnn,lc75823", .data = &lc75823 },
	{ .compatible = "onnn,lc75824", .data = &lc75824 },
	{ .compatible = "onnn,lc75826", .data = &lc75826 },
	{ .compatible = "onnn,lc75847", .data = &lc75847 },
	{ .compatible = "onnn,lc75853", .data = &lc75853 },
	{ .compatible = "onnn,lc75854", .data = &lc75854 },
	{ .compatible = "onnn,lc75874", .data = &lc75874 },
	{ .compatible = "onnn,lc75883", .data = &lc75883 },
	{ .compatible = "princeton,pt6523", .data = &lc75823 },
	{ .compatible = "princeton,pt6524", .data = &lc75824 },
	{ .compatible = "silan,sc75823", .data = &lc75823 },
	{ .compatible = "onnn,ccb-display", .data = &described },
	{ }
};
MODULE_DEVICE_TABLE(of, ccb_segdisp_of_match);
