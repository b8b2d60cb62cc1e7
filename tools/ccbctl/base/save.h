/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Replaces files so that no data is lost. save_stage() writes each new file under a temporary
 * name, and save_commit() renames them all. If a write fails, the program ends and no file is
 * replaced. If the program is killed, each file has either its old or its new content.
 */
#ifndef BASE_SAVE_H
#define BASE_SAVE_H

#include "util.h"

bool is_same_file(const char *a, const char *b);
void save_stage(const char *path, const void *data, size_t size);
void save_check(const char *path);
char *save_check_writable(const char *path);
void save_folders(const char *path);
void save_commit(void);
char *save_backup(const char *path, const char *suffix);

#endif
