/* SPDX-License-Identifier: GPL-2.0 */
/* Compares a generated config.txt with the file that it is generated from. */
#ifndef BOOT_CUSTOM_H
#define BOOT_CUSTOM_H

#include "../base/list.h"
#include "system.h"

/* The command that makes Debian generate config.txt again. A reboot does not do that. */
#define CUSTOM_COMMAND	"sudo update-initramfs -u"

struct strings custom_differences(const struct system *system);

#endif
