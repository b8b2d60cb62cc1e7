/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_CHARDEV_H
#define _CCB_CHARDEV_H

struct ccb_line;

int devm_ccb_chardev_add(struct ccb_line *line, unsigned int id);

#endif /* _CCB_CHARDEV_H */
