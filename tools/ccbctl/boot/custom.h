/* SPDX-License-Identifier: GPL-2.0 */
/* Holds a generated config.txt against the file that its user's lines are taken from. */
#ifndef BOOT_CUSTOM_H
#define BOOT_CUSTOM_H

#include "../base/list.h"
#include "system.h"

/* Debian writes config.txt anew with each initramfs, and not at a boot. */
#define CUSTOM_COMMAND	"sudo update-initramfs -u"

struct strings custom_differences(const struct system *system);

#endif
