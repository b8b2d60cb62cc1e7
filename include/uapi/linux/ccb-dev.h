/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * A Sanyo CCB bus from user space, through /dev/ccb-N.
 *
 * In every buffer, bit n on the wire is bit n % 8 of byte n / 8. The structures
 * are the same for 32-bit and 64-bit programs.
 */
#ifndef _UAPI_LINUX_CCB_DEV_H
#define _UAPI_LINUX_CCB_DEV_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define CCB_DEV_MAX_TRANSFERS	16
#define CCB_DEV_MAX_BITS	512

/* Read DO into the buffer, as it is at each rising edge of CL. */
#define CCB_DEV_READ		0x01

/**
 * struct ccb_dev_transfer - an address and a payload
 * @buf: points to the payload's (@len + 7) / 8 bytes
 * @len: the payload's length in bits, from 1 to %CCB_DEV_MAX_BITS
 * @ce: index of the CE line
 * @addr: the address, in the lowest @addr_bits bits
 * @addr_bits: 0, 4 or 8
 * @flags: %CCB_DEV_READ, or 0 for a write
 * @reserved: must be 0
 */
struct ccb_dev_transfer {
	__aligned_u64 buf;
	__u16 len;
	__u8 ce;
	__u8 addr;
	__u8 addr_bits;
	__u8 flags;
	__u16 reserved;
};

/* Make the transfers even if a chip that has a driver would respond to one. */
#define CCB_DEV_FORCE		0x01

/**
 * struct ccb_dev_call - transfers that are made with no other transfer between them
 * @transfers: points to an array of &struct ccb_dev_transfer
 * @count: its length, from 1 to %CCB_DEV_MAX_TRANSFERS
 * @flags: %CCB_DEV_FORCE or 0
 */
struct ccb_dev_call {
	__aligned_u64 transfers;
	__u32 count;
	__u32 flags;
};

/*
 * After any of these errors, nothing has been sent:
 *
 * EINVAL	A count, length, address or flag is out of range.
 * EFAULT	A pointer is invalid.
 * ENXIO	The bus has no such CE line.
 * EOPNOTSUPP	The call has a read, but the bus has no DO.
 * EBUSY	A chip that has a driver would respond; see CCB_DEV_FORCE.
 *
 * If the bus is unbound (ENODEV) or the caller is killed, the call ends after
 * the current transfer.
 */
#define CCB_DEV_TRANSFER	_IOW(0xcb, 0x40, struct ccb_dev_call)

#endif /* _UAPI_LINUX_CCB_DEV_H */
