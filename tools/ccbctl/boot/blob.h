/* SPDX-License-Identifier: GPL-2.0 */
/* Compiled overlays. */
#ifndef BOOT_BLOB_H
#define BOOT_BLOB_H

#include <stddef.h>

#include "../base/dt.h"

#define BLOB_MAGIC	"\xd0\x0d\xfe\xed"

struct dt_node *blob_read(const void *blob, size_t size);
struct dt_node *blob_load(const char *path);
char *blob_write(struct dt_node *root, size_t *size);

#endif
