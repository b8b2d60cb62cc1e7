/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#ifndef __printf
#define __printf(a, b)	__attribute__((format(printf, a, b)))
#endif
#define __noreturn	__attribute__((noreturn))

__printf(1, 2) __noreturn void die(const char *fmt, ...);
__printf(2, 3) __noreturn void die_usage(const char *command, const char *fmt, ...);
void flush_output(void);

#endif
