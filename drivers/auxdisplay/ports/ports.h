/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_PORTS_H
#define _CCB_PORTS_H

struct ccb_picture;
struct ccb_settings;

void ccb_ports_lower(void *picture);
int devm_ccb_ports_add(const struct ccb_settings *settings, struct ccb_picture *picture);

#endif /* _CCB_PORTS_H */
