// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/dt.h"
#include "../base/list.h"
#include "../base/text.h"
#include "../driver/chips.h"
#include "../driver/names.h"
#include "parameters.h"

#define OVERRIDES	"__overrides__"
#define MAX_OFFSET	1024
#define UNKNOWN_KIND	"is of a kind that ccbctl cannot follow"
/* The characters that can follow the name of the property in a target. */
#define TARGET_MARKS	".;:#?![{="

/* @name may have a value too. */
bool parameter_is(const char *parameter, const char *name)
{
	size_t len = strcspn(parameter, "=");

	return len == strcspn(name, "=") && !strncmp(parameter, name, len);
}

static const struct dt_property *targets_of(const struct dt_node *root, const char *parameter)
{
	const struct dt_node *overrides = dt_find(root, OVERRIDES);
	const struct dt_property *property = overrides ? overrides->properties : NULL;

	while (property && !parameter_is(parameter, property->name))
		property = property->next;

	return property;
}

bool overlay_takes(const struct dt_node *root, const char *parameter)
{
	return targets_of(root, parameter);
}

struct strings overlay_parameters(const struct dt_node *root)
{
	const struct dt_node *overrides = dt_find(root, OVERRIDES);
	const struct dt_property *property = overrides ? overrides->properties : NULL;
	struct strings names = { };

	for (; property; property = property->next)
		strings_add(&names, property->name);

	return names;
}

/* The keys of its first target's lookup table, if it has one. */
struct strings parameter_values(const struct dt_node *root, const char *parameter)
{
	const struct dt_property *property = targets_of(root, parameter);
	const char *at = property && property->size > 4 ? strchr(property->value + 4, '{') : NULL;
	struct strings values = { };
	int len;

	while (at && *at && *at++ != '}') {
		len = strcspn(at, "=,}");
		if (len)
			strings_take(&values, format("%.*s", len, at));
		at += len;
		if (skip_prefix(at, "='"))
			at = strchrnul(at + 2, '\'');
		at += strcspn(at, ",}");
	}

	return values;
}

static bool to_number(const char *value, uint64_t *number)
{
	static const char *const words[] = { "n", "y", "no", "yes", "off", "on", "false", "true" };
	char *end;
	size_t i;

	*number = strtoull(value, &end, 0);
	for (i = 0; *end && i < ARRAY_SIZE(words); i++) {
		*number = i % 2;
		if (!strcmp(value, words[i]))
			return true;
	}

	return !*end;
}

/*
 * Return the value that a lookup table gives for @key, or NULL. @table starts after the opening
 * brace. The first entry without a key is the default, and an entry without a value stands for
 * @key itself. As in dtmerge, the default replaces @key for the entries that follow it.
 */
static const char *look_up(char *table, const char *key)
{
	const char *fallback = NULL, *name, *value;
	char *end;

	for (; *table && *table != '}'; table = end + 1) {
		name = table;
		value = key;
		end = table + strcspn(table, "=,}");
		if (*end == '=') {
			*end++ = '\0';
			value = end + (*end == '\'');
			end = (char *)value + strcspn(value, *end == '\'' ? "'" : ",}");
			if (*end == '\'')
				*end++ = '\0';
		}
		if (!*end)
			break;
		*end = '\0';

		if (*name && !strcmp(name, key))
			return value;
		if (!*name && !fallback) {
			fallback = value;
			key = value;
		}
	}

	return fallback;
}

/* Return the fragment with this number, under either of its two possible names, or NULL. */
static struct dt_node *find_fragment(struct dt_node *root, uint32_t number)
{
	char name[sizeof("fragment@4294967295")];

	sprintf(name, "fragment@%u", number);
	if (!dt_find(root, name))
		sprintf(name, "fragment-%u", number);

	return dt_find(root, name);
}

/*
 * Apply a list such as "+1-2=3!4". It enables fragment 1, disables fragment 2, enables
 * fragment 3 only if @value is true, and enables fragment 4 only if @value is false.
 */
static const char *switch_fragments(struct dt_node *root, char *list, const char *value)
{
	struct dt_node *fragment, *content;
	bool enable;
	uint64_t on;
	char sign;

	if (!to_number(value, &on))
		on = 1;

	while ((sign = *list++)) {
		if (!strchr("+-=!", sign))
			return UNKNOWN_KIND;
		fragment = find_fragment(root, strtoul(list, &list, 0));
		if (!fragment)
			return "names a fragment that the overlay lacks";
		enable = sign == '+' || sign == (on ? '=' : '!');
		content = dt_find(fragment, enable ? "__dormant__" : "__overlay__");
		if (content)
			dt_rename(content, enable ? "__overlay__" : "__dormant__");
	}

	return NULL;
}

/*
 * Set a cell to @number, which is a phandle if there is a @reference. "reg" is never created or
 * extended, and its first cell also renames the node.
 */
static void set_cell(struct dt_node *node, const char *name, size_t offset, uint32_t number,
		     const struct dt_reference *reference)
{
	const struct dt_property *old = dt_get(node, name);
	bool reg = !strcmp(name, "reg");
	char *renamed;

	if (!reg || (old && old->size >= offset + sizeof(number))) {
		dt_set_cell(node, name, offset, number);
		if (reference)
			dt_refer(dt_get(node, name), offset, reference->label);
	}
	if (reg && !offset && strchr(node->name, '@')) {
		renamed = format("%.*s@%x", (int)strcspn(node->name, "@"), node->name, number);
		dt_rename(node, renamed);
		free(renamed);
	}
}

/* Return what a "status" property gets for @value: words for on and off are translated. */
static const char *to_status(const char *value)
{
	if (!fnmatch("@(1|y|yes|on|true|enable)", value, FNM_EXTMATCH))
		return "okay";
	if (!fnmatch("@(0|n|no|off|false)", value, FNM_EXTMATCH))
		return "disabled";

	return value;
}

/*
 * Apply @value to one target. @target is a property's name, its kind, and maybe a literal or a
 * lookup table. If the literal is a phandle, @reference says what it refers to.
 */
static const char *set_target(struct dt_node *node, char *target, const char *value,
			      const struct dt_reference *reference)
{
	char *rest = target + strcspn(target, "{="), *mark = target + strcspn(target, TARGET_MARKS);
	size_t offset = *mark == ':' ? strtoul(mark + 1, NULL, 10) : 0;
	char kind = mark == rest ? '\0' : *mark;
	uint64_t number;

	/* A table with cells for values continues beyond this string. */
	if (*rest == '{' && !strchr(rest, '}'))
		return UNKNOWN_KIND;
	if (*rest)
		value = *rest == '{' ? look_up(rest + 1, value) : rest + 1;
	*mark = '\0';

	if (!node || offset > MAX_OFFSET || (kind && !strchr(":?!", kind)))
		return UNKNOWN_KIND;
	if (!value)
		return "has no such value";
	if (kind && !to_number(value, &number))
		return kind == ':' ? "takes a plain number" : "takes on or off, in small letters";
	if (!kind && strchr(value, '\\'))
		return "has a backslash escape, which ccbctl cannot follow";
	if (!kind && !strcmp(target, "status"))
		value = to_status(value);

	if (kind == ':')
		set_cell(node, target, offset, number, reference);
	else if (kind && !number == (kind == '?'))
		dt_unset(node, target);
	else if (kind)
		dt_set(node, target, "", 0);
	else if (!strcmp(target, "name"))
		dt_rename(node, value);
	else
		dt_set(node, target, value, strlen(value) + 1);

	return NULL;
}

/* Returns NULL, or what is wrong with it, in words that can follow its name. */
const char *parameter_apply(struct dt_node *root, const char *parameter)
{
	const struct dt_property *property = targets_of(root, parameter);
	const char *value = strchr(parameter, '=') ? strchr(parameter, '=') + 1 : "true";
	const struct dt_reference *reference;
	const char *text, *error = NULL;
	char *at, *end, *target;
	struct dt_node *node;
	uint32_t phandle;

	if (!property)
		return "is unknown";

	end = property->value + property->size;
	for (at = property->value; !error && end - at > 4; free(target)) {
		phandle = dt_cell(at);
		text = at + 4;
		at += 4 + strlen(text) + 1;
		reference = NULL;

		if (!fnmatch("+([!={])@(:+([0-9])|[?!])=", text, FNM_EXTMATCH) && end - at >= 4) {
			/* "NAME:OFFSET=", "NAME?=" and "NAME!=" take the cell that follows. */
			reference = dt_reference_at(property, at - property->value);
			target = format("%s%u", text, dt_cell(at));
			at += 4;
		} else if (!fnmatch("+([!={])=", text, FNM_EXTMATCH) && at < end) {
			/* "NAME=" takes the string that follows. */
			target = format("%s%s", text, at);
			at += strlen(at) + 1;
		} else {
			target = format("%s", text);
		}

		node = dt_by_phandle(root, phandle);
		if (!phandle)
			error = switch_fragments(root, target, value);
		else if (node == dt_find(root, OVERRIDES)) /* That could free @property. */
			error = UNKNOWN_KIND;
		else
			error = set_target(node, target, value, reference);
	}

	return error;
}

/*
 * Whether the parameter takes @value exactly as it is written, so that there is no spelling to
 * correct. That is so if its first target is a string, or a lookup table with the key @value.
 */
static bool takes_verbatim(const struct dt_node *root, const char *name, const char *value)
{
	const struct dt_property *property = targets_of(root, name);
	struct strings keys = parameter_values(root, name);
	bool is_key = strings_have(&keys, value);
	const char *target;

	strings_free(&keys);
	if (!property || property->size <= 4 || !dt_cell(property->value))
		return false;
	target = property->value + 4;

	return is_key || (!strpbrk(target, TARGET_MARKS) && strcmp(target, "status"));
}

/* As the firmware would take it, where only its spelling is off; to free(). */
char *parameter_correct(const struct dt_node *root, const char *parameter)
{
	const char *value = strchr(parameter, '=');
	char *name = format("%.*s", (int)strcspn(parameter, "="), parameter), *mended;
	const struct chip_type *chip = value ? chip_type_printed(value + 1) : NULL;
	char *word = lower_case(format("%s", value ? value + 1 : ""));
	const char *number = skip_prefix(trim(word), "gpio") ?: trim(word);
	uint64_t unused;

	if (!overlay_takes(root, trim(name)))
		lower_case(name);

	if (!value)
		mended = format("%s", trim(name));
	else if (takes_verbatim(root, trim(name), value + 1))
		mended = format("%s%s", trim(name), value);
	else if (chip && !strcmp(trim(name), "chip"))
		mended = format("chip=%s", chip->name);
	else if (to_number(number, &unused) || !strcmp(number, "none"))
		mended = format("%s=%s", trim(name), number);
	else
		mended = format("%s%s", trim(name), value);
	free(word);
	free(name);

	return mended;
}
