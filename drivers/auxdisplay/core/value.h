/* SPDX-License-Identifier: GPL-2.0 */
/* Each of these returns the value, or the index of the name, or an error code. */
#ifndef _CCB_VALUE_H
#define _CCB_VALUE_H

int ccb_parse_name(const char *buf, const char *const *names, unsigned int count);
int ccb_parse_bool(const char *buf);
int ccb_parse_uint(const char *buf, unsigned int max);
int ccb_parse_step(const char *buf);
/* This one returns 0 for the value. */
int ccb_parse_list(const char *buf, unsigned long *bitmap, unsigned int bits);

#endif /* _CCB_VALUE_H */
