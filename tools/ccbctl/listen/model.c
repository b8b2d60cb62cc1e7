// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>

#include "../base/error.h"
#include "model.h"

void models_add(struct models *models, struct model model)
{
	if (models->count == MAX_MODELS)
		die("there are too many chips to listen for");
	models->list[models->count++] = model;
}

static void add_layout(struct models *models, struct model model, const char *text, int duty)
{
	char *error;

	model.frames = frames_parse(text, duty, &error);
	if (!model.frames)
		die("the layout of the %s: %s", model.name, error);
	models_add(models, model);
}

/* Complete @model from the table. A chip with a choice of duty is two. */
void models_add_type(struct models *models, const struct chip_type *type, struct model model)
{
	model.type = type;
	model.name = type->name;
	model.address_bits = type->address_bits;
	model.address = type->address;
	model.read_address = type->read_address;
	/* The SC75823's datasheet shows this, and its siblings share the layout. */
	model.keeps_last = !model.custom && type->frames == chip_type_find("lc75823")->frames;

	if (model.custom || !type->frames) {
		models_add(models, model);
		return;
	}
	add_layout(models, model, type->frames, type->third_duty ? 4 : 0);
	if (type->third_duty)
		add_layout(models, model, type->third_duty, 3);
}

void models_add_table(struct models *models)
{
	const struct chip_type *type;

	for (type = chip_types(); type->name; type++)
		models_add_type(models, type, (struct model) { });
}

/* A read takes 32 clocks, and some equipment gives more. */
bool models_read_keys(const struct models *models, const struct transfer *transfer)
{
	int i;

	if (transfer->address_bits < 8 || !transfer->address || transfer->bits.len > 40)
		return false;
	for (i = 0; i < models->count; i++) {
		if (models->list[i].read_address == transfer->address)
			return true;
	}

	return false;
}

bool model_is_provisional(const struct model *model)
{
	return model->type && model->type->provisional && !model->custom;
}

bool model_hears(const struct model *model, int address_bits, uint8_t address)
{
	/* One that takes no address hears everything, which only the user can vouch for. */
	if (!model->address_bits)
		return !address_bits || model->given;
	if (address_bits < model->address_bits)
		return false;

	return !((address ^ model->address) >> (8 - model->address_bits));
}
