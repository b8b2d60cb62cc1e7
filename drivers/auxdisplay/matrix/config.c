// SPDX-License-Identifier: GPL-2.0
/* Reads how a tube is wired to its chip. */

#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/build_bug.h>
#include <linux/ccb.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/property.h>

#include "../core/icons.h"
#include "../core/image.h"
#include "../core/reader.h"
#include "rom.h"
#include "config.h"

struct ccb_matrix_reader {
	struct ccb_reader reader;
	const struct ccb_matrix_config *config;
};

/* What an overlay for a segment chip, or its parameters, may have left. */
static const char *const ccb_matrix_lacks[] = {
	"blank-gpios", "linux,keymap", "onnn,duty", "onnn,frames", "onnn,half-bias", "onnn,ports",
};

static int ccb_matrix_use(struct ccb_reader *r, const struct fwnode_handle *node, const char *name,
			u32 segment)
{
	const struct ccb_matrix_config *config = container_of(r, struct ccb_matrix_reader, reader)->config;
	u32 grid = (segment - 1) / CCB_MATRIX_EXTRAS + 1, n = (segment - 1) % CCB_MATRIX_EXTRAS + 1;

	if (grid > config->grids)
		return ccb_property_error(r->dev, node, name, "%u is on grid %u; there are %u",
					  segment, grid, config->grids);
	if (n > ccb_matrix_extras(config))
		return ccb_property_error(r->dev, node, name,
					  "%u is on AA%u, which is a grid with %u digits",
					  segment, n, config->grids);

	return 0;
}

void ccb_matrix_list_segments(const struct ccb_matrix_config *config, unsigned long *segments)
{
	unsigned int grid;

	bitmap_zero(segments, CCB_SEGMENT_BITS);
	for (grid = 0; grid < config->grids; grid++)
		bitmap_set(segments, grid * CCB_MATRIX_EXTRAS + 1, ccb_matrix_extras(config));
}

int devm_ccb_matrix_read_config(struct ccb_matrix_config *config, struct ccb_icons *icons, struct ccb_device *ccb)
{
	struct ccb_matrix_reader r = { { &ccb->dev, ccb_matrix_use }, config };
	const struct fwnode_handle *node = dev_fwnode(&ccb->dev);
	struct device *dev = &ccb->dev;
	unsigned int i;

	*config = (struct ccb_matrix_config) {
		.ccb = ccb,
		.rom = device_get_match_data(dev),
		.grids = CCB_MATRIX_GRIDS,
		.left_to_right = device_property_read_bool(dev, "onnn,left-to-right"),
		.duty = CCB_MATRIX_MAX_DUTY,
	};

	if (ccb->addr != CCB_MATRIX_ADDR)
		return ccb_property_error(dev, node, "reg", "the %s has address 0x%02x, not 0x%02x",
					  config->rom->name, CCB_MATRIX_ADDR, ccb->addr);

	for (i = 0; i < ARRAY_SIZE(ccb_matrix_lacks); i++) {
		if (device_property_present(dev, ccb_matrix_lacks[i]))
			return ccb_property_error(dev, node, ccb_matrix_lacks[i],
						  "the %s has no such setting", config->rom->name);
	}

	return ccb_property_u32(dev, node, "onnn,digits", 1, CCB_MATRIX_GRIDS, &config->grids) ?:
	       ccb_property_u32(dev, node, "default-brightness", 0, CCB_MATRIX_MAX_DUTY,
				&config->duty) ?:
	       devm_ccb_icons_read(icons, &r.reader);
}
