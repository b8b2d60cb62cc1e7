# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # tests/host/panels sets the variables
# In the guest: one shipped panel.

. /check.sh

bus=ccb use radio
context="$panel: "
lines=$(cd /dev && echo ccbdisp* | sed s/ccbdisp//g)

# The lines' readings, without the blanks around them.
read_glass() {
	for n in "$@"; do reader "$sim" "$n"; done | sed 's/^ *//; s/ *$//' | tr '\n' '|' | sed 's/|$//'
}

# The clock shows a time with its colon, and half a second later without.
read_clock() {
	for _ in 1 2 3 4; do read_glass "$clock" && echo && usleep 250000; done | LC_ALL=C sort -u | tail -n 1
}

is "the manual's commands run" "$(bash -e /tmp/manual 2>&1 >/dev/null; echo $?)" 0
settle
# shellcheck disable=SC2086 # a word for each line
like "and the glass reads right" "$(read_glass $lines | tr '?' x)" "$readings"

ccb-clock 2>/tmp/journal &
seen=
for time in 12:34 23:45 01:05 00:00; do
	date -s "2026-01-01 $time:00" >/dev/null
	sleep 2
	seen="$seen|$(read_clock)"
done
is "ccb-clock" "${seen#|}" "$times"
kill $!
like "says where it runs, once" "$(cat /tmp/journal)" "ccb-clock: writing to /dev/ccbdisp$clock"

if [ "$panel" = pajero ]; then
	like "a line that is too short for it" "$(LINE=/dev/ccbdisp0 ccb-clock 2>&1; echo "status $?")" \
		"*/dev/ccbdisp0 has no room for 12:00*status 78"
	like "or for 24 hours" "$(HOURS=24 ccb-clock 2>&1; echo "status $?")" "*no room for 24:00*status 78"
	like "a wrong HOURS" "$(HOURS=13 ccb-clock 2>&1; echo "status $?")" "*12 or 24*status 78"
	like "a line that is not there" "$(LINE=/dev/clok timeout 9 ccb-clock 2>&1; echo /dev/clo*)" \
		"ccb-clock: waiting for /dev/clok; *there are*/dev/clo[*]"
	printf '[clock]\nhours = 24\n' >/tmp/conf
	date -s 13:05:00 >/dev/null
	ccbd --config /tmp/conf 2>/dev/null &
	sleep 2
	is "ccbd falls back to 12 hours" "$(read_clock)" 105
	printf '[display]\nline = trip\n' >/tmp/conf
	kill -HUP $! && sleep 2
	is "and takes a label for its line" "$(read_glass 1 2)" "105|"
	kill $!
	like "no permission" "$(poke as 1000 1000 1000 timeout 3 ccb-clock 2>&1)" "*group video*"
elif [ "$panel" = toyota ]; then
	date -s 21:05:00 >/dev/null
	HOURS=12 ccb-clock 2>/dev/null &
	sleep 2
	is "HOURS=12" "$(read_clock)" 9:05
	kill $!
fi

echo 0 >"$chip/refresh_ms"
for n in $lines; do
	reader "$sim" "$n" 439 | sed "s/ - / - $context/" | tee /tmp/results
	is "line $n reads right" "$(grep -c ^ok /tmp/results)" 4
done

no_violations
exit $failures
