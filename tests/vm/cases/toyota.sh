# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock
# The Toyota faceplate's keys, and what ccbctl says of it.

. /check.sh

# replays BYTES_AS_A_NUMBER EVENTS: one read, as Roger Cheng captured it. The chip is
# made to ask by a key that is up again before it could ask twice.
replays() {
	echo "$1" >"$sim/replay"
	is "the captured read $1" "$(keytest /dev/input/event0 "$sim" play 1/24 0/200)" "$2"
}

diagnoses() {
	like "$1" "$(ccbctl doctor; echo "status $?")" "$2"
}

sim=$sims/toyota/chip chip=/sys/bus/ccb/devices/ccb0-0-42
replays 0x01000000 "+25 -25"
replays 0x00080000 "+20 -20"

is "list" "$(ccbctl list | sed '/led/{/band1$\|ch$\|fm$/!d}')" "ccb0-0-42  onnn,lc75853  confirmed layout
  line   /dev/ccbdisp0  7 digits  main
  line   /dev/ccbdisp1  2 digits  channel
  led    /sys/class/leds/band1
  led    /sys/class/leds/ch
  led    /sys/class/leds/fm
  keys   /dev/input/event0"
is "its cells" "$(ccbctl list --json | sed -n 's/.*"cells": "\(.*\)".*/\1/p' | xargs)" "888:88.88 18"

echo 1 >/sys/class/leds/fm/brightness
echo 3 >"$chip/raw_segments"
put /dev/ccbdisp0 "T 2:87.9"
is "show" "$(ccbctl show main | sed '10,17d')" "ccb0-0-42
main
+--------------------------------------------------+
:  ---           ---    ---    ---    ---          :
:   |               |o |   |      |  |   |         :
:                ---    ---           ---          :
:   |           |    o |   |      |      |         :
:                ---    ---        o  ---          :
+--------------------------------------------------+
[fm]
Lit, but not in the segment map: 3"
is "the simulated glass looks the same" "$(sim -c toyota/chip show)" "$(ccbctl show | sed 1d)"
exits 1 like "show with a wrong name" "$(ccbctl show radio 2>&1)" "*no working chip or row of characters is called 'radio'*"
like "--help" "$(ccbctl --help)" "Usage: ccbctl*doctor*"
exits 2 is "a wrong command" "$(ccbctl frob 2>/dev/null; echo $?)" 2

diagnoses "the doctor finds all in order" "*in order*status 0"
echo 1 >"$chip/sleep"
diagnoses "asleep" "*dark, because*sleep is 1*"
mv /dev/ccbdisp0 /dev/away
echo 87.9 >/dev/ccbdisp0
diagnoses "a plain file in place of a text line" \
	"*PROBLEM  /dev/ccbdisp0 is a plain file*Run 'rm /dev/ccbdisp0' and reboot*status 1"
mv /dev/away /dev/ccbdisp0
exits 1 like "no permission" "$(poke as 1000 1000 1000 ccbctl doctor)" "*no permission*ccbdisp0*adduser*video*"
rmmod ccb-display
diagnoses "no chip driver" "*module ccb-display is not loaded*modprobe ccb-display*status 1"
rmmod ccb-gpio
diagnoses "no bus driver" "*module ccb-gpio is not loaded*modprobe*status 1"
mv /lib/modules /lib/away
diagnoses "not built" "*not built for this kernel*dkms*status 1"
mv /lib/away /lib/modules
modprobe -a ccb-gpio ccb-display

finish
