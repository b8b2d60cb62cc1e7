# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: debug
# soak: debug
# boot: alone
# Seeded arrangements of supplies, through binds, reloads, suspends and overlays; see power.c.

. /check.sh

count=200 batch=100
[ -z "$soak" ] || count=5000

modprobe -a ccb-gpio ccb-display ccb-sim-overlays
mount -t configfs configfs /sys/kernel/config
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
# Half a minute after the boot, the kernel switches off the regulators that nobody uses.
sleep 31

for first in $(seq 1 $batch $count); do
	silent "sequences $first to $((first + batch - 1))" power "$first" $batch
	[ $((first + batch)) -gt $count ] || nothing_leaked
done

finish
