# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: debug
# soak: debug debug:own-linedisp
# boot: alone
# Seeded arrangements of supplies, through binds, reloads, suspends and overlays; see power.c.

. /check.sh

# The two runs of a soak take half of its seeds each, so that they can run side by side.
case $run,$soak in
*,) start=1 end=200 ;;
*:own-linedisp,*) start=2501 end=5000 ;;
*) start=1 end=2500 ;;
esac
batch=100

modprobe -a ccb-gpio ccb-display ccb-sim-overlays
mount -t configfs configfs /sys/kernel/config
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
# Half a minute after the boot, the kernel switches off the regulators that nobody uses.
sleep 31

for first in $(seq $start $batch $end); do
	silent "sequences $first to $((first + batch - 1))" power "$first" $batch
	[ $((first + batch)) -gt $end ] || nothing_leaked
done

finish
