/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_FIELDS_H
#define _CCB_FIELDS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "image.h"

/* Field n takes its value from control n of the picture. */
#define CCB_MAX_FIELDS	CCB_MAX_CONTROLS

/* The control fields that the code has to know. The others are only rows of the table. */
enum ccb_field_id {
	CCB_FIELD_DM = CCB_CONTROL_DIMMER,
	CCB_FIELD_GN,
	CCB_FIELD_S,
	CCB_FIELD_K,
	CCB_FIELD_P,
	CCB_FIELD_PC,
	CCB_FIELD_SC,
	CCB_FIELD_BU,
	CCB_FIELD_SP,
	CCB_FIELD_KC,
	CCB_FIELD_CT,
	CCB_FIELD_CTC,
	CCB_FIELD_DT,
};

/**
 * struct ccb_field - a setting that frames carry beside the display data
 * @token: its name in the frame notation; a single bit and numbered ones may share it
 * @bits: how many there are; 0 for a single bit that has no number
 * @base: the number of the first
 * @any_width: a chip may have fewer of them
 * @msb_first: bit 0 is the most significant
 * @never_all_ones: the highest value is illegal
 * @converted: @property is not the field's value, and settings.c works that out
 * @initial: the value without @property
 * @property: sets it in the device tree; a boolean for a field of one bit
 * @attribute: sets it through sysfs
 * @max_attribute: shows its highest value
 * @names: what @attribute calls the values, if not by numbers
 */
struct ccb_field {
	const char *token;
	u8 bits;
	u8 base;
	bool any_width;
	bool msb_first;
	bool never_all_ones;
	bool converted;
	u16 initial;
	const char *property;
	const char *attribute;
	const char *max_attribute;
	const char *names[4];
};

extern const struct ccb_field ccb_fields[CCB_MAX_FIELDS];

#define ccb_for_each_field(id) \
	for ((id) = 0; (id) < CCB_MAX_FIELDS && ccb_fields[id].token; (id)++)

/* The highest value of a field that has @width bits on this chip. */
static inline unsigned int ccb_field_max(unsigned int id, unsigned int width)
{
	return BIT(width) - 1 - (ccb_fields[id].never_all_ones && width > 1);
}

#endif /* _CCB_FIELDS_H */
