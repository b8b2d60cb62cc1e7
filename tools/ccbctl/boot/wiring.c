// SPDX-License-Identifier: GPL-2.0

#include <stdint.h>
#include <stdlib.h>

#include "../base/dt.h"
#include "../base/list.h"
#include "../base/text.h"
#include "overlay.h"
#include "wiring.h"

/* A controller, a number and flags. */
#define GPIO_SIZE	(3 * sizeof(uint32_t))

const char *const bus_pin_names[NUM_BUS_PINS] = { "cl", "di", "ce", "do" };

/* It frees @overlay, which may be NULL. */
struct wiring wiring_of(struct dt_node *overlay, const struct strings *parameters)
{
	const struct dt_property *property;
	struct wiring wiring = { };
	char *name;
	int pin;

	if (!overlay)
		return wiring;

	overlay_settle(overlay, parameters);
	for (pin = 0; pin < NUM_BUS_PINS; pin++) {
		name = format("%s-gpios", bus_pin_names[pin]);
		property = dt_get(overlay_bus(overlay), name);
		wiring.counts[pin] = property ? property->size / GPIO_SIZE : 0;
		if (wiring.counts[pin])
			wiring.gpios[pin] = dt_cell(property->value + sizeof(uint32_t));
		free(name);
	}
	dt_free(overlay);

	return wiring;
}
