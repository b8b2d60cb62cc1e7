// SPDX-License-Identifier: GPL-2.0
/* The control fields. A row is all that a new one needs, to be parsed, set and sent. */

#include "fields.h"

const struct ccb_field ccb_fields[CCB_MAX_FIELDS] = {
	[CCB_FIELD_DM] = {
		.token = "DM", .bits = 10, .any_width = true, .never_all_ones = true,
		/* The datasheets advise against more: unlit segments start to glow. */
		.initial = 992,
		.property = "default-brightness",
	},
	[CCB_FIELD_GN] = {
		.token = "GN", .bits = 4,
		.property = "onnn,grids", .converted = true,
	},
	/* 0 while awake; asleep, the key lines that stay live. */
	[CCB_FIELD_S] = {
		.token = "S", .bits = 2, .msb_first = true, .initial = 3,
		.attribute = "wake_lines", .names = { NULL, "ks6", "ks5-ks6", "all" },
	},
	/* Key lines that are segment pins. */
	[CCB_FIELD_K] = {
		.token = "K", .bits = 2, .msb_first = true,
		.property = "onnn,keys", .converted = true,
	},
	/* Segment pins that are ports. */
	[CCB_FIELD_P] = {
		.token = "P", .bits = 4, .any_width = true, .msb_first = true,
		.property = "onnn,ports", .converted = true,
	},
	/* The levels of the ports. Most chips take them from display data instead. */
	[CCB_FIELD_PC] = {
		.token = "PC", .bits = 4, .base = 1,
		.property = "onnn,ports", .converted = true,
	},
	/* Segments off, power saving, and sleep. */
	[CCB_FIELD_SC] = { .token = "SC" },
	[CCB_FIELD_BU] = { .token = "BU" },
	[CCB_FIELD_SP] = { .token = "SP" },
	/* Each key line that is live. */
	[CCB_FIELD_KC] = { .token = "KC", .bits = 6, .base = 1 },
	/* Steps below the full drive voltage, and the circuit that makes them. */
	[CCB_FIELD_CT] = {
		.token = "CT", .bits = 4, .any_width = true, .never_all_ones = true,
		.property = "onnn,contrast",
		.attribute = "contrast", .max_attribute = "contrast_max",
	},
	[CCB_FIELD_CTC] = { .token = "CTC" },
	/* 1/3 duty. */
	[CCB_FIELD_DT] = { .token = "DT" },
	{
		.token = "M", .bits = 1,
		.property = "onnn,analog-dimmer",
		.attribute = "dimmer_mode", .names = { "digital", "analog" },
	}, {
		.token = "DR",
		.property = "onnn,half-bias",
		.attribute = "bias", .names = { "1/3", "1/2" },
	}, {
		.token = "CU",
		.property = "onnn,low-current",
		.attribute = "low_current",
	},
	/* The last eight segments on, the frame rate, an external clock, and the test bit. */
	{ .token = "DN", .initial = 1 },
	{ .token = "FC", .bits = 3 },
	{ .token = "FC" },
	{ .token = "OC" },
	{ .token = "T", .bits = 1 },
	/* The duty of a dot-matrix chip: 1/8. */
	{ .token = "DT", .bits = 2, .base = 1 },
};
