/* SPDX-License-Identifier: GPL-2.0 */
/* Offers to correct a map that is finished. */
#ifndef DIALOGUE_CORRECT_H
#define DIALOGUE_CORRECT_H

#include "mapping.h"

struct reply ask_correction(struct mapping *m);

#endif
