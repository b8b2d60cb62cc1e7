/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_STATION_H
#define CCBD_STATION_H

#include <stdbool.h>

#include "tools/ccbctl/base/util.h"

/* Stations are numbered from 1 to this. */
#define MAX_STATION	99
/* The size of a buffer for a URL. With every byte escaped, it still fits libmpdclient's 4 KiB. */
#define URL_SIZE	1801

struct station {
	struct strings urls;	/* the stream and its mirrors; empty if the station is not set */
	char *name;		/* NULL if the station has been given no name */
};

bool url_is_playlist(const char *url);
void station_set_name(struct station *station, const char *name);
char *station_parse(struct station *station, char *value, const char *config_path);
void station_free(struct station *station);

#endif
