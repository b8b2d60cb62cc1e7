# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock debug
# Two displays, keys and a tuner at work on one bus.

. /check.sh

echo half_bus >$bus_driver/unbind
excuse $sims/half/b 'the blank pin was released before power and data'
modprobe ccb-dev

for entry in "a 41" "b 42"; do
	# shellcheck disable=SC2086 # two words
	use radio $entry
	echo 100 >"$line/scroll_step_ms"
	echo 0123456789 >"$dev"
	echo 0 >"$sim/frames"
done

raw "/dev/ccb-$(echo "$name" | tr -d cb | cut -d- -f1)" tune $sims/radio/tuner 200 200 >/tmp/tuned &
is "200 strokes, none lost or doubled" "$(keytest "$keys" "$sim" strokes 200 66 100)" 0
wait
reads "meanwhile the tuner is tuned and read 200 times" /tmp/tuned 200
for each in a b; do
	within "and chip $each scrolls" "$(cat $sims/radio/$each/frames)" 300 5000
done
is "reads of the tuner are not taken for noise" "$(logged "$name: DO ")" 0

finish
