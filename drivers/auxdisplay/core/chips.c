// SPDX-License-Identifier: GPL-2.0
/* The supported segment display chips. Documentation/reference/chips.rst gives the sources. */

#include <linux/module.h>

#include "chips.h"

/* Macros to list the bits of each frame, in the order in which they are sent. */
#define D(from, to)	{ from, (to) - (from) + 1, CCB_FIELD_D }	/* display data */
#define FIELD(name, n)	{ 0, n, CCB_FIELD_##name }			/* an n-bit field */
#define NTH(name, n)	{ n, 1, CCB_FIELD_##name }			/* bit n of a field */
#define FLAG(name)	NTH(name, 0)					/* a one-bit field */
#define NOT(name)	{ 0, 1, CCB_FIELD_##name, .invert = true }	/* FLAG(), inverted */
#define ZEROS(n)	{ 0, n, CCB_FIELD_FIXED }
#define _0		ZEROS(1)
#define _1		NOT(FIXED)
#define END		{ }
#define LAYOUT(...)	((const struct ccb_token []) { __VA_ARGS__, END })

/* The time until DO is valid: the chip's output delay plus the signal's rise time. */
#define CCB_DO_NS	(1500 + 1500)

#define CCB_LCD_KEYS	{ .scan_cycles = 800, .min_hz = 25000, .max_hz = 100000 }

/* The four VFD drivers. Their frame layouts are provisional: the order of the bits is a guess. */

static const struct ccb_chip lc7573 = {
	.name = "LC7573", .addr = 0x40, .segments = 38, .provisional = true,
	.frames = LAYOUT(NTH(M, 0), FIELD(DM, 10), D(1, 38), ZEROS(6), NTH(T, 0), END),
	.bus = { .min_ns = 500, .short_addr = true },
};

static const struct ccb_chip lc7574 = {
	.name = "LC7574", .addr = 0x50, .segments = 74, .provisional = true,
	.frames = LAYOUT(NTH(M, 0), FIELD(DM, 10), D(1, 74), ZEROS(6), NTH(T, 0), END),
	.bus = { .min_ns = 500, .short_addr = true },
};

static const struct ccb_chip lc75725 = {
	.name = "LC75725", .addr = 0x6e, .segments = 473, .provisional = true,
	.dimmer_max = 992, .grid_segments = 43,
	/* The first frame may be 24 or 48 bits long, so send DM and GN in each 24-bit half. */
	.frames = LAYOUT(FIELD(DM, 10), FIELD(GN, 4), ZEROS(10), FIELD(DM, 10), FIELD(GN, 4),
			 ZEROS(6), _0, _0, _0, _0, END,
			 D(1, 43), _0, _0, _0, _0, _1, END,
			 D(44, 86), _0, _0, _0, _1, _0, END,
			 D(87, 129), _0, _0, _0, _1, _1, END,
			 D(130, 172), _0, _0, _1, _0, _0, END,
			 D(173, 215), _0, _0, _1, _0, _1, END,
			 D(216, 258), _0, _0, _1, _1, _0, END,
			 D(259, 301), _0, _0, _1, _1, _1, END,
			 D(302, 344), _0, _1, _0, _0, _0, END,
			 D(345, 387), _0, _1, _0, _0, _1, END,
			 D(388, 430), _0, _1, _0, _1, _0, END,
			 D(431, 473), _0, _1, _0, _1, _1, END),
	.bus = { .min_ns = 500 },
};

static const struct ccb_chip lc75742 = {
	.name = "LC75742", .addr = 0x8e, .segments = 82, .provisional = true,
	.frames = LAYOUT(D(1, 41), ZEROS(10), NTH(S, 0), NTH(S, 1), FIELD(DM, 10), _0, END,
			 D(42, 82), ZEROS(22), _1, END),
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x8f },
	.keys = { .scan_cycles = 25600, .min_hz = 400000, .max_hz = 3000000 },
};

/* The LCD drivers. */

static const struct ccb_chip lc75808 = {
	.name = "LC75808", .addr = 0x42, .segments = 480,
	.contrast_max = 10,
	.frames = LAYOUT(D(1, 120), ZEROS(5), _0, _0, _0, END,
			 D(121, 240), ZEROS(5), _0, _0, _1, END,
			 D(241, 360), ZEROS(5), _0, _1, _0, END,
			 D(361, 480), ZEROS(5), _0, _1, _1, END,
			 FIELD(KC, 6), FIELD(PC, 4), FIELD(CT, 4), FLAG(CTC), FLAG(SC), FLAG(SP),
			 NTH(DTN, 0), NTH(DTN, 1), _0, _0, _1, _0, _0, END),
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.keys = CCB_LCD_KEYS,
};

/* This layout is for 1/2 duty. The timing is unknown; 200 kHz is reported to work. */
static const struct ccb_chip lc7582 = {
	.name = "LC7582", .addr = 0x00, .segments = 104,
	.frames = LAYOUT(D(1, 52), _0, _1, _0, _0, END,
			 D(53, 104), _0, _0, _0, _1, END),
	.bus = { .min_ns = 2500, .no_addr = true },
};

static const struct ccb_chip lc75823 = {
	.name = "LC75823", .addr = 0x41, .segments = 156, .bus = { .min_ns = 160 },
	.frames = LAYOUT(D(1, 156), NOT(DR), FLAG(SC), FLAG(BU), _0, END),
};

static const struct ccb_chip lc75824 = {
	.name = "LC75824", .addr = 0x41, .segments = 204, .bus = { .min_ns = 160 },
	.port_counts = GENMASK(12, 0), .commons = 4,
	.frames = LAYOUT(D(1, 52), ZEROS(2), FLAG(CU), FIELD(P, 4), FLAG(DR), FLAG(SC), FLAG(BU),
			 _0, _0, END,
			 D(53, 104), ZEROS(10), _0, _1, END,
			 D(105, 156), ZEROS(10), _1, _0, END,
			 D(157, 204), ZEROS(14), _1, _1, END),
};

static const struct ccb_chip lc75826 = {
	.name = "LC75826", .addr = 0x41, .segments = 208, .bus = { .min_ns = 160 },
	.port_counts = GENMASK(8, 0), .commons = 4,
	.frames = LAYOUT(D(1, 52), ZEROS(6), FIELD(P, 4), FLAG(DR), FLAG(DN), FIELD(FCN, 3),
			 FLAG(OC), FLAG(SC), FLAG(BU), _0, _0, END,
			 D(53, 104), ZEROS(18), _0, _1, END,
			 D(105, 152), ZEROS(22), _1, _0, END,
			 D(153, 208), ZEROS(14), _1, _1, END),
};

static const struct ccb_chip lc75847 = {
	.name = "LC75847", .addr = 0x85, .segments = 420, .bus = { .min_ns = 160 },
	.port_counts = GENMASK(8, 0), .commons = 4,
	.frames = LAYOUT(D(1, 108), ZEROS(6), FIELD(P, 4), FIELD(CT, 3), FLAG(DR), FLAG(DT),
			 FLAG(FC), FLAG(SC), FLAG(BU), _0, _0, END,
			 D(109, 212), ZEROS(22), _0, _1, END,
			 D(213, 316), ZEROS(22), _1, _0, END,
			 D(317, 420), ZEROS(22), _1, _1, END),
	.third_duty = LAYOUT(D(1, 108), ZEROS(6), FIELD(P, 4), FIELD(CT, 3), FLAG(DR), FLAG(DT),
			     FLAG(FC), FLAG(SC), FLAG(BU), _0, _0, END,
			     D(109, 213), ZEROS(21), _0, _1, END,
			     D(214, 318), ZEROS(21), _1, _0, END),
};

static const struct ccb_chip lc75853 = {
	.name = "LC75853", .addr = 0x42, .segments = 126,
	.frames = LAYOUT(D(1, 42), ZEROS(4), NTH(S, 0), NTH(S, 1), NTH(K, 0), NTH(K, 1),
			 NTH(P, 0), NTH(P, 1), FLAG(SC), FLAG(DR), _0, _0, END,
			 D(43, 84), ZEROS(12), _0, _1, END,
			 D(85, 126), ZEROS(12), _1, _0, END),
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.keys = CCB_LCD_KEYS,
};

static const struct ccb_chip lc75854 = {
	.name = "LC75854", .addr = 0x42, .segments = 164,
	.port_counts = BIT(0) | BIT(2) | BIT(3) | BIT(4), .commons = 4,
	.frames = LAYOUT(D(1, 44), ZEROS(2), NTH(S, 0), NTH(S, 1), NTH(K, 0), NTH(K, 1),
			 NTH(P, 0), NTH(P, 1), FLAG(SC), FLAG(DR), _0, _0, END,
			 D(45, 84), ZEROS(14), _0, _1, END,
			 D(85, 124), ZEROS(14), _1, _0, END,
			 D(125, 164), ZEROS(14), _1, _1, END),
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.keys = CCB_LCD_KEYS,
};

static const struct ccb_chip lc75874 = {
	.name = "LC75874", .addr = 0x45, .segments = 264, .bus = { .min_ns = 160 },
	.port_counts = GENMASK(8, 0), .commons = 4,
	.frames = LAYOUT(D(1, 68), ZEROS(3), FIELD(P, 4), FLAG(DR), FLAG(SC), FLAG(BU), _0, _0, END,
			 D(69, 136), ZEROS(10), _0, _1, END,
			 D(137, 200), ZEROS(14), _1, _0, END,
			 D(201, 264), ZEROS(14), _1, _1, END),
};

static const struct ccb_chip lc75883 = {
	.name = "LC75883", .addr = 0x42, .segments = 171,
	.port_counts = BIT(0) | BIT(4), .ports_code = 3, .commons = 3,
	.frames = LAYOUT(D(1, 57), ZEROS(5), NTH(S, 0), NTH(S, 1), NTH(K, 0), NTH(K, 1),
			 NTH(P, 0), NTH(P, 1), FLAG(SC), FLAG(DR), _0, _0, END,
			 D(58, 114), ZEROS(13), _0, _1, END,
			 D(115, 171), ZEROS(13), _1, _0, END),
	.bus = { .min_ns = 160, .do_ns = CCB_DO_NS, .read_addr = 0x43 },
	.keys = CCB_LCD_KEYS,
};

/* The defaults for a chip whose frame layout and timing come from the device tree. */
static const struct ccb_chip generic = {
	.name = "CCB display", .segments = CCB_MAX_SEGMENT,
	.port_counts = GENMASK(15, 0), .commons = 4,
	.bus = { .min_ns = 500, .do_ns = CCB_DO_NS },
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
	{ .compatible = "onnn,ccb-display", .data = &generic },
	{ }
};
MODULE_DEVICE_TABLE(of, ccb_segdisp_of_match);
