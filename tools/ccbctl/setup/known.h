/* SPDX-License-Identifier: GPL-2.0 */
/* Shows a word as each panel that is known would, until one fits the glass. */
#ifndef SETUP_KNOWN_H
#define SETUP_KNOWN_H

#include "state.h"

/* The name in a plan for the panel map that the faceplate runs with. */
#define RUNNING_PANEL	"-"

char *known_path(const char *name);
enum step ask_known(struct setup *s);
enum step ask_tube(struct setup *s);

#endif
