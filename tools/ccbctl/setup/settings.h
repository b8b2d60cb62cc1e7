/* SPDX-License-Identifier: GPL-2.0 */
/* Finds how a chip's pins are used: the bias, key lines that are segment pins, and lamps. */
#ifndef SETUP_SETTINGS_H
#define SETUP_SETTINGS_H

#include "plan.h"
#include "state.h"

enum step ask_settings(struct setup *s);
enum step ask_lamps(struct setup *s);
int ports_needed(const struct plan_chip *chip);

#endif
