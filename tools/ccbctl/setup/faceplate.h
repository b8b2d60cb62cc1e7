/* SPDX-License-Identifier: GPL-2.0 */
/*
 * running.c reads which chips, pins and options the kernel is using for a faceplate now.
 * faceplate.c switches the faceplate to another overlay without a reboot, so that setup can test
 * the user's answers on the display.
 */
#ifndef SETUP_FACEPLATE_H
#define SETUP_FACEPLATE_H

#include "answers.h"

/*
 * The name under which setup's trial overlay is added to config.txt, on a kernel that can load
 * overlays only at boot.
 */
#define FIRST_LIGHT	"ccb-first-light"

/* running.c */
int running_faceplate(const char *bus);
char *running_bus(const struct setup *s);
bool running_describe(const char *bus, char **chips, char **pins);
bool running_fits_plan(const char *bus, const struct plan *plan, struct strings *chips);
bool running_needs_own_overlay(const struct setup *s);
bool running_matches_overlay(const char *bus, struct dt_node *overlay);

/* faceplate.c */
void faceplate_recover(const struct setup *s);
enum step faceplate_bring_up(struct setup *s);
enum step faceplate_run_without_map(struct setup *s);
bool faceplate_run(struct setup *s, struct dt_node *overlay, bool lasting);
void faceplate_free_pins(struct setup *s);
void faceplate_release(struct setup *s);

#endif
