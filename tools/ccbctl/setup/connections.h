/* SPDX-License-Identifier: GPL-2.0 */
/* Asks which chips there are, and how they are wired. */
#ifndef SETUP_CONNECTIONS_H
#define SETUP_CONNECTIONS_H

#include "state.h"

enum step ask_chips(struct setup *s);
enum step ask_pins(struct setup *s);

#endif
