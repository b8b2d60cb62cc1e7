# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What "make demo" runs in the guest.

run() {
	echo "pi# $1"
	eval "$1"
}

run 'ccbctl list'
run 'echo 1 > /sys/class/leds/fm/brightness'
run 'echo 87.9 > /dev/ccbdisp0'
sleep 0.2
run 'sim show'

[ -e /interactive ] || exit 0
cat <<'END'

That drawing is made from what the simulated chip received on its pins. Try:

  date +%H:%M > /dev/ccbdisp0; sim show
  echo 'HELLO THERE ' > /dev/ccbdisp0; watch -n 0.5 sim show
  ls /sys/bus/ccb/devices/*/
END
[ ! -e /dev/input/event0 ] || echo "  evtest /dev/input/event0 & sleep 1; sim press 13 20; sleep 1; sim release"
echo
