/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The steps of setup, which commands/cmd-setup.c calls in order. Each ask_*() function looks at the
 * answers so far, and asks at most one question. After each answer, the steps run again from the
 * first. A step therefore needs no code of its own for undo, or for resuming an earlier run.
 */
#ifndef SETUP_STEPS_H
#define SETUP_STEPS_H

#include "answers.h"

/* start.c */
void setup_start(struct setup *s);
enum step ask_resume(struct setup *s);

/* connections.c */
void propose_pins(const struct setup *s, int *pins, bool explain);
char *pins_record(const int *pins, const char *options, char **error);
enum step ask_chips(struct setup *s);
enum step ask_pins(struct setup *s);

/* light.c */
int drive_gpios(const char *controller, const int *gpios, int count, unsigned int levels);
enum step ask_after_dark(struct setup *s);
enum step ask_light(struct setup *s);
enum step ask_which_chip(struct setup *s);

/* known.c */
char *known_path(const struct setup *s, const char *name);
struct strings known_parameters(const struct plan *plan, const struct dt_node *overlay);
struct dt_node *known_chip_node(struct dt_node *overlay, const struct chip_type *type);
const struct line *text_line(const struct panel *panel);
enum step ask_matrix_size(struct setup *s);
enum step ask_known(struct setup *s);

/* maps.c */
bool maps_begun(const struct setup *s);
enum detection maps_detect(struct setup *s, int chip);
char *maps_file(const struct setup *s, int chip, bool keys_only);
void darken_others(const struct setup *s, int chip);
enum step maps_open(struct setup *s);
enum step ask_main_line(struct setup *s);
enum step ask_rest(struct setup *s);
enum step ask_keys(struct setup *s);
enum step ask_corrections(struct setup *s);

/* settings.c */
enum step ask_settings(struct setup *s);
enum step ask_lamps(struct setup *s);
int ports_needed(const struct plan_chip *chip);

/* finish.c */
enum step ask_panel_keys(struct setup *s);
enum step setup_finish(struct setup *s, int *status);

/* services.c */
void services_pause(void);
void services_resume(void);
bool clock_start(bool now);

#endif
