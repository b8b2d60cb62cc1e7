// SPDX-License-Identifier: GPL-2.0
/* Translates between the names that people give keys and evdev key codes. */

#include <linux/input-event-codes.h>

#include "../base/util.h"
#include "keys.h"

static const struct {
	const char *name;
	unsigned int code;
} keys[] = {
#include "key-names.h"
};

const struct player_key player_keys[] = {
	{ KEY_PLAYPAUSE, "Play" }, { KEY_NEXTSONG, "Next" }, { KEY_PREVIOUSSONG, "Previous" },
	{ KEY_VOLUMEUP, "Volume up" }, { KEY_VOLUMEDOWN, "Volume down" }, { }
};

/*
 * The key codes for labels that are commonly printed on a faceplate's keys. Each label is given as
 * an extended shell pattern for fnmatch(). This table takes precedence over evdev's own names, so
 * "next" gives KEY_NEXTSONG. To get KEY_NEXT, the user types "KEY_NEXT" in full.
 */
static const struct {
	const char *pattern;
	unsigned int code;
} legends[] = {
	{ "vol?(ume)@(+|up|plus)|+|louder", KEY_VOLUMEUP },
	{ "vol?(ume)@(-|down|dn|minus)|-|quieter", KEY_VOLUMEDOWN },
	{ "play[-+&|]pause|>?(\\|)\\||>ii", KEY_PLAYPAUSE },
	{ "next?(track|title)|@(seek|track|skip|tune)@(+|up|>*)|>>?(\\|)", KEY_NEXTSONG },
	{ "prev?(ious)?(track|title|song)|@(seek|track|skip|tune)@(-|down|<*)|?(\\|)<<",
	  KEY_PREVIOUSSONG },
	{ "att", KEY_MUTE }, { "src|source", KEY_MODE }, { "disp?(lay)", KEY_DISPLAYTOGGLE },
	{ "fm|band", KEY_RADIO }, { "am", KEY_TUNER }, { "ff|ffwd", KEY_FASTFORWARD },
	{ "rew", KEY_REWIND }, { "rdm|random|shuf", KEY_SHUFFLE },
	{ "rpt|repeat", KEY_MEDIA_REPEAT }, { "clock|clk|time", KEY_DISPLAYTOGGLE },
	/*
	 * evdev has no codes for alarm, snooze or sleep timer, so unrelated codes are used. ccbd,
	 * the project's daemon, treats KEY_CALENDAR as alarm, KEY_BREAK as snooze and KEY_TIME as
	 * sleep timer. systemd does not react to any of the three.
	 */
	{ "alarm?(onoff)|alm", KEY_CALENDAR }, { "snooze|snz|doze", KEY_BREAK },
	{ "sleep?(timer)|slp|timer", KEY_TIME },
};

/* Return @name in lower case and without the separators between its words. The caller frees it. */
static char *normalise(const char *name)
{
	char *word = lower_case(format("%s", name)), *to = word;
	const char *from;

	for (from = word; *from; from++) {
		if (!strchr(" _/.", *from) && !(*from == '-' && isalpha((unsigned char)from[1])))
			*to++ = *from;
	}
	*to = '\0';

	return word;
}

/* Return the code for a key's name, such as "vol+", "power" or "KEY_POWER"; 0 if unknown. */
unsigned int key_code(const char *name)
{
	char *word __autofree = normalise(name);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(keys); i++) {
		if (!strcasecmp(name, keys[i].name))
			return keys[i].code;
	}

	/*
	 * A numbered key, such as "preset 3", gets KEY_NUMERIC_3, as in the shipped overlays. Key
	 * 10 gets KEY_NUMERIC_0, which ccbd treats as preset 10.
	 */
	if (!fnmatch("?(@(preset|station|mem?(ory)|ch|[pm#])?(-))@([0-9]|10)", word, FNM_EXTMATCH))
		return KEY_NUMERIC_0 + word[strlen(word) - 1] - '0';

	for (i = 0; i < ARRAY_SIZE(legends); i++) {
		char *pattern __autofree = format("@(%s)", legends[i].pattern);

		if (!fnmatch(pattern, word, FNM_EXTMATCH))
			return legends[i].code;
	}
	for (i = 0; i < ARRAY_SIZE(keys); i++) {
		char *known __autofree = normalise(skip_prefix(keys[i].name, "KEY_") ?:
						   keys[i].name);

		if (!strcmp(known, word))
			return keys[i].code;
	}

	return 0;
}

/*
 * Return the key names that are closest to the misspelt @name, as a text such as "a, b or c" for
 * the caller to free. Returns NULL if no name is close.
 */
char *keys_nearest(const char *name)
{
	struct strings names __cleanup(strings_free) = { };
	char *word __autofree = normalise(name);
	size_t i;

	strings_add(&names, "alarm");
	strings_add(&names, "snooze");
	for (i = 0; i < ARRAY_SIZE(keys); i++) {
		if (skip_prefix(keys[i].name, "KEY_"))
			strings_take(&names, normalise(keys[i].name + strlen("KEY_")));
	}

	return spelling_nearest(word, &names);
}

/* Return the evdev name of @code, such as "KEY_MUTE". */
const char *key_name(unsigned int code)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(keys); i++) {
		if (keys[i].code == code)
			return keys[i].name;
	}

	return "unnamed";
}

/* Return whether systemd-logind shuts down, reboots or suspends when any device sends @code. */
bool key_stops_system(unsigned int code)
{
	return code == KEY_POWER || code == KEY_POWER2 || code == KEY_RESTART ||
	       code == KEY_SLEEP || code == KEY_SUSPEND;
}
