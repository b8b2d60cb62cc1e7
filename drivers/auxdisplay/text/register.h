/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_REGISTER_H
#define _CCB_REGISTER_H

struct ccb_line;
struct fwnode_handle;

int ccb_line_read_node(struct ccb_line *line, const struct fwnode_handle *node);
int devm_ccb_line_register(struct ccb_line *line);

#endif /* _CCB_REGISTER_H */
