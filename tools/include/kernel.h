/* SPDX-License-Identifier: GPL-2.0 */
/*
 * As much of the kernel as the drivers' tables, parsers and fonts need to build in a program.
 * It is included ahead of them, and the kernel's own headers are empty; see kernel.mk.
 */
#ifndef TOOLS_KERNEL_H
#define TOOLS_KERNEL_H

#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8			uint8_t
#define u16			uint16_t
#define u32			uint32_t
#define u64			uint64_t

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define BITS_PER_LONG		(8 * __SIZEOF_LONG__)
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define BITS_TO_BYTES(n)	(((n) + 7) / 8)
#define DECLARE_BITMAP(name, n)	unsigned long name[((n) + BITS_PER_LONG - 1) / BITS_PER_LONG]
#define ERR_PTR(error)		((void *)(long)(error))
#define IS_ERR(pointer)		((unsigned long)(pointer) > -4096UL)
#define be16_to_cpu		be16toh
#define cpu_to_be16		htobe16
#define min_t(type, a, b)	min(a, b)
#define min_not_zero(a, b)	((a) ? min(a, b) : (b))
#define fallthrough		__attribute__((fallthrough))
#define kfree			free
#define GFP_KERNEL		1
#define kzalloc			calloc
#define max_t(type, a, b)	max(a, b)
#define struct_size(p, member, n) (sizeof(*(p)) + (n) * sizeof(*(p)->member))
#define scnprintf(buf, size, ...) clip(snprintf(buf, size, __VA_ARGS__), size)
#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))
#define MODULE_DEVICE_TABLE(...)
#define __printf(a, b)		__attribute__((format(printf, a, b)))

struct of_device_id {
	const char *compatible;
	const void *data;
};

/* Only named by <linux/ccb.h>. */
struct device { };
struct device_driver { };
struct kthread_work { };
struct module;

static inline long min(long a, long b)
{
	return a < b ? a : b;
}

static inline long max(long a, long b)
{
	return a > b ? a : b;
}

static inline int clip(int len, size_t size)
{
	return size ? min(len, size - 1) : 0;
}

static inline int fls(unsigned int x)
{
	return x ? 32 - __builtin_clz(x) : 0;
}

static inline size_t str_has_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? 0 : strlen(prefix);
}

static inline bool test_bit(unsigned int n, const unsigned long *map)
{
	return map[n / BITS_PER_LONG] & BIT(n % BITS_PER_LONG);
}

static inline bool __test_and_set_bit(unsigned int n, unsigned long *map)
{
	bool old = test_bit(n, map);

	map[n / BITS_PER_LONG] |= BIT(n % BITS_PER_LONG);

	return old;
}

#define __set_bit __test_and_set_bit

static inline void bitmap_clear(unsigned long *map, unsigned int n, unsigned int count)
{
	for (; count--; n++)
		map[n / BITS_PER_LONG] &= ~BIT(n % BITS_PER_LONG);
}

static inline void bitmap_set(unsigned long *map, unsigned int n, unsigned int count)
{
	for (; count--; n++)
		__set_bit(n, map);
}

static inline bool bitmap_empty(const unsigned long *map, unsigned int size)
{
	while (size--) {
		if (test_bit(size, map))
			return false;
	}

	return true;
}

#endif
