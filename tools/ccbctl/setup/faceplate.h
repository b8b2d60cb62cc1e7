/* SPDX-License-Identifier: GPL-2.0 */
/* Has the faceplate run as the plan says, and gives back what that has taken. */
#ifndef SETUP_FACEPLATE_H
#define SETUP_FACEPLATE_H

#include <stdbool.h>

#include "../base/dt.h"
#include "state.h"

enum at_work { AT_WORK, AFTER_REBOOT, NOT_STARTING };

int faceplate_of(const char *bus);
char *faceplate_running(const struct setup *s);
bool faceplate_describe(const char *bus, char **chips, char **pins);
struct dt_node *faceplate_overlay(const struct setup *s, const char **refused);
enum step faceplate_bring_up(struct setup *s);
void faceplate_release(struct setup *s);
enum at_work faceplate_put_to_work(struct setup *s, struct dt_node *overlay);

/* The overlay that config.txt has meanwhile, where the kernel takes none at run time. */
#define FIRST_LIGHT	"ccb-first-light"

#endif
