/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM ccb

#if !defined(_CCB_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define _CCB_TRACE_H

#include <linux/bitops.h>
#include <linux/ccb-controller.h>
#include <linux/tracepoint.h>

TRACE_EVENT(ccb_transfer,
	TP_PROTO(int bus, const struct ccb_transfer *xfer, int ret),
	TP_ARGS(bus, xfer, ret),

	TP_STRUCT__entry(
		__field(int, bus)
		__field(int, ret)
		__field(unsigned int, len)
		__field(u8, ce)
		__field(u8, addr)
		__field(bool, read)
		__dynamic_array(u8, data, BITS_TO_BYTES(xfer->len))
	),

	TP_fast_assign(
		__entry->bus = bus;
		__entry->ret = ret;
		__entry->len = xfer->len;
		__entry->ce = xfer->ce;
		__entry->addr = xfer->addr;
		__entry->read = xfer->rx;
		memcpy(__get_dynamic_array(data), xfer->rx ?: xfer->tx, BITS_TO_BYTES(xfer->len));
	),

	TP_printk("ccb%d-%u-%02x %s bits=%u ret=%d [%s]",
		  __entry->bus, __entry->ce, __entry->addr, __entry->read ? "read" : "write",
		  __entry->len, __entry->ret,
		  __print_hex(__get_dynamic_array(data), __get_dynamic_array_len(data)))
);

#endif /* _CCB_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
