/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KERNEL_H
#define KERNEL_H

#include <stddef.h>
#include <stdio.h>
#include <sys/types.h>

#define KERNEL_OVERLAYS	"/sys/kernel/config/device-tree/overlays"
/* The folder with the stand-in's own files. Only the test's private root has it. */
#define KERNEL_STATE	"/kernel"

void kernel_boot(void);
void kernel_apply_overlay(const char *folder);
int kernel_remove_overlay(const char *folder);
int kernel_store(const char *folder, const char *name, const char *value);

/* The linker gives libc's own functions these names when wrap.c replaces them. */
ssize_t __real_write(int fd, const void *data, size_t size);
int __real_fclose(FILE *file);
int __real_rename(const char *from, const char *to);
int __real_rmdir(const char *path);
int __real_unlink(const char *path);

#endif
