/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_TEXT_FILE_H
#define CCBD_TEXT_FILE_H

/* Take one setting. Return NULL, or the cause of an error, which the caller frees. */
typedef char *(*setting_handler)(void *data, const char *section, const char *name, char *value,
				 int line);

/* The longest line of an INI file, in bytes. */
#define MAX_INI_LINE	4000

char *text_file_load(const char *path);
const char *text_file_error(int error);
char *text_file_next_line(char **rest);
char *text_file_parse_ini(const char *path, char *text, setting_handler handler, void *data);

#endif
