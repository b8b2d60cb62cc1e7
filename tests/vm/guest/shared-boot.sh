# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # tests/vm/case sets $names
# Run several cases in one boot. Each gets its boards as an overlay and freshly loaded drivers.

export CCB_SHARED_BOOT=1
overlay=/sys/kernel/config/device-tree/overlays/boards
failed=0

modprobe ccb-sim-overlays
mount -t configfs configfs /sys/kernel/config
# Half a minute after the boot, the kernel switches off the regulators that nobody uses.
sleep 31

for name in $names; do
	echo "# The case $name"
	mkdir $overlay
	cat "/cases/$name.dtbo" >$overlay/dtbo
	grep -qx applied $overlay/status || { echo "not ok - the boards of $name do not apply" && exit 1; }
	/load-modules
	sh "/cases/$name.sh" || { echo "not ok - $name ended with status $?" && failed=1; }
	rmdir $overlay
	[ ! -e /sys/module/ccb_supply ] || rmmod ccb-supply
	rm -rf /tmp/*
	dmesg -c >/dev/null
	# The next case might stumble over what a failed one has left behind.
	[ $failed = 0 ] || exit 1
done

. /check.sh
nothing_leaked
exit $failures
