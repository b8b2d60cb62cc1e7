# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: next
# soak: next
# Seeded sequences of faults, after each of which all has to heal by itself.

. /check.sh

count=100
[ -z "$soak" ] || count=5000

echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
first=1
modprobe ccb-dev
for board in irq poll shared tube; do
	use $board
	number=${name%%-*}
	if [ "$board" = shared ]; then set -- "${chip%-*}-41" "/dev/ccb-${number#ccb}"; else set --; fi
	[ "$board" != tube ] || count=$((count / 5))
	silent "$count sequences" chaos "$board" "$chip" $first $count "$@"
	# Reads of a faulty DO and transfers that break off are what these faults are.
	for file in "$sims/$board"/*/violations; do excuse "${file%/*}" "$faulty_do"; done
	first=$((first + count))
	# It would only make the next board's suspends longer.
	echo "${board}_bus" >$bus_driver/unbind
done

finish
