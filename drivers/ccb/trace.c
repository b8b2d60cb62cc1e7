// SPDX-License-Identifier: GPL-2.0
/* The tracepoint for transfers. */

#include "options.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

void ccb_trace_transfer(int bus, const struct ccb_transfer *xfer, int ret)
{
	trace_ccb_transfer(bus, xfer, ret);
}
