/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_TEST_RANDOM_H
#define _CCB_TEST_RANDOM_H

#include <linux/prandom.h>

/* Seeded, so that a failure comes back on the next run. */
static inline u32 below(struct rnd_state *state, u32 limit)
{
	return prandom_u32_state(state) % limit;
}

#endif
