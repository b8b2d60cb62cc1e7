/* SPDX-License-Identifier: GPL-2.0 */
/* Converts compiled overlays (.dtbo files) to trees in memory, and back. */
#ifndef BOOT_BLOB_H
#define BOOT_BLOB_H

#include "../base/dt.h"

/* The first four bytes of every compiled overlay. */
#define BLOB_MAGIC	"\xd0\x0d\xfe\xed"

struct dt_node *blob_read(const void *blob, size_t size);
struct dt_node *blob_load(const char *path);
char *blob_write(struct dt_node *root, size_t *size);

/* Defined in dtc.c: */
char *dtc_compile(const char *source, size_t *size);

#endif
