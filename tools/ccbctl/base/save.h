/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Replacing files so that nothing is lost. Each is first written under another
 * name. If one cannot be, the program ends with none of them replaced; if it is
 * killed, each file is whole, either old or new.
 */
#ifndef BASE_SAVE_H
#define BASE_SAVE_H

#include <stdbool.h>
#include <stddef.h>

bool is_same_file(const char *a, const char *b);
void save_stage(const char *path, const void *data, size_t size);
void save_check(const char *path);
char *save_check_writable(const char *path);
void save_folders(const char *path);
void save_commit(void);
char *save_backup(const char *path, const char *suffix);

#endif
