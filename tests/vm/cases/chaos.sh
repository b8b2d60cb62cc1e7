# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: next debug:own-linedisp
# soak: next debug:own-linedisp
# Seeded sequences of faults, after each of which all has to heal by itself.

. /check.sh

case $run,$soak in
debug*,) count=10 ;;
debug*) count=200 ;;
*,) count=100 ;;
*) count=5000 ;;
esac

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
	first=$((first + count))
	# It would only make the next board's suspends longer.
	echo "${board}_bus" >$bus_driver/unbind
done

finish
