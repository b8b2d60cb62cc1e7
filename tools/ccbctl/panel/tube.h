/* SPDX-License-Identifier: GPL-2.0 */
/* The declarations have moved. */
#include "panel.h"
