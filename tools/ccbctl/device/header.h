/* SPDX-License-Identifier: GPL-2.0 */
/* A Pi's 40-pin header. */
#ifndef DEVICE_HEADER_H
#define DEVICE_HEADER_H

#define HEADER_GPIOS	28

int header_pin(unsigned int gpio);

#endif
