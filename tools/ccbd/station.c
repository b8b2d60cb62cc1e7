// SPDX-License-Identifier: GPL-2.0
/* A station, as the configuration file gives it: a URL, or a .m3u or .pls file on this machine. */

#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tools/ccbctl/base/util.h"
#include "station.h"
#include "text-file.h"
#include "utf8.h"
#include "values.h"

/* Only this many entries of a downloaded playlist are used. */
#define MAX_URLS	100

static bool is_url(const char *text)
{
	return matches("+([a-z0-9+])://?*", text);
}

/* Return whether MPD has to load @url as a playlist. An .m3u8 URL is an HLS stream, and is not. */
bool url_is_playlist(const char *url)
{
	char *path = format("%.*s", (int)strcspn(url, "?#"), url);
	bool playlist = is_url(path) && matches("*.@(m3u|pls|asx|xspf)", path);

	free(path);

	return playlist;
}

/* Set the name, unless the station has one already or @name is blank. */
void station_set_name(struct station *station, const char *name)
{
	char text[TEXT_SIZE];

	utf8_clean(text, sizeof(text), name);
	if (*text && !station->name)
		station->name = format("%s", text);
}

/* Add a URL, unless it is too long or the station has enough of them. */
static void add_url(struct station *station, char *url)
{
	char *c;

	if (strlen(url) >= URL_SIZE || station->urls.count == MAX_URLS)
		return;

	/* MPD knows its schemes only in lower case. */
	for (c = url; is_url(url) && *c != ':'; c++)
		*c = tolower((unsigned char)*c);
	strings_add(&station->urls, url);
}

/* Return the title in an #EXTINF line. It follows the first comma that is outside quotes. */
static const char *extinf_title(const char *line)
{
	bool quoted = false;

	for (; *line && (quoted || *line != ','); line++)
		quoted ^= *line == '"';

	return *line ? line + 1 : line;
}

/* Return a title from a .pls file without SHOUTcast's prefix, which looks like "(#1 - 20/500) ". */
static const char *pls_title(const char *title)
{
	return matches("*( )(#[0-9]*)?*", title) ? strchr(title, ')') + 1 : title;
}

/* Read a playlist. Its content decides between the two formats, since downloads are misnamed. */
static char *read_playlist(struct station *station, const char *path)
{
	char *text = text_file_load(path), *rest = text, *line, *error = NULL;
	bool pls;

	if (!text)
		return format("cannot read the playlist %s: %s", path, text_file_error(errno));

	pls = strcasestr(text, "[playlist]") || strcasestr(text, "File1=");
	if (strstr(text, "#EXT-X-"))
		error = format("%s is part of an HLS stream; give its URL instead of a copy", path);
	else if (text[strspn(text, " \t\r\n")] == '<')
		error = format("%s is a web page or XML, not an .m3u or .pls playlist", path);

	while (!error && (line = text_file_next_line(&rest))) {
		if (pls && matches("file+([0-9])*([ \t])=*[! ]", line))
			add_url(station, trim(strchr(line, '=') + 1));
		else if (pls && matches("title+([0-9])*([ \t])=*", line))
			station_set_name(station, pls_title(strchr(line, '=') + 1));
		else if (!pls && matches("#EXTINF:*", line) && !station->urls.count)
			station_set_name(station, extinf_title(line));
		else if (!pls && *line && *line != '#')
			add_url(station, line);
	}
	if (!error && !station->urls.count)
		error = format("the playlist %s has no entry that can be played", path);
	free(text);

	return error;
}

/* Return where the location at the start of @value ends. A file's name may contain spaces. */
static char *end_of_location(char *value)
{
	char *c = *value == '"' || *value == '\'' ? strchr(value + 1, *value) : NULL;

	if (c)
		return c + 1;

	for (c = value; *c && (!is_url(value) || matches("file://*", value)); c++) {
		if (matches(".@(m3u|m3u8|pls)?([ \t]*)", c))
			break;
	}
	c = *c ? c : value;

	return c + strcspn(c, " \t");
}

/* Parse "LOCATION [NAME]". Return NULL, or the cause of an error, to free(). */
char *station_parse(struct station *station, char *value, const char *config_path)
{
	char *name, *location, *path, *error;

	/* Quotes around the whole value hold a URL and a name, or else a file's name. */
	location = value_unquote(strdupa(value));
	value = is_url(location) ? location : value;
	name = end_of_location(value);
	if (*name)
		*name++ = '\0';
	location = value_unquote(value);
	if (!is_url(location) && strstr(name, "://"))
		return format("the URL has to come first, and the station's name after it");
	station_set_name(station, value_unquote(trim(name)));

	if (matches("file:///*", location))
		location += strlen("file://");
	if (is_url(location)) {
		add_url(station, location);
		return station->urls.count ? NULL :
		       format("the URL is longer than %d bytes", URL_SIZE - 1);
	}
	if (!matches("*.@(m3u|m3u8|pls)", location))
		return format("'%s' is not a URL such as http://radio.example/one.mp3, %s",
			      location, "nor an .m3u or .pls file");

	path = format("%.*s%s", *location == '/' ? 0 : (int)(base_name(config_path) - config_path),
		      config_path, location);
	error = read_playlist(station, path);
	free(path);

	return error;
}

void station_free(struct station *station)
{
	strings_free(&station->urls);
	free(station->name);
	station->name = NULL;
}
