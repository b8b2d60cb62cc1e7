// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "array.h"
#include "error.h"

/* Resize @array, which may be NULL, to @count elements of @size bytes. Exits if memory runs out. */
void *grow(void *array, size_t count, size_t size)
{
	array = reallocarray(array, count, size);
	if (!array)
		die("out of memory");

	return array;
}
