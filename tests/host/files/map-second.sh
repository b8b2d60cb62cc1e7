# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: use the overlays that ccbctl map has written.

. /check.sh

# sees NAME PARTS
sees() {
	is "$1" "$(awk -v sim="$sim" -v glass="/glass/$board" -v look=1 -f /user.awk | sort | tr '\n' ' ')" \
		"$(echo "$2" | tr ' ' '\n' | sort | tr '\n' ' ')"
}

bus=ccb use regular
put "$dev" "7.4                 1"
sees "text" "1.1a1 1.1a2 1.1b 1.1c 1.1dot 1.2b 1.2c 1.2f 1.2g1 1.2g2 1.20b 1.20c"
put "$dev" ""
put /sys/class/leds/FM/brightness 1
glass "an icon of two segments" 161,163
is "a label stays text" "$(cat "$chip/of_node/leds/led-1/label")" \
	"$(sed -n 's/^162 icon //p' /glass/regular)"
reads "the line's label" "/sys/class/misc/${dev##*/}/label" main
is "keys" "$(keytest "$keys" "$sim" play 13/100 0/200 30/100 0/200 1/100 0/200 4/100 0/200 7/100 0/200)" \
	"+13=116 -13=116 +30=2 -30=2 +1 -1 +4=164 -4=164 +7=114 -7=114"

bus=ccb-2 use sparse
put "$dev" "1          7"
line 1
put "$dev" "4"
sees "text" "1.1b 1.1c 1.12a1 1.12a2 1.12b 1.12c 2.1b 2.1c 2.1f 2.1g1 2.1g2"
reads "the ports are kept" "$sim/ports" 2

bus=ccb-3 use across
put "$dev" " 7                 1."
sees "text" "1.2a1 1.2a2 1.2b 1.2c 1.20b 1.20c 1.20dot"

bus=ccb-4 use odd
put "$dev" "  L 1T:"
sees "text" "1.3d1 1.3d2 1.3e 1.3f 1.5b 1.5c 1.6a1 1.6a2 1.6i 1.6l 1.6colon"
put "$dev" "     -:"
glass "a colon in two pieces" 40,47-48,56
put "$dev" ""
put /sys/class/leds/level/brightness 2
glass "a meter" 59-60
put /sys/class/leds/level/brightness 0
put "$dev" "  -"
sees "the layout that was tried out is kept" "1.3g1 1.3g2"
put "$dev" "  1"
sees "the digit with swapped segments" "1.3b 1.3c"

bus=ccb-5 use columns
put "$dev" "'          \\"
sees "text" "1.1r1c3 1.1r2c3 1.12r1c1 1.12r2c1 1.12r3c2 1.12r4c3 1.12r5c4 1.12r6c5 1.12r7c5"

bus=ccb-6 use rows
put "$dev" '`        .'
sees "text" "1.1r1c2 1.1r2c3 1.10r6c2 1.10r6c3 1.10r7c2 1.10r7c3"

finish
