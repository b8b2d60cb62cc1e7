// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "../base/list.h"
#include "../base/text.h"
#include "../panel/segments.h"
#include "draft.h"
#include "scope.h"

bool draft_is_free(const struct draft *draft, int segment)
{
	return map_is_open(draft->map, draft->scope, segment) && !draft->taken.has[segment];
}

/* It frees @what. */
void draft_take(struct draft *draft, int segment, char *what)
{
	strings_take(&draft->entries, format("%d=%s", segment, what));
	draft->taken.has[segment] = true;
	free(what);
}

/* Returns the guess, to free(), unless it would save no answer. The draft is empty again. */
char *draft_finish(struct draft *draft)
{
	char *guess = draft->entries.count > 1 ? strings_join(&draft->entries, " ", " ") : NULL;

	strings_free(&draft->entries);
	draft->taken = (struct segments) { };

	return guess;
}

/* Whether one shift takes @model to all that is @known, which is something. 0 is "none" in both. */
bool shift_between(const int *model, const uint16_t *known, int count, int *shift)
{
	bool found = false;

	while (count--) {
		if (!known[count])
			continue;
		if (!model[count] || (found && *shift != known[count] - model[count]))
			return false;
		*shift = known[count] - model[count];
		found = true;
	}

	return found;
}
