// SPDX-License-Identifier: GPL-2.0
/* Follows the references between the nodes of the running device tree. */

#include "../base/node.h"
#include "bus.h"
#include "tree.h"

struct indexed_node {
	char *path;
	uint32_t phandle;
	/*
	 * Set if the node and all of its ancestors are enabled. A CCB bus that "ccbctl setup" has
	 * replaced with a new bus counts as disabled.
	 */
	bool enabled;
};

static struct indexed_node *nodes;
static size_t num_nodes;

/*
 * Add a node and all of its descendants to nodes[]. The node's path is the first @len bytes of
 * @path. @enabled says whether all of the node's ancestors are enabled.
 */
static void index_node(const char *path, size_t len, bool enabled)
{
	char *copy = format("%.*s", (int)len, path);

	glob_t children __cleanup(globfree) = file_find(copy, "*/");
	size_t i;

	enabled &= node_enabled(copy) &&
		   !(skip_prefix(base_name(copy), "ccb") && bus_is_superseded(base_name(copy)));
	nodes = grow(nodes, num_nodes + 1, sizeof(*nodes));
	nodes[num_nodes++] = (struct indexed_node) { copy, node_u32(copy, "phandle", 0), enabled };
	for (i = 0; i < children.gl_pathc; i++)
		index_node(children.gl_pathv[i], strlen(children.gl_pathv[i]) - 1, enabled);
}

/* Build the index of all nodes if there is none yet, and return the number of nodes. */
static size_t index_tree(void)
{
	if (!num_nodes)
		index_node(TREE, strlen(TREE), true);

	return num_nodes;
}

/*
 * Discard the index of nodes. Call this after an overlay has been applied or removed. The paths
 * that other functions of this file have returned become invalid.
 */
void tree_forget(void)
{
	while (num_nodes)
		free(nodes[--num_nodes].path);
}

/* Call @visit for each enabled node whose ancestors are all enabled too. */
void tree_walk(void (*visit)(const char *node))
{
	size_t i;

	for (i = 0; i < index_tree(); i++) {
		if (nodes[i].enabled)
			visit(nodes[i].path);
	}
}

/*
 * Return the path of the node with @phandle, or NULL. The same node always gives the same pointer,
 * so results can be compared with ==.
 */
const char *tree_find(uint32_t phandle)
{
	size_t i;

	for (i = 0; phandle && i < index_tree(); i++) {
		if (nodes[i].phandle == phandle)
			return nodes[i].path;
	}

	return NULL;
}

/* Return the shortest label of @node, for the caller to free, or NULL if it has no label. */
char *tree_label(const char *node)
{
	glob_t symbols __cleanup(globfree) = file_find(TREE "/__symbols__", "*");
	const char *name, *label = NULL;
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; node && i < symbols.gl_pathc; i++) {
		name = base_name(symbols.gl_pathv[i]);
		if (!strcmp(file_line(TREE "/__symbols__", name, buf), node + strlen(TREE)) &&
		    (!label || strlen(name) < strlen(label)))
			label = name;
	}

	return label ? format("%s", label) : NULL;
}

/*
 * Print the value of @node's property @name in .dts syntax, as " = <...>". Print nothing if the
 * property is empty. In *-gpios and *-supply properties, each phandle is printed as "&label".
 *
 * A *-gpios property mixes phandles with plain numbers. Each phandle refers to a GPIO controller,
 * whose "#gpio-cells" says how many plain numbers come before the next phandle.
 */
void tree_print_cells(FILE *out, const char *node, const char *name)
{
	bool references = !fnmatch("*-@(gpios|supply)", name, FNM_EXTMATCH);
	uint32_t cells[FILE_SIZE / 4], args = 0;
	int i, count = node_cells(node, name, cells, ARRAY_SIZE(cells));
	const char *target;

	for (i = 0; i < count; i++) {
		char *label __autofree = NULL;

		fputs(i ? " " : " = <", out);
		if (!references || args) {
			fprintf(out, i && !strcmp(name, "reg") ? "%#x" : "%u", cells[i]);
			args -= !!args;
			continue;
		}

		target = tree_find(cells[i]);
		args = target && strstr(name, "-gpios") ? node_u32(target, "#gpio-cells", 0) : 0;
		label = tree_label(target);
		if (!label)
			fprintf(stderr,
				"ccbctl: the overlay will not work yet: %s refers to the node %s,\n"
				"which has no label. Add a label in the .dts file that defines the node, as in\n"
				"'mylabel: NAME { ... }', and put it in place of FILL_THIS_IN in the new overlay.\n",
				name, target ? target + strlen(TREE) : "of another device");
		fprintf(out, "&%s", label ?: "FILL_THIS_IN");
	}
	fputs(count ? ">" : "", out);
}

/*
 * Store in @pins the GPIOs that are listed in @node's property @name, such as "cl-gpios". Returns
 * how many GPIOs were stored, which is at most MAX_PINS.
 */
int tree_gpios(const char *node, const char *name, struct pin *pins)
{
	uint32_t cells[3 * MAX_PINS], args;
	int i, count = 0, len = node_cells(node, name, cells, ARRAY_SIZE(cells));
	const char *controller;

	for (i = 0; i + 1 < len && count < MAX_PINS; i += 1 + args) {
		controller = tree_find(cells[i]);
		args = controller ? node_u32(controller, "#gpio-cells", 0) : 0;
		if (cells[i] && (!args || args >= (uint32_t)len))
			break;
		if (controller)
			pins[count++] = (struct pin) { controller, cells[i + 1] };
	}

	return count;
}

/*
 * Return how many lamps, which are the children of "gpio-leds" nodes, use the GPIOs of @node.
 * Unlike chip_lamps(), this reads only the device tree, so it also works if the chip has no driver.
 */
int tree_count_lamps(const char *node)
{
	uint32_t phandle = node_u32(node, "phandle", 0);
	char buf[FILE_SIZE];
	int count = 0;
	size_t i;

	for (i = 0; phandle && i < index_tree(); i++) {
		count += nodes[i].enabled && node_u32(nodes[i].path, "gpios", 0) == phandle &&
			 !strcmp(file_line(nodes[i].path, "../compatible", buf), "gpio-leds");
	}

	return count;
}

/* Return whether @path is @parent or one of its descendants. */
bool tree_is_below(const char *path, const char *parent)
{
	const char *rest = skip_prefix(path, parent);

	return rest && (!*rest || *rest == '/');
}

/*
 * Append the pins of the pinctrl node @group to the @count pins in @pins, and return the new count.
 * A Pi 5 lists its pins by name in "pins"; other models list numbers in "brcm,pins".
 */
static int add_group(const char *group, struct pin *pins, int count)
{
	const char *controller = NULL;
	uint32_t numbers[MAX_PINS];
	char names[FILE_SIZE], *name;
	int n, len;
	size_t i;

	for (i = 0; i < num_nodes; i++) {
		if (tree_is_below(group, nodes[i].path) &&
		    file_exists(nodes[i].path, "gpio-controller"))
			controller = nodes[i].path;
	}

	n = node_cells(group, "brcm,pins", numbers, MAX_PINS);
	len = file_read(group, "pins", names, sizeof(names));
	for (name = names; name < names + len && n < MAX_PINS; name += strlen(name) + 1)
		n += sscanf(name, "gpio%u", &numbers[n]) == 1;

	while (n-- && controller && count < MAX_PINS)
		pins[count++] = (struct pin) { controller, numbers[n] };

	return count;
}

/*
 * Store in @pins the pins that the kernel reserves for @node's device when its driver probes. These
 * are the pins of the pinctrl nodes that the property "pinctrl-0" refers to. Returns how many pins
 * were stored, which is at most MAX_PINS.
 */
int tree_groups(const char *node, struct pin *pins)
{
	uint32_t groups[MAX_PINS];
	int n = node_cells(node, "pinctrl-0", groups, MAX_PINS), count = 0;
	const char *group;
	size_t i;

	while (n--) {
		group = tree_find(groups[n]);
		for (i = 0; group && i < num_nodes; i++) {
			if (tree_is_below(nodes[i].path, group))
				count = add_group(nodes[i].path, pins, count);
		}
	}

	return count;
}

/* Return whether all @pins belong to the Pi's own GPIO controller, which serves the pin header. */
bool tree_on_header(const struct pin *pins, int count)
{
	char buf[FILE_SIZE];
	const char *header = file_line(TREE "/__symbols__", "gpio", buf);

	while (count--) {
		if (strcmp(pins[count].controller + strlen(TREE), header))
			return false;
	}

	return true;
}
