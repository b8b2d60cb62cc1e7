/* SPDX-License-Identifier: GPL-2.0 */
/* Installs the overlay, puts it to work, and offers the clock. */
#ifndef SETUP_FINISH_H
#define SETUP_FINISH_H

#include "state.h"

enum step setup_finish(struct setup *s, int *status);

#endif
