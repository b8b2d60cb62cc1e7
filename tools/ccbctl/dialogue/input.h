/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a line from the user, with line editing at a terminal. */
#ifndef DIALOGUE_INPUT_H
#define DIALOGUE_INPUT_H

#include <stdbool.h>

char *input_line(int fd, bool *event);

#endif
