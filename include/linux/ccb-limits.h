/* SPDX-License-Identifier: GPL-2.0 */
/* The limits of a bus and of a key matrix. User-space tools include this header too. */
#ifndef _LINUX_CCB_LIMITS_H
#define _LINUX_CCB_LIMITS_H

#define CCB_MAX_CE	64

#define CCB_KEYS_ROWS	6
#define CCB_KEYS_COLS	5

#endif /* _LINUX_CCB_LIMITS_H */
