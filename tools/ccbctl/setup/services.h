/* SPDX-License-Identifier: GPL-2.0 */
/* The services that write to the display: ccbd and the examples. */
#ifndef SETUP_SERVICES_H
#define SETUP_SERVICES_H

#include <stdbool.h>

void services_pause(void);
void services_resume(void);
bool clock_start(bool now);

#endif
