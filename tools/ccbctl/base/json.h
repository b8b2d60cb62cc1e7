/* SPDX-License-Identifier: GPL-2.0 */
/* JSON, to standard output. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

void json_string(const char *before, const char *text);

#endif
