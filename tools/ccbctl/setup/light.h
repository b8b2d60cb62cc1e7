/* SPDX-License-Identifier: GPL-2.0 */
/* First light: finds the order of the wires, and the chip if its name is not known. */
#ifndef SETUP_LIGHT_H
#define SETUP_LIGHT_H

#include "state.h"

enum step ask_after_dark(struct setup *s);
enum step ask_light(struct setup *s);
enum step ask_which_chip(struct setup *s);

#endif
