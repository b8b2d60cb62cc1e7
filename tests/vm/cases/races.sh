# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: debug debug:own-linedisp
# soak: debug debug:own-linedisp
# boards: stress
# clock: real
# Many writers at once, and suspend in the midst of them.

. /check.sh

rounds=6 suspends=1
[ -z "$soak" ] || rounds=30 suspends=3

# write_together FILE VALUE...: eight writers.
write_together() {
	local file=$1

	shift
	poke repeat-together "$file" $rounds "$@" >>/tmp/results &
}

alone() {
	local file=$1

	shift
	poke repeat "$file" "$times" "$@" >>/tmp/results &
}

everything() {
	alone "$dev" 1234567 "$(printf '\033[L-8\033[L+')" ""
	alone "$line/message" 0123456789 1 " "
	alone "$chip/raw_segments" 33-39 "" all
	alone "$chip/sleep" 1 0
	alone "$chip/blank" 1 0
	alone "$chip/dimmer" 1 255
	alone "$chip/refresh_ms" 10 0 1000
	for led in "$chip"/leds/*; do alone "$led/brightness" 200 0; done
	alone "$line/scroll_step_ms" 4 0 20
	alone "/sys/class/misc/${dev##*/}/align" auto right left
	[ -e "$chip/frames" ] || return 0
	alone "$chip/wake_lines" ks6 all
	alone "$chip/frames" "$(cat "$chip/frames")"
}

ends_well() {
	wait
	is "$1: every write is taken" "$(sort -u /tmp/results)" ok
	: >/tmp/results
	for setting in sleep=0 blank=0 dimmer=5; do echo "${setting#*=}" >"$chip/${setting%=*}"; done
	poke sync "$dev" >/dev/null
	reads "$1: no malformed frame" "$sim/violation" ""
	glass "$1: the chip shows the last state" "$(cat "$chip/lit_segments")"
	[ -e "$chip/lit_text" ] || return 0
	# The simulator knows a character of the CGRAM only by its dots.
	reads "$1: and the last text" "$sim/text" \
		"$(sed 's/~/⟦00000 00000 01000 10101 00010 00000 00000⟧/' "$chip/lit_text")"
}

use vfd
echo 0 >"$line/scroll_step_ms"
write_together "$dev" 1 1234567 7.7
write_together "$line/message" 1 1234567 7.7
write_together "$line/scroll_step_ms" 40 0
for _ in $(seq $((rounds * 8))); do get "$line/message"; done
is "the text can be read meanwhile" "$(grep -c '' "$dev")" 1
ends_well "text"

write_together "$chip/frames" "$(cat "$chip/frames")"
write_together "$chip/sleep" 1 0
ends_well "frames and sleep"

write_together "$chip/blank" 1 0
write_together "$chip/raw_segments" 33-39 "" all
write_together "$chip/dimmer" 1 1022
write_together "$chip/wake_lines" ks6 all
write_together "$chip/refresh_ms" 10 0
write_together /sys/class/leds/lamp/brightness 1 0
ends_well "attributes and LEDs"

use tube
echo 0 >"$line/scroll_step_ms"
write_together "$dev" 1 1234567 "é~"
write_together "$chip/sleep" 1 0
for _ in $(seq $rounds); do get "$chip/lit_text"; done
ends_well "text and sleep"

for board in vfd tube; do
	use $board
	times=$((rounds * 4))
	everything
	for _ in $(seq $suspends); do suspend_devices; done
	wait
	echo 0 >"$line/scroll_step_ms"
	ends_well "everything, with suspends"

	times=1000000
	everything
	usleep 300000
	echo "$name" >"$driver/unbind"
	wait
	silent "unbinding under fire gives no other errors" \
		sed -E '/^(ok|ENODEV|ENOENT|ENXIO|EACCES)$/d' /tmp/results
	: >/tmp/results
done

finish
