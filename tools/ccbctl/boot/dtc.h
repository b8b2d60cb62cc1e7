/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOOT_DTC_H
#define BOOT_DTC_H

#include <stdbool.h>
#include <stddef.h>

struct overlay {
	/* The number in the name of its bus's node, which is 1 for "ccb"; 0 if it has no bus. */
	int faceplate;
	/* The part number of its first chip, as the parameter "chip" takes it. */
	char chip[32];
	/* Its parameters, each with a comma before and after it. */
	char *parameters;
};

char *dtc_compile(const char *source, size_t *size);
struct overlay dtc_describe(const char *blob, size_t size);
bool overlay_takes(const struct overlay *overlay, const char *parameter);

#endif
