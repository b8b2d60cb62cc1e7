/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For modules that build on all supported kernels: declarations that are written differently on
 * some of them. ccb-compat.mk sets the flags.
 */
#ifndef _CCB_COMPAT_H
#define _CCB_COMPAT_H

#include <linux/export.h>
#include <linux/module.h>

#define CCB_IMPORT_NS(ns)		MODULE_INFO(import_ns, #ns)

#ifdef CCB_HAVE_BARE_NAMESPACE
#define EXPORT_SYMBOL_CCB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, CCB)
#else
#define EXPORT_SYMBOL_CCB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, "CCB")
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
