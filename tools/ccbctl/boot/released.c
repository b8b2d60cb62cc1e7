// SPDX-License-Identifier: GPL-2.0
/*
 * Recognises the overlays that came with earlier releases of ccbctl. An upgrade replaces those
 * files, but has to keep any overlay that the user has made or changed.
 */

#include "shipped.h"

/*
 * The overlay_fingerprint() of every earlier version of each overlay that comes with ccbctl. When
 * you change one of these overlays, add an entry for its old version. The test tests/host/shipped
 * fails until you do, and prints the entry to add.
 */
static const struct {
	const char *name;
	uint64_t fingerprint;
} released[] = {
	{ "ccb", 0x2a48e81657db49bc },
	{ "ccb", 0x316c9024a79575a3 },
	{ "ccb", 0x46528e3783d7f621 },
	{ "ccb", 0x69bcf4f5f956a273 },
	{ "ccb", 0x7bf7d8c92bc74e46 },
	{ "ccb", 0xbba0bfd176a31165 },
	{ "ccb", 0xc4d3c8cdc452af5c },
	{ "ccb", 0xd872fb0724dd4218 },
	{ "ccb-clarion", 0x5a60dd4a87ddde99 },
	{ "ccb-clarion", 0x6e000f83e8687155 },
	{ "ccb-kenwood-5060r", 0x4618b60c720e9b33 },
	{ "ccb-kenwood-5060r", 0x503bac95ccc31136 },
	{ "ccb-kenwood-5060r", 0x59b7e845d2992def },
	{ "ccb-kenwood-5060r", 0x80890e53ba748d46 },
	{ "ccb-kenwood-5060r", 0xa192a234c4502493 },
	{ "ccb-kenwood-5060r", 0xab8dd55505973593 },
	{ "ccb-kenwood-mp6090r", 0x6569dced25e8b2a7 },
	{ "ccb-kenwood-mp6090r", 0x6f8cd376809d28aa },
	{ "ccb-kenwood-mp6090r", 0x79090f2686734563 },
	{ "ccb-kenwood-mp6090r", 0x9fda35346e4ea4ba },
	{ "ccb-kenwood-mp6090r", 0xc0e3c915782a3c07 },
	{ "ccb-kenwood-mp6090r", 0xcadefc35b9714d07 },
	{ "ccb-pajero", 0x367c32bd06b4f2b6 },
	{ "ccb-pajero", 0x3c3aaa790bd29bab },
	{ "ccb-pajero", 0x435e52875b8cc792 },
	{ "ccb-pajero", 0x8cc38b10a0c7b015 },
	{ "ccb-pajero", 0xadddd00f6712e230 },
	{ "ccb-pajero", 0xbbb5213cfd76b646 },
	{ "ccb-pajero", 0xd6c58b30784a014b },
	{ "ccb-pajero", 0xea64bd69d8d49407 },
	{ "ccb-roadstar", 0x4cf6da8729376b94 },
	{ "ccb-roadstar", 0x7fce2829f28a6c61 },
	{ "ccb-roadstar", 0x936d5a635314ff1d },
	{ "ccb-scott", 0xb0260cbebfabd9e5 },
	{ "ccb-scott", 0xe2fd5a6188fedab2 },
	{ "ccb-scott", 0xf69c8c9ae9896d6e },
	{ "ccb-sony", 0x2f84694a0e1359f6 },
	{ "ccb-sony", 0x683ae56cd4873df3 },
	{ "ccb-sony", 0x7bda17a63511d0af },
	{ "ccb-sony", 0xcdb004b5680fd853 },
	{ "ccb-sony", 0xd4d3acc3b7ca043a },
	{ "ccb-sony", 0xdf1f7804ed298ab9 },
	{ "ccb-toyota", 0x1014382da38789eb },
	{ "ccb-toyota", 0x552bedb8057fe9d2 },
	{ "ccb-toyota", 0x765a787ba7a53932 },
	{ "ccb-toyota", 0xaa9f18e50ffeef8b },
	{ "ccb-toyota", 0xb4c20f6e6ab3658e },
	{ "ccb-toyota", 0xbe3e4b1e70898247 },
	{ "ccb-toyota", 0xd0276d8b23e16daa },
	{ "ccb-toyota", 0xe50f712c5864e19e },
};

/* Add @size bytes to @hash, by the FNV-1a algorithm. */
static uint64_t mix(uint64_t hash, const char *data, size_t size)
{
	while (size--)
		hash = (hash ^ (unsigned char)*data++) * 0x100000001b3;

	return hash;
}

static uint64_t mix_text(uint64_t hash, const char *text)
{
	return mix(hash, text, strlen(text) + 1);
}

/*
 * Add a property's name and value to @hash. A phandle is hashed as the label or name of the node
 * that it refers to, because different versions of dtc may assign different phandles.
 */
static uint64_t mix_property(uint64_t hash, struct dt_node *root,
			     const struct dt_property *property)
{
	const struct dt_reference *reference;
	const struct dt_node *target;
	size_t at = 0;

	for (hash = mix_text(hash, property->name); at < property->size; at += reference ? 4 : 1) {
		reference = dt_reference_at(property, at);
		if (!reference) {
			hash = mix(hash, property->value + at, 1);
			continue;
		}
		target = dt_by_phandle(root, dt_cell(property->value + at));
		hash = mix_text(hash, reference->label ?: target ? target->name : "");
	}

	return hash;
}

/* Return a hash of an overlay that does not depend on the order of its nodes and properties. */
uint64_t overlay_fingerprint(struct dt_node *root)
{
	const struct dt_property *property;
	const struct dt_node *node;
	uint64_t sum = 0;

	dt_for_each_node(node, root) {
		char *path __autofree = dt_path(node);
		uint64_t node_hash = mix_text(0xcbf29ce484222325, path);

		sum += node_hash;
		for (property = node->properties; property; property = property->next) {
			if (strcmp(property->name, "phandle"))
				sum += mix_property(node_hash, root, property);
		}
	}

	return sum;
}

/* Return whether an earlier version of the shipped overlay @name had this fingerprint. */
bool overlay_was_released(const char *name, uint64_t fingerprint)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(released); i++) {
		if (released[i].fingerprint == fingerprint && !strcmp(released[i].name, name))
			return true;
	}

	return false;
}
