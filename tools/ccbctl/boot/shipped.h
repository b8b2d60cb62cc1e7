/* SPDX-License-Identifier: GPL-2.0 */
/* The overlays that come with ccbctl. */
#ifndef BOOT_SHIPPED_H
#define BOOT_SHIPPED_H

const char *shipped_folder(void);

#endif
