/* SPDX-License-Identifier: GPL-2.0 */
/* The 40-pin header of a Raspberry Pi. */
#ifndef DEVICE_HEADER_H
#define DEVICE_HEADER_H

#define HEADER_GPIOS	28

int header_pin(unsigned int gpio);

#endif
