/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reads what a user has typed about chips and wires. The functions return what is wrong with
 * an answer, to free(); or else NULL, with a record to free().
 */
#ifndef SETUP_PARSE_H
#define SETUP_PARSE_H

char *words_to_chips(const char *answer, char **record);
char *words_to_pins(const char *answer, const int *offered, char **record);

#endif
