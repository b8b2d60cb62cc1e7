/* SPDX-License-Identifier: GPL-2.0 */
/* The functions of the bus's optional parts, with stubs for the parts that are off. */
#ifndef _CCB_OPTIONS_H
#define _CCB_OPTIONS_H

#include "internal.h"

/* The arbiter resolves conflicts between chips that share a CE line or DO. */
#ifdef CONFIG_CCB_ARBITRATION
int devm_ccb_arbiter_add(struct ccb_controller *ctlr);
void ccb_arbiter_remove(struct ccb_controller *ctlr);
int ccb_arbiter_probe(struct ccb_device *ccb, const struct ccb_driver *drv);
void ccb_arbiter_unbind(struct ccb_device *ccb);
void ccb_arbiter_forget(const struct ccb_driver *drv);
int ccb_arbiter_setup(struct ccb_device *ccb, const struct ccb_config *config);
void ccb_arbiter_teardown(struct ccb_device *ccb);
void ccb_arbiter_count_read(struct ccb_controller *ctlr, const struct ccb_device *ccb);
int ccb_arbiter_take_do(struct ccb_device *ccb);
u32 ccb_arbiter_address_ns(struct ccb_controller *ctlr, u8 ce);
#else
static inline int devm_ccb_arbiter_add(struct ccb_controller *ctlr) { return 0; }
static inline void ccb_arbiter_remove(struct ccb_controller *ctlr) { }
#define ccb_arbiter_probe(ccb, drv) ((drv)->probe(ccb))
static inline void ccb_arbiter_unbind(struct ccb_device *ccb) { }
static inline void ccb_arbiter_forget(const struct ccb_driver *drv) { }
static inline int ccb_arbiter_setup(struct ccb_device *ccb, const void *config) { return 0; }
static inline void ccb_arbiter_teardown(struct ccb_device *ccb) { }
static inline void ccb_arbiter_count_read(struct ccb_controller *ctlr, const void *ccb) { }
static inline int ccb_arbiter_take_do(struct ccb_device *ccb) { return 0; }
static inline u32 ccb_arbiter_address_ns(struct ccb_controller *ctlr, u8 ce) { return 0; }
#endif

#ifdef CONFIG_CCB_REALTIME
int devm_ccb_realtime_start(struct ccb_controller *ctlr);
void ccb_realtime_throttle(struct ccb_controller *ctlr);
void ccb_realtime_wake(struct ccb_controller *ctlr);
#else
static inline int devm_ccb_realtime_start(struct ccb_controller *ctlr) { return 0; }
static inline void ccb_realtime_throttle(struct ccb_controller *ctlr) { }
static inline void ccb_realtime_wake(struct ccb_controller *ctlr) { }
#endif

#ifdef CONFIG_CCB_TRACE
void ccb_trace_transfer(int bus, const struct ccb_transfer *xfer, int ret);
#else
static inline void ccb_trace_transfer(int bus, const struct ccb_transfer *xfer, int ret) { }
#endif

#endif /* _CCB_OPTIONS_H */
