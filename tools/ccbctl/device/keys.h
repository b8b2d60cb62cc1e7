/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_KEYS_H
#define DEVICE_KEYS_H

int keys_open(const char *chip);
int keys_pressed(int fd);

#endif
