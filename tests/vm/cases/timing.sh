# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock:virtual-clock next:virtual-clock-portable arm32:virtual-clock-1mhz arm32:virtual-clock
# runs: next:core-virtual-clock
# Every timing minimum, on a clock that only the driver's waits advance.

. /check.sh

# With ticks of a microsecond, no half of a bit can be shorter than two.
slack=0
case $run in *1mhz) slack=3400 ;; esac

# exercise BOARD SHORTEST_BIT_NS LONGEST_BIT_NS
exercise() {
	local content

	use "$1" chip "${4:-}"
	if core_only; then
		echo "$name" >$chip_driver/bind
		use "$1"
		for content in 25 88 17; do put "$dev" $content; done
		glass "the text" 18-19,25-27
	else
		for content in 1-38:1/2 2-38:1/3 all 1,3-4,7-9,20,38; do
			put "$chip/raw_segments" $content
		done
		glass "the picture" 1,3-4,7-9,20,38
	fi
	within "nanoseconds a bit" "$(cat "$sim/bit_ns")" "$2" $(($3 + slack))
	[ ! -e "$keys" ] ||
		is "keys" "$(keytest "$keys" "$sim" play 1+7+30/200 0/400)" "+1 +7 +30 -1 -7 -30"
	reads "no minimum is broken" "$sim/violation" ""
	! core_only || echo "$name" >$chip_driver/unbind
}

# The clock is shared, so only one chip may be at work at a time.
for chip in "$chip_driver"/ccb* "$matrix_driver"/ccb*; do
	[ -e "$chip" ] || continue
	if core_only; then echo "${chip##*/}" >$chip_driver/unbind; else echo 0 >"$chip/refresh_ms"; fi
done

for board in low high expander inverted rp1 pci lc75808 lc75823 lc75824 lc75826 lc75847 lc75853 lc75854 lc75874 lc75883; do
	exercise $board 320 700
done
for board in lc7573 lc7574 lc75725; do
	exercise $board 1000 1400
done
exercise lc7582 5000 5400
exercise usual 3990 4200
exercise megahertz 995 1150
exercise crawl 100000 101000

# The other boards need optional parts.
! core_only || finish
exercise fictional 1000 1400

# Its twin runs at 1 MHz, the slowest that the datasheet allows.
use lc75710
put "$dev" "Sixteen letters!"
for setting in sleep=1 sleep=0 dimmer=7; do put "$chip/${setting%=*}" "${setting#*=}"; done
spells "the text" "Sixteen letters!"
within "nanoseconds a bit" "$(cat "$sim/bit_ns")" 1000 $((1400 + slack))
echo "$name" >$matrix_driver/unbind
echo "$name" >$matrix_driver/bind
echo 0 >"$chip/refresh_ms"
reads "no minimum is broken, and each instruction has had its time" "$sim/violation" ""

exercise mixed 320 700 45
reads "a slower chip on the line can follow the address" $sims/mixed/slow/violation ""

context=
is "only posted writes are flushed" \
	"$(cd $sims && grep -l '...' -- */flushes | xargs)" "lc75710/flushes pci/flushes rp1/flushes"

finish
