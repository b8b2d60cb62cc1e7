/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_PORTS_H
#define _CCB_PORTS_H

#include "../core/options.h"

const char *ccb_ports_check_layout(const struct ccb_segdisp *seg, const struct ccb_layout *layout);

#endif /* _CCB_PORTS_H */
