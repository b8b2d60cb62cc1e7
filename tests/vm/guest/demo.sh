# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What "make demo" runs in the guest.

run() {
	echo "pi# $1"
	eval "$1"
}

live=false
[ ! -e /interactive ] || [ "${TERM:-dumb}" = dumb ] || live=true

if $live; then sim top; else run 'ccbctl list'; fi
run 'echo 1 > /sys/class/leds/fm/brightness'
run 'echo 87.9 > /dev/ccbdisp0'
if ! $live; then
	sleep 0.2
	run 'sim show'
fi

[ -e /interactive ] || exit 0
cat <<'END'

The display is drawn from what the simulated chip receives on its pins. Try:
  date +%H:%M > /dev/ccbdisp0
  echo 'A TEXT THAT IS LONG ENOUGH TO SCROLL ' > /dev/ccbdisp0
  ccbctl list
END
[ ! -e /dev/input/event0 ] || echo "  evtest /dev/input/event0 & sleep 1; sim press 13 20; sleep 1; sim release"
$live || echo "  sim show"
echo "Leave with 'exit'."
