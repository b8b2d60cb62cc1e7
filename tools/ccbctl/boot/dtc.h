/* SPDX-License-Identifier: GPL-2.0 */
/* Runs the device tree compiler. */
#ifndef BOOT_DTC_H
#define BOOT_DTC_H

#include <stddef.h>

char *dtc_compile(const char *source, size_t *size);
char *dtc_compile_text(const char *path, const char *text, size_t *size);

#endif
