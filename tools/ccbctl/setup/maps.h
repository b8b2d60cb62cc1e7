/* SPDX-License-Identifier: GPL-2.0 */
/* Maps all chips of the faceplate, the main line first. */
#ifndef SETUP_MAPS_H
#define SETUP_MAPS_H

#include <stdbool.h>

#include "../dialogue/detection.h"
#include "state.h"

bool maps_begun(const struct setup *s);
enum detection maps_detect(struct setup *s, int chip);
enum step maps_open(struct setup *s);
enum step ask_main_line(struct setup *s);
enum step ask_rest(struct setup *s);
enum step ask_keys(struct setup *s);
enum step ask_corrections(struct setup *s);

#endif
