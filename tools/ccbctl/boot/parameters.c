// SPDX-License-Identifier: GPL-2.0
/*
 * Checks an overlay's parameters, such as cl=17, and applies them as the Pi's firmware does.
 *
 * An overlay declares each parameter as a property of the node __overrides__. That property lists
 * the parameter's "targets", which are the places that the parameter changes. A target consists of
 * the phandle (number) of a node and a "descriptor". The descriptor is a string that names a
 * property of that node and gives the property's type:
 *
 *   "NAME"         a string
 *   "NAME:OFFSET"  the 32-bit cell at byte OFFSET
 *   "NAME?"        a boolean
 *   "NAME!"        an inverted boolean
 *
 * A descriptor may end in a lookup table such as "{a=1,b=2}", which translates the user's value, or
 * in "=" and a constant, which is used instead of the user's value. A target whose phandle is 0
 * sets no property; it enables or disables fragments of the overlay.
 *
 * tests/host/parameters compares this code with Raspberry Pi's dtmerge.
 */

#include "drivers/auxdisplay/core/bounds.h"

#include "../driver/chips.h"
#include "blob.h"
#include "parameters.h"

#define OVERRIDES	"__overrides__"
/* The largest OFFSET that is accepted in a descriptor "NAME:OFFSET". */
#define MAX_OFFSET	1024
/*
 * The error for a kind of target that this file does not implement. Like every "error phrase" in
 * this file, it is written to follow the parameter's name in a message.
 */
#define UNKNOWN_KIND	"needs an overlay feature that ccbctl lacks; do not use this parameter"
/* The characters that can follow the property's name in a target's descriptor. */
#define TARGET_MARKS	".;:#?![{="
/* The characters that unquote() removes. */
#define PADDING		" \t\"'"

/*
 * The valid range of each numeric parameter. ccbctl checks the ranges because an overlay cannot
 * check its own parameters, and the driver would reject a wrong value only at the next boot.
 */
static const struct value_range {
	/* The start of the parameter's descriptor: the property's name followed by a colon. */
	const char *target;
	uint32_t min, max;
	/* Every valid number is a multiple of this. */
	uint32_t step;
	/* The valid numbers in words, for an error message. */
	const char *allowed;
} ranges[] = {
	{ "clock-frequency:", 1000, UINT32_MAX, 1, "a number of Hz, 1000 or more" },
	{ "onnn,digits:", 1, CCB_MATRIX_GRIDS, 1, "a number from 1 to 16" },
	{ "onnn,duty:", 3, 4, 1, "3 or 4" },
	{ "onnn,grids:", 1, 15, 1, "the number of grids, at most 15 (4 to 11 on an LC75725)" },
	{ "onnn,keys:", 20, 30, 5, "20, 25 or 30" },
	{ "onnn,ports:", 0, 12, 1, "the number of general-purpose outputs, 0 to 12" },
};

/* Return whether @parameter is called @name. Either may end in "=VALUE", which is ignored. */
bool parameter_is(const char *parameter, const char *name)
{
	size_t len = strcspn(parameter, "=");

	return len == strcspn(name, "=") && !strncmp(parameter, name, len);
}

/* Return the list of targets of @parameter in the overlay @root, or NULL if there is none. */
static const struct dt_property *targets_of(const struct dt_node *root, const char *parameter)
{
	char *name __autofree = format("%.*s", (int)strcspn(parameter, "="), parameter);

	return dt_get(dt_find(root, OVERRIDES), name);
}

/* Return whether the overlay @root has a parameter with exactly the name of @parameter. */
bool overlay_takes(const struct dt_node *root, const char *parameter)
{
	return targets_of(root, parameter);
}

/* Return the names of all parameters of the overlay @root, for strings_free(). */
struct strings overlay_parameters(const struct dt_node *root)
{
	const struct dt_node *overrides = dt_find(root, OVERRIDES);
	const struct dt_property *property = overrides ? overrides->properties : NULL;
	struct strings names = { };

	for (; property; property = property->next)
		strings_add(&names, property->name);

	return names;
}

/*
 * Return the keys in the lookup table of @parameter's first target, for strings_free(). The list
 * is empty if that target has no table.
 */
static struct strings parameter_values(const struct dt_node *root, const char *parameter)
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

/* Parse @value as a number, or as a word for on or off. Returns false if it is neither. */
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
 * Return the value that a lookup table gives for @key, or NULL if it gives none. @table points just
 * past the opening brace. In the table "{a=1,b,=2}", the key "a" gives "1", and "b" gives "b". The
 * first entry with an empty key is the default, so any other key gives "2".
 *
 * As in Raspberry Pi's dtmerge, the default's value takes the place of @key for the rest of the
 * search. In "{=2,a=1}", the key "a" therefore gives "2".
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

/* Return the node "fragment@N" or "fragment-N" whose N is @number, or NULL. */
static struct dt_node *find_fragment(struct dt_node *root, uint32_t number)
{
	char name[sizeof("fragment@4294967295")];

	sprintf(name, "fragment@%u", number);
	if (!dt_find(root, name))
		sprintf(name, "fragment-%u", number);

	return dt_find(root, name);
}

/*
 * Enable or disable fragments of the overlay @root as @list says. For example, "+1-2=3!4" enables
 * fragment 1, disables fragment 2, enables fragment 3 only if the parameter's @value is true, and
 * enables fragment 4 only if @value is false. Returns NULL or an error phrase.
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
			return "is defined wrongly in the overlay; do not use this parameter";
		enable = sign == '+' || sign == (on ? '=' : '!');
		content = dt_find(fragment, enable ? "__dormant__" : "__overlay__");
		if (content)
			dt_rename(content, enable ? "__overlay__" : "__dormant__");
	}

	return NULL;
}

/*
 * Set the cell at byte @offset of @node's property @name to @number. If @reference is not NULL,
 * @number is a phandle, and the property records which node the cell refers to.
 *
 * As in the firmware, the property "reg" is special. It is never created or extended, and setting
 * its first cell also changes the address after the "@" in the node's name.
 */
static void set_cell(struct dt_node *node, const char *name, size_t offset, uint32_t number,
		     const struct dt_reference *reference)
{
	const struct dt_property *old = dt_get(node, name);
	bool reg = !strcmp(name, "reg");

	if (!reg || (old && old->size >= offset + sizeof(number))) {
		dt_set_cell(node, name, offset, number);
		if (reference)
			dt_refer(dt_get(node, name), offset, reference->label);
	}
	if (reg && !offset && strchr(node->name, '@')) {
		char *renamed __autofree = format("%.*s@%x", (int)strcspn(node->name, "@"),
						  node->name, number);

		dt_rename(node, renamed);
	}
}

/*
 * Translate @value for a "status" property: words such as "on" give "okay", and words such as
 * "off" give "disabled". Any other @value is returned unchanged.
 */
static const char *to_status(const char *value)
{
	if (!fnmatch("@(1|y|yes|on|true|enable)", value, FNM_EXTMATCH))
		return "okay";
	if (!fnmatch("@(0|n|no|off|false)", value, FNM_EXTMATCH))
		return "disabled";

	return value;
}

/*
 * Apply a parameter's @value to one property of @node. @target is the descriptor: the property's
 * name and type, optionally followed by "=CONSTANT" or a lookup table. If the constant is a
 * phandle, @reference says which node it refers to. Returns NULL or an error phrase.
 */
static const char *set_target(struct dt_node *node, char *target, const char *value,
			      const struct dt_reference *reference)
{
	char *rest = target + strcspn(target, "{="), *mark = target + strcspn(target, TARGET_MARKS);
	size_t offset = *mark == ':' ? strtoul(mark + 1, NULL, 10) : 0;
	char kind = mark == rest ? '\0' : *mark;
	uint64_t number;

	/*
	 * If a lookup table has no closing brace, its values are 32-bit cells that follow the
	 * descriptor in __overrides__. ccbctl does not support such tables.
	 */
	if (*rest == '{' && !strchr(rest, '}'))
		return UNKNOWN_KIND;
	if (*rest)
		value = *rest == '{' ? look_up(rest + 1, value) : rest + 1;
	*mark = '\0';

	if (!node || offset > MAX_OFFSET || (kind && !strchr(":?!", kind)))
		return UNKNOWN_KIND;
	if (!value)
		return "cannot be set to that value";
	if (kind && !to_number(value, &number))
		return kind == ':' ? "has to be a number" : "takes on or off, in lower case";
	if (!kind && strchr(value, '\\'))
		return "has a backslash in its value, which ccbctl does not support; remove it";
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

/*
 * Apply @parameter to the overlay @root exactly as the firmware would. Returns NULL, or an error
 * phrase that can follow the parameter's name, such as "is unknown".
 */
const char *parameter_apply(struct dt_node *root, const char *parameter)
{
	const struct dt_property *property = targets_of(root, parameter);
	const char *value = strchr(parameter, '=') ? strchr(parameter, '=') + 1 : "true";
	const char *at, *end, *error = NULL;

	if (!property)
		return "is unknown";

	end = property->value + property->size;
	for (at = property->value; !error && end - at > 4; ) {
		char *target __autofree = NULL;
		uint32_t phandle = dt_cell(at);
		struct dt_node *node = dt_by_phandle(root, phandle);
		const struct dt_reference *reference = NULL;
		const char *text = at + 4;

		at = text + strlen(text) + 1;
		if (!fnmatch("+([!={])@(:+([0-9])|[?!])=", text, FNM_EXTMATCH) && end - at >= 4) {
			/*
			 * The descriptor is for a numeric or boolean property and ends in "=", as
			 * "reg:0=" does. The property is then set to a constant, which is the cell
			 * after the descriptor. Append that number to the descriptor in decimal,
			 * which is the form that set_target() expects.
			 */
			reference = dt_reference_at(property, at - property->value);
			target = format("%s%u", text, dt_cell(at));
			at += 4;
		} else if (!fnmatch("+([!={])=", text, FNM_EXTMATCH) && at < end) {
			/*
			 * The descriptor is for a string property and ends in "=", as "label="
			 * does. The property is then set to a constant text, which follows the
			 * descriptor's terminating NUL. Append that text to the descriptor.
			 */
			target = format("%s%s", text, at);
			at += strlen(at) + 1;
		} else {
			target = format("%s", text);
		}

		if (!phandle)
			error = switch_fragments(root, target, value);
		/*
		 * Reject a target in the node __overrides__ itself. Changing that node could free
		 * @property, which this loop is still reading.
		 */
		else if (node == dt_find(root, OVERRIDES))
			error = UNKNOWN_KIND;
		else
			error = set_target(node, target, value, reference);
	}

	return error;
}

/*
 * Return whether the parameter @name takes @value exactly as it is written, so that there is no
 * spelling to correct. That is the case if the parameter's first target sets a string property to
 * free text, or has a lookup table in which @value is a key.
 */
static bool takes_verbatim(const struct dt_node *root, const char *name, const char *value)
{
	const struct dt_property *property = targets_of(root, name);
	struct strings keys __cleanup(strings_free) = parameter_values(root, name);
	const char *target;

	if (!property || property->size <= 4 || !dt_cell(property->value))
		return false;
	target = property->value + 4;

	return strings_have(&keys, value) ||
	       (!strpbrk(target, TARGET_MARKS) && strcmp(target, "status"));
}

/* Remove the blanks and quotation marks around @text, in place. Returns the new start. */
static char *unquote(char *text)
{
	size_t len = strlen(text);

	while (len && strchr(PADDING, text[len - 1]))
		text[--len] = '\0';

	return text + strspn(text, PADDING);
}

/*
 * Return @parameter, to free(), with these spelling mistakes corrected:
 * - capital letters, and blanks or quotation marks around the name or the value;
 * - "-" instead of "_" in the name;
 * - "GPIO" before a number, as in cl=GPIO17;
 * - a chip= value that is written as it is printed on the chip's package.
 * The result may still be invalid. @root is the overlay, or NULL if its file is missing.
 */
char *parameter_correct(const struct dt_node *root, const char *parameter)
{
	char *copy __autofree = format("%s", parameter), *value = copy;
	char *name = unquote(strsep(&value, "=")), *hyphen;

	char *word __autofree = lower_case(format("%s", value ?: ""));
	const char *number = unquote(word);
	const struct chip_type *chip = chip_type_printed(word);
	uint64_t unused;

	if (skip_prefix(number, "gpio"))
		number += strspn(number, "gpio ");
	if (!overlay_takes(root, name))
		lower_case(name);
	while (!overlay_takes(root, name) && (hyphen = strchr(name, '-')))
		*hyphen = '_';

	if (!value)
		return format("%s", name);
	if (takes_verbatim(root, name, value))
		return format("%s=%s", name, value);
	if (chip && !strcmp(name, "chip"))
		return format("chip=%s", chip->name);
	if (to_number(number, &unused) || !strcmp(number, "none"))
		return format("%s=%s", name, number);

	return format("%s=%s", name, unquote(value));
}

/* Return whether @parameter is for CL, DI or CE, the pins that no bus can do without. */
bool parameter_is_bus_pin(const char *parameter)
{
	return parameter_is(parameter, "cl") || parameter_is(parameter, "di") ||
	       parameter_is(parameter, "ce");
}

/* Search a parameter's @targets for the text @part. Returns the first match, or NULL. */
static const char *find_target(const struct dt_property *targets, const char *part)
{
	return memmem(targets->value, targets->size, part, strlen(part));
}

/*
 * Parse @value as a decimal or hexadecimal number, or return -1. A number such as 017 is rejected,
 * because the firmware reads it as octal, which the user probably did not intend.
 */
static int64_t plain_number(const char *value)
{
	if (fnmatch("@(?(0)[0-9]|[1-9]+([0-9])|0x+([0-9a-f]))", value, FNM_EXTMATCH))
		return -1;

	return MIN(strtoull(value, NULL, strchr(value, 'x') ? 16 : 10), INT64_MAX);
}

/*
 * Check a parameter @name=@value that selects a GPIO, and return it as "NAME=NUMBER" or "NAME=off",
 * to free(). If @value is invalid, set @error and return NULL. The value "on" stands for the
 * default GPIO, whose number is taken from the lookup table in the descriptor @target.
 */
static char *normalise_pin(const char *name, const char *value, const char *target, char **error)
{
	const char *usual = strstr(target, ",true=");
	bool optional = !parameter_is_bus_pin(name);
	int64_t gpio = plain_number(value);

	if (optional && !fnmatch("@(n|no|off|false)", value, FNM_EXTMATCH))
		return format("%s=off", name);
	if (usual && !fnmatch("@(y|yes|on|true)", value, FNM_EXTMATCH))
		gpio = atoi(strchr(usual, '=') + 1);
	if (gpio >= 0 && gpio < PI_GPIOS)
		return format("%s=%d", name, (int)gpio);

	*error = format("'%s' has to be a GPIO number (the header has GPIO 0 to 27)%s.", name,
			optional ? ", or off" : "");

	return NULL;
}

/*
 * Set @error to the sentence @problem, followed by a suggestion: the @choices that resemble @word,
 * or all @choices if none does. Frees @problem and @choices, and returns NULL.
 */
static char *reject(char **error, char *problem, const char *word, struct strings choices)
{
	char *nearest __autofree = strlen(word) > 1 ? spelling_nearest(word, &choices) : NULL;
	char *all __autofree = strings_join(&choices, ", ", " or ");

	if (nearest)
		*error = format("%s Did you mean %s?", problem, nearest);
	else
		*error = choices.count ? format("%s Use %s.", problem, all) : format("%s", problem);
	strings_free(&choices);
	free(problem);

	return NULL;
}

/*
 * Test whether @parameter can be applied to the overlay @root, by applying it to a copy. Returns
 * NULL, or an error phrase such as "has to be a number".
 */
static const char *try_parameter(const struct dt_node *root, const char *parameter)
{
	size_t size;

	char *blob __autofree = blob_write((struct dt_node *)root, &size);
	struct dt_node *copy __autofree_tree = blob_read(blob, size);

	return parameter_apply(copy, parameter);
}

/*
 * Check @parameter, and return the spelling that belongs in config.txt, to free(). For example,
 * "cl=GPIO17" gives "cl=17". If @parameter is invalid, return NULL and set @error to a message that
 * says what is allowed, to free(). Call this before overlay_flatten(), which deletes @overlay's
 * node __overrides__.
 */
char *parameter_normalise(const struct dt_node *overlay, const char *parameter, char **error)
{
	char *corrected __autofree = parameter_correct(overlay, parameter);
	char *name __autofree = format("%.*s", (int)strcspn(corrected, "="), corrected);
	const char *value = strchr(corrected, '=') ? strchr(corrected, '=') + 1 : "true", *reason;
	const struct dt_property *targets = targets_of(overlay, name);
	int64_t number = plain_number(value);
	const struct value_range *range;
	uint64_t on;

	*error = NULL;
	if (!targets)
		return reject(error, format("The overlay has no parameter '%s'.", name), name,
			      overlay_parameters(overlay));
	if (find_target(targets, "-gpios:4"))
		return normalise_pin(name, value, find_target(targets, "-gpios:4"), error);
	for (range = ranges; range < ranges + ARRAY_SIZE(ranges); range++) {
		if (!find_target(targets, range->target))
			continue;
		if (number >= range->min && number <= range->max && !(number % range->step))
			return format("%s=%u", name, (uint32_t)number);
		*error = format("'%s' has to be %s.", name, range->allowed);
		return NULL;
	}

	reason = *value ? try_parameter(overlay, corrected) : "needs a value after '='";
	if (reason)
		return reject(error, format("'%s' %s.", name, reason), value,
			      parameter_values(overlay, name));
	/*
	 * If the first target's descriptor contains "?", the parameter is a boolean. Spell it as
	 * plain "NAME" for on, and as "NAME=off" for off.
	 */
	if (targets->size > 4 && strchr(targets->value + 4, '?') && to_number(value, &on))
		return format("%s%s", name, on ? "" : "=off");

	return format("%s", corrected);
}
