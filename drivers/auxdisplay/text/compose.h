/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_COMPOSE_H
#define _CCB_COMPOSE_H

#include <linux/types.h>

u32 ccb_compose(u32 base, u32 accent);

#endif /* _CCB_COMPOSE_H */
