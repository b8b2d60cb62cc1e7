/* SPDX-License-Identifier: GPL-2.0 */
/* What the forms of output have in common. */
#ifndef LISTEN_OUTPUT_PRINT_H
#define LISTEN_OUTPUT_PRINT_H

#include <stdint.h>
#include <stdio.h>

#include "../bus.h"
#include "../model.h"
#include "../target.h"

void print_end(const char *text);
void print_address(FILE *out, int address_bits, uint8_t address);
void print_bytes(FILE *out, const struct bits *bits);
void print_operands(const struct transfer *transfer, const struct bits *answer);
void print_chip(FILE *out, const struct model *model);
int list_chips(const struct models *models, const struct target *target, const struct model **list);

#endif
