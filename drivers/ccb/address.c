// SPDX-License-Identifier: GPL-2.0
/*
 * Which chips of a CE line hear a transfer. A chip is on the wire whether or not it is
 * bound, so this goes by what all of them are.
 */

#include <linux/ccb.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/xarray.h>

#include "internal.h"

/* The bits of @addr that are not in @sent stay off the wire, so any may stand in their place. */
bool ccb_answers_to(const struct ccb_device *ccb, u8 addr, u8 sent)
{
	const struct ccb_config *hw_config = &ccb->hw_config;
	u8 decoded = hw_config->no_addr ? 0 : hw_config->short_addr ? 0xf0 : 0xff;
	unsigned int i;

	for (i = 0; i < ccb->num_addrs; i++) {
		if (!((ccb->addrs[i] ^ addr) & decoded & sent))
			return true;
	}

	/* A chip that takes a write for a read does no harm where DO is not connected. */
	return hw_config->do_ns && ccb->ctlr->info.has_do && !((hw_config->read_addr ^ addr) & sent);
}

/* Another chip that would take @ccb's writes, or its @reads too, for its own; and where. */
struct ccb_device *ccb_find_address_conflict(const struct ccb_device *ccb, bool reads, u8 *addr)
{
	struct ccb_device *other;
	unsigned long index;
	unsigned int i;

	xa_for_each(&ccb->ctlr->devices, index, other) {
		if (other == ccb || other->ce != ccb->ce)
			continue;
		for (i = 0; i < ccb->num_addrs + reads; i++) {
			*addr = i < ccb->num_addrs ? ccb->addrs[i] : ccb->hw_config.read_addr;
			if (ccb_answers_to(other, *addr, ccb->hw_config.no_addr ? 0 : 0xff))
				return other;
		}
	}

	return NULL;
}

/* Every chip on a line decodes the address. */
void ccb_update_address_timing(struct ccb_controller *ctlr)
{
	struct ccb_device *ccb;
	unsigned long index;
	u32 ns;

	memset(ctlr->addr_ns, 0, sizeof(ctlr->addr_ns));
	xa_for_each(&ctlr->devices, index, ccb) {
		ns = ccb->described ? max(ccb->hw_config.min_ns, ccb->config.min_ns) : CCB_UNKNOWN_NS;
		ctlr->addr_ns[ccb->ce] = max(ctlr->addr_ns[ccb->ce], ns);
	}
}
