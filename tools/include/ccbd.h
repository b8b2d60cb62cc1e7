/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What ccbctl and ccbd agree on. A message from "ccbctl say" is one datagram on a Unix socket:
 *
 *	PRIORITY MILLISECONDS ID\nTEXT
 *
 * The ID and the text may be empty.
 */
#ifndef CCBD_H
#define CCBD_H

#define CONFIG_PATH		"/etc/ccb/ccbd.conf"
#define MESSAGE_SOCKET		"/run/ccb/ccbd.socket"

/* The longest ID and the longest text, in bytes. */
#define MESSAGE_MAX_ID		63
#define MESSAGE_MAX_TEXT	500

/* Priorities range from the negative of this number to this number. */
#define MESSAGE_MAX_PRIORITY	1000
#define MESSAGE_MAX_SECONDS	(7 * 24 * 3600)

/* Two values of MILLISECONDS have a special meaning. */
#define MESSAGE_DEFAULT_TIME	(-1)
#define MESSAGE_UNTIL_WITHDRAWN	0

#endif
