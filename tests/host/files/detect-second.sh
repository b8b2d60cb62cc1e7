# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: use the overlays that detect and map have made.

. /check.sh

seen() {
	awk -v sim="$sim" -v glass="/glass/$board" -v look=1 -f /user.awk | sort | xargs
}

bus=ccb number=1
for board in lc7573 lc7574 lc75742 lc75725; do
	use $board
	number=$((number + 1))
	bus=ccb-$number

	reads "the layout is the overlay's" "$chip/layout_source" custom
	get "$line/num_chars"
	put "$dev" "7.$(printf "%$((got - 1))s" 1)"
	is "text on the first and the last digit" "$(seen)" \
		"$(printf '%s\n' 1.1a1 1.1a2 1.1b 1.1c 1.1dot "1.${got}b" "1.${got}c" | sort | xargs)"
	put "$chip/dimmer" 613
	reads "the dimmer" "$sim/dimmer" 613
	put "$chip/sleep" 1
	glass "asleep" ""
	case $board in
	lc75742) reads "the sleep bits" "$sim/sleep" 3 ;;
	lc75725) reads "the number of grids is that of the mapped display" "$sim/grids" 6 ;;
	*) put "$chip/dimmer_mode" analog && reads "the mode bit" "$sim/analog" 1 ;;
	esac
done

# The LC75725 now scans six grids, which end at D258.
printf '%s\n' "ccbctl-map 1" "chip onnn,lc75725" "segment 300 1.1a" "dark 1-299,301-473" "label 1" \
	>/tmp/seventh.dts.answers
like "saved answers about a grid that is not scanned" \
	"$(ccbctl map --no-detect "$name" -o /tmp/seventh.dts 2>&1 </dev/null; echo "status $?")" \
	"*not set up to drive*add grids=11*status 1"

finish
