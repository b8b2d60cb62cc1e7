/* SPDX-License-Identifier: GPL-2.0 */
/* Asks which chips there are, and how they are wired. */
#ifndef COMMANDS_SETUP_WIRING_H
#define COMMANDS_SETUP_WIRING_H

#include "state.h"

enum step ask_chips(struct setup *s);
enum step ask_pins(struct setup *s);

#endif
