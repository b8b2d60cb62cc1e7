/* SPDX-License-Identifier: GPL-2.0 */
/* The first questions about an LC75725, which chance would not come upon. */
#ifndef DETECT_OPENING_H
#define DETECT_OPENING_H

#include "choose.h"

bool opening_question(const struct family *family, const struct world *favourite, int number,
		      struct question *question);

#endif
