/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SETTINGS_H
#define _CCB_SETTINGS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "chips.h"
#include "fields.h"

struct ccb_layout;

/**
 * struct ccb_settings - what the chip's table and its node say; constant after probe
 * @ccb: the chip
 * @chip: its table, as the node has completed it
 * @features: bit n is set if the layout at probe had control field n
 * @initial: each field's first value
 * @max: and its highest
 * @num_ports: pins that are ports
 * @custom: the node has its own layout
 * @whole_pictures: every frame is to be sent whenever one changes
 */
struct ccb_settings {
	struct ccb_device *ccb;
	struct ccb_chip chip;
	unsigned long features;
	u16 initial[CCB_MAX_FIELDS];
	u16 max[CCB_MAX_FIELDS];
	unsigned int num_ports;
	bool custom;
	bool whole_pictures;
};

static inline bool ccb_has(const struct ccb_settings *settings, unsigned int field)
{
	return settings->features & BIT(field);
}

/* The D numbers up to this one belong to pins that are ports. */
static inline unsigned int ccb_last_port_segment(const struct ccb_settings *settings)
{
	return settings->num_ports * settings->chip.commons;
}

/* The D number that sets the level of a port, counted from 0, unless the chip has PC. */
static inline unsigned int ccb_port_segment(const struct ccb_settings *settings, unsigned int port)
{
	return port * settings->chip.commons + 1;
}

void ccb_settings_describe(struct ccb_device *ccb, struct ccb_config *config);
struct ccb_layout *ccb_settings_read(struct ccb_settings *settings, struct ccb_device *ccb);
const char *ccb_settings_fit_layout(const struct ccb_settings *settings, struct ccb_layout *layout);

#endif /* _CCB_SETTINGS_H */
