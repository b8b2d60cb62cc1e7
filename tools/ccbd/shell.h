/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_SHELL_H
#define CCBD_SHELL_H

#include <sys/types.h>

pid_t shell_start(const char *command, int input);

#endif
