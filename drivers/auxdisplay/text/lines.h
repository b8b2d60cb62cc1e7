/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_LINES_H
#define _CCB_LINES_H

struct ccb_line;

int devm_ccb_lines_add(struct ccb_line *line);

#endif /* _CCB_LINES_H */
