/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations that are written differently on older kernels. ccb-compat.mk sets the flags. */
#ifndef _CCB_COMPAT_H
#define _CCB_COMPAT_H

#include <linux/export.h>
#include <linux/module.h>

#ifdef CCB_LACKS_CONST_BUS
#define CCB_BUS_MAY_BE(qualifier)
#else
#define CCB_BUS_MAY_BE(qualifier)	qualifier
#endif

#ifdef CCB_LACKS_CONST_MATCH
#define CCB_MATCH_MAY_BE(qualifier)
#else
#define CCB_MATCH_MAY_BE(qualifier)	qualifier
#endif

#ifdef CCB_HAVE_BARE_NAMESPACE
#define EXPORT_SYMBOL_CCB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, CCB)
#define CCB_IMPORT_NS(ns)		MODULE_IMPORT_NS(ns)
#else
#define EXPORT_SYMBOL_CCB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, "CCB")
#define CCB_IMPORT_NS(ns)		MODULE_IMPORT_NS(#ns)
#endif

/* Define @name as a gpio_chip.set callback that calls @function, which returns int. */
#ifdef CCB_HAVE_VOID_GPIO_CHIP_SET
#define CCB_DEFINE_GPIO_SET(name, function) \
static void name(struct gpio_chip *gc, unsigned int n, int value) { function(gc, n, value); }
#else
#define CCB_DEFINE_GPIO_SET(name, function) \
static int (* const name)(struct gpio_chip *, unsigned int, int) = function
#endif

#endif /* _CCB_COMPAT_H */
