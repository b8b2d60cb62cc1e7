/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_CHARDEV_H
#define _CCB_CHARDEV_H

struct ccb_chardev;
struct ccb_line;

struct ccb_chardev *ccb_chardev_add(struct ccb_line *line, unsigned int id);
void ccb_chardev_remove(struct ccb_chardev *chardev);

#endif /* _CCB_CHARDEV_H */
