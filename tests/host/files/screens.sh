# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # check.sh comes before it
# In the guest, after tests/vm/guest/screens.sh: print the texts and a drawing of each screen.

screen() {
	echo "screen $1: $(cat /dev/ccbdisp? | sed 's/^ *//; s/ *$//' | tr '\n' '|')"
	ccbctl show --svg ccbdisp0 | sed "s/^/svg $1 /"
}

# at TIME: the separator is lit for the half second that follows.
at() {
	date -s "2026-01-01 $1" >/dev/null
	sleep 0.1
}

at 12:34:00 && screen 1-clock
play_station '' && at 12:34:00 && screen 2-station
play_station 'Abba - Waterloo' && at 12:34:00 && screen 3-title
mpd_reports play 55 && at 12:34:00 && screen 4-volume
ccbctl say --for 1 Door && at 12:34:00 && screen 5-message
sleep 1
mpd_reports pause 55 && at 12:34:00 && screen 6-pause
sleep 10
at 23:10:00 && screen 7-night
date -s '2026-01-02 06:45:00' >/dev/null
sleep 0.2
screen 8-alarm
lacks "ccbd has no complaint" 'cannot|no room' cat /tmp/ccbd.log
exit "$failures"
