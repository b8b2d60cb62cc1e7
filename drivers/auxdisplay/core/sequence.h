/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SEQUENCE_H
#define _CCB_SEQUENCE_H

#include "../shared-power/blank.h"

struct ccb_power;
struct ccb_settings;
struct ccb_wire;

struct ccb_sequence {
	const struct ccb_settings *settings;
	struct ccb_wire *wire;
	/* The lock of &struct ccb_power protects this. */
	struct ccb_blank blank;
};

int devm_ccb_sequence_init(struct ccb_sequence *sequence, const struct ccb_settings *settings,
			   struct ccb_wire *wire);
int ccb_sequence_run(struct ccb_sequence *sequence, struct ccb_power *power);

#endif /* _CCB_SEQUENCE_H */
