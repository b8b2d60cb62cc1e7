/* SPDX-License-Identifier: GPL-2.0 */
/* Changes lines of config.txt in memory, and leaves every other byte as it is. */
#ifndef BOOT_EDIT_H
#define BOOT_EDIT_H

#include "../base/list.h"
#include "config.h"
#include "filter.h"

void config_rewrite(const struct config_row *row, const char *name,
		    const struct strings *parameters);
void config_reduce(const struct config_row *row, const struct strings *parameters);
void config_drop(const struct config_row *row);
void config_append(struct config *config, struct filter filter, const char *name,
		   const struct strings *parameters);

#endif
