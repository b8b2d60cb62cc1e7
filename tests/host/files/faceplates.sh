# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: three faceplates on the Pi's own pins. Prints the overlays for two of them.

. /check.sh

# mapped CHIP COMPATIBLE PREFIX
mapped() {
	printf '%s\n' "ccbctl-map 1" "chip $2" "segment 1 1.1a" "dark 2-1024" "label 1" keys-done \
		>"$3.dts.answers"
	ccbctl map "${1##*/}" -o "$3.dts" >/dev/null
	sed "s/^/$3: /" "$3.dts"
}

buses=/sys/bus/platform/devices
is "each has a bus and a driver" "$(cd $buses && echo ccb*/ccb*/driver | sed 's/ccb[0-9]-//g')" \
	"ccb-2/0-42/driver ccb-3/0-42/driver ccb/0-45/driver"
put /dev/ccbdisp0 8888
is "text goes to one of them" "$(grep -l . $buses/ccb*/ccb*/lit_segments | wc -l)" 1
lacks "the doctor has no complaint" PROBLEM ccbctl doctor

mapped $buses/ccb-3/ccb*-42 onnn,lc75854 overlay
mapped $buses/ccb/ccb*-45 onnn,lc75874 first
exit $failures
