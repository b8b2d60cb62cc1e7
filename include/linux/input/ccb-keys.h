/* SPDX-License-Identifier: GPL-2.0 */
/* The 6 x 5 key scanner that several CCB display chips have in common. */
#ifndef _LINUX_INPUT_CCB_KEYS_H
#define _LINUX_INPUT_CCB_KEYS_H

#include <linux/ccb-limits.h>
#include <linux/types.h>

struct ccb_device;
struct ccb_keys;

/**
 * struct ccb_keys_config - the description of a chip's key scanner
 * @name: the name of the input device
 * @scan_cycles: oscillator cycles from a key press to the read request
 * @min_hz: the lowest oscillator frequency that the chip allows
 * @max_hz: the highest oscillator frequency
 * @first_row: the first scan line in use; the pins of earlier ones are segment outputs
 */
struct ccb_keys_config {
	const char *name;
	u32 scan_cycles;
	u32 min_hz;
	u32 max_hz;
	u32 first_row;
};

struct ccb_keys *devm_ccb_keys_register(struct ccb_device *ccb,
					const struct ccb_keys_config *config);
void ccb_keys_start(struct ccb_keys *keys);
void ccb_keys_stop(struct ccb_keys *keys, bool wake);

#endif /* _LINUX_INPUT_CCB_KEYS_H */
