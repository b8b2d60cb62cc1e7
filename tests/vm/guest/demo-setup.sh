# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What "make demo SETUP=PANEL" runs in the guest.

modprobe ccb-sim-overlays
export SIM_GLASS=/glass.dtbo
show='sim follow'
if [ -e /interactive ] && [ "${TERM:-dumb}" != dumb ]; then
	sim top
	show=
fi

cat <<END
This is a simulated faceplate, whose chip says $(cat /printed). It is wired as setup will
suggest, but for a slip. Its glass is drawn from what the chip receives on its pins.

pi# ccbctl setup
END
if [ -e /interactive ]; then
	# shellcheck disable=SC2086 # two words, or none
	setsid cttyhack $show ccbctl setup
else
	$show ccbctl setup </dev/null
fi
# The chip has seen malformed frames while two wires were crossed. Those are in the past.
echo 0 >/sys/kernel/debug/ccb-sim/sim/chip/violations
