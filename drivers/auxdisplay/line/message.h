/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MESSAGE_H
#define _CCB_MESSAGE_H

#include <linux/types.h>

/* The room that the text of a message of @size bytes can take. */
#define CCB_MESSAGE_ROOM(size)	((size) * 3 / 2 + 1)

size_t ccb_message_clean(const u8 *message, size_t size, u8 *bytes);

#endif /* _CCB_MESSAGE_H */
