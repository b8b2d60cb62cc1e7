// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/dt.h"
#include "../base/list.h"
#include "../base/text.h"
#include "overlay.h"
#include "parameters.h"

static bool is_below(const struct dt_node *node, const struct dt_node *above)
{
	while (node && node != above)
		node = node->parent;

	return node;
}

/* The node of the same overlay that it is meant for, or NULL. */
static struct dt_node *own_target(struct dt_node *root, const struct dt_node *fragment)
{
	const struct dt_property *target = dt_get(fragment, "target");
	const struct dt_reference *reference = target ? dt_reference_at(target, 0) : NULL;

	return reference && !reference->label ? dt_by_phandle(root, dt_cell(target->value)) : NULL;
}

/*
 * Leave only the fragments that are meant for the base tree, as the Pi's firmware and
 * dtoverlay do; the kernel takes no others. Parameters have to be applied before.
 */
void overlay_flatten(struct dt_node *root)
{
	struct dt_node *fragment, *next, *content, *target;

	for (fragment = root->children; fragment; fragment = fragment->next) {
		content = dt_find(fragment, "__overlay__");
		target = own_target(root, fragment);
		if (content && target && !is_below(target, fragment)) {
			dt_unset(content, "phandle");
			dt_merge(target, content);
		}
	}
	for (fragment = root->children; fragment; fragment = next) {
		next = fragment->next;
		if (!dt_find(fragment, "__overlay__"))
			dt_free(fragment);
	}
}

/* Its first bus, or NULL. */
struct dt_node *overlay_bus(struct dt_node *root)
{
	struct dt_node *fragment, *content, *node;

	dt_for_each_child(fragment, root) {
		content = dt_find(fragment, "__overlay__");
		dt_for_each_node(node, content) {
			if (!strcmp(dt_string(node, "compatible"), BUS_COMPATIBLE))
				return node;
		}
	}

	return NULL;
}

/* The number in the name of a bus's node, which is 1 for "ccb". */
int bus_faceplate(const char *name)
{
	return atoi(skip_prefix(name, "ccb-") ?: "") ?: 1;
}

/* Apply them all, and flatten it. Returns the first that it does not take, or NULL. */
const char *overlay_settle(struct dt_node *root, const struct strings *parameters)
{
	const char *refused = NULL;
	char *mended;
	int i;

	for (i = 0; i < parameters->count; i++) {
		mended = parameter_correct(root, parameters->list[i]);
		if (parameter_apply(root, mended))
			refused = refused ?: parameters->list[i];
		free(mended);
	}
	overlay_flatten(root);

	return refused;
}
