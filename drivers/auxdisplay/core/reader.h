/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_READER_H
#define _CCB_READER_H

#include <linux/types.h>

#include "bounds.h"

struct device;
struct fwnode_handle;

/**
 * struct ccb_reader - reads the numbers of segments from a chip's nodes
 * @dev: the chip
 * @use: called for each number but 0; logs why the chip cannot light it, and
 *	returns an error code, or 0
 */
struct ccb_reader {
	struct device *dev;
	int (*use)(struct ccb_reader *r, const struct fwnode_handle *node, const char *name,
		   u32 segment);
};

unsigned int ccb_count_children(const struct fwnode_handle *parent);
int ccb_read_cells(struct ccb_reader *r, const struct fwnode_handle *node, const char *name,
		   u32 *cells, int max);
int ccb_read_segments(struct ccb_reader *r, const struct fwnode_handle *node, const char *name,
		      u16 *segments, int max);

#endif /* _CCB_READER_H */
