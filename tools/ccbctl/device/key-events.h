/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_KEY_EVENTS_H
#define DEVICE_KEY_EVENTS_H

int keys_open(const char *chip);
int keys_pressed(int fd);

#endif
