// SPDX-License-Identifier: GPL-2.0
/* The key matrix: translates the chip's key data into input events. */

#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/input.h>
#include <linux/input/ccb-keys.h>
#include <linux/input/matrix_keypad.h>
#include <linux/log2.h>
#include <linux/property.h>

#include "keymap.h"

#define CCB_NUM_KEYS	(CCB_KEYS_ROWS * CCB_KEYS_COLS)
#define CCB_KEYMAP	"linux,keymap"

/*
 * Read linux,keymap into @map, and return the number of entries or an error code. This checks
 * for invalid key codes and duplicates, which matrix_keypad_build_keymap() would accept.
 */
static int ccb_keymap_read(struct device *dev, u32 *map, unsigned int first_row)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	int i, count = device_property_count_u32(dev, CCB_KEYMAP);
	unsigned long seen = 0;

	if (count <= 0 || count > CCB_NUM_KEYS ||
	    device_property_read_u32_array(dev, CCB_KEYMAP, map, count))
		return ccb_property_error(dev, node, CCB_KEYMAP, "needs 1 to %u cells",
					  CCB_NUM_KEYS);

	for (i = 0; i < count; i++) {
		unsigned int row = KEY_ROW(map[i]), col = KEY_COL(map[i]);
		const char *cause = NULL;

		if (row >= CCB_KEYS_ROWS || col >= CCB_KEYS_COLS)
			cause = "is outside rows 0..5 and columns 0..4";
		else if (row < first_row)
			cause = "is on a row that onnn,keys makes a segment pin";
		else if (KEY_VAL(map[i]) > KEY_MAX)
			cause = "has a key code above KEY_MAX";
		else if (__test_and_set_bit(row * CCB_KEYS_COLS + col, &seen))
			cause = "maps a key a second time";
		if (cause)
			return ccb_property_error(dev, node, CCB_KEYMAP, "0x%08x %s", map[i],
						  cause);
	}

	return count;
}

int ccb_keymap_build(struct device *dev, struct input_dev *input, unsigned int first_row)
{
	u32 map[CCB_NUM_KEYS];
	struct matrix_keymap_data data = { .keymap = map };
	unsigned int key;
	int count = 0;

	if (device_property_present(dev, CCB_KEYMAP)) {
		count = ccb_keymap_read(dev, map, first_row);
		if (count < 0)
			return count;
	} else {
		for (key = first_row * CCB_KEYS_COLS; key < CCB_NUM_KEYS; key++)
			map[count++] = KEY(key / CCB_KEYS_COLS, key % CCB_KEYS_COLS,
					   BTN_TRIGGER_HAPPY1 + key);
	}
	data.keymap_size = count;

	input_set_capability(input, EV_MSC, MSC_SCAN);

	return matrix_keypad_build_keymap(&data, NULL, CCB_KEYS_ROWS, CCB_KEYS_COLS, NULL, input);
}

void ccb_keymap_report(struct input_dev *input, u32 before, u32 after)
{
	const unsigned short *codes = input->keycode;
	unsigned long changed = before ^ after;
	unsigned int key, scan;

	if (!changed)
		return;

	for_each_set_bit(key, &changed, CCB_NUM_KEYS) {
		scan = MATRIX_SCAN_CODE(key / CCB_KEYS_COLS, key % CCB_KEYS_COLS,
					order_base_2(CCB_KEYS_COLS));
		input_event(input, EV_MSC, MSC_SCAN, scan);
		input_report_key(input, codes[scan], after & BIT(key));
	}
	input_sync(input);
}

/*
 * Return the keys that may be ghosts. In a matrix without diodes, pressing three corners of a
 * rectangle makes the fourth look pressed, so no corner of a rectangle can be trusted.
 */
u32 ccb_keymap_ambiguous(u32 down)
{
	u32 ambiguous = 0, shared;
	unsigned int a, b;

	for (a = 0; a < CCB_NUM_KEYS; a += CCB_KEYS_COLS) {
		for (b = 0; b < a; b += CCB_KEYS_COLS) {
			shared = (down >> a) & (down >> b) & GENMASK(CCB_KEYS_COLS - 1, 0);
			if (hweight32(shared) > 1)
				ambiguous |= shared << a | shared << b;
		}
	}

	return ambiguous;
}
