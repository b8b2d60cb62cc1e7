# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# shellcheck disable=SC2034 # runs.sh uses the variables
# host.sh ROOT FOLDER...
#
# The runs on the host, against the stand-in for the kernel. The script copies ROOT to a tmpfs and
# starts again with that as its root, so the host's /sys, /dev, /boot and /var are out of reach.
# Of the host, only the programs, /proc and the FOLDERs can be seen.
set -u

if [ $$ != 1 ]; then
	echo "This script needs namespaces of its own. Run tests/host/setup-slips." >&2
	exit 2
fi

if [ $# != 0 ]; then
	set -e
	new=$1.mounted
	mkdir "$new"
	mount -t tmpfs tmpfs "$new"
	cp -a "$1/." "$new"
	shift
	cd "$new"
	mkdir -p dev/input run tmp var/lib
	touch dev/null
	mount --bind /dev/null dev/null
	for folder in /bin /lib* /sbin /usr /etc/alternatives /proc "$@"; do
		mkdir -p ".$folder"
		mount --rbind "$folder" ".$folder"
	done
	exec chroot . /bin/sh /slips/host.sh
fi

PATH=/opt/bin:/usr/bin:/bin
shipped=/opt/share/ccb/overlays
# shellcheck disable=SC2016 # awk's shell expands it
show='kernel show $LINE %s'
patience=${PATIENCE:-120}
export CCB_EXIT_LOG=/tmp/exit-log
# Otherwise mawk waits for a whole buffer of questions.
! awk -W version 2>&1 </dev/null | grep -q mawk || interactive='-W interactive'

cd /sys || exit
mkdir -p bus/ccb/devices bus/platform/devices class/misc devices/platform \
	firmware/devicetree/base kernel/config/device-tree/overlays
for driver in platform/drivers/ccb-gpio ccb/drivers/ccb-display; do
	mkdir -p bus/$driver
	touch bus/$driver/bind bus/$driver/unbind
done
for chip in ${CHIPS:?}; do
	mkdir -p "kernel/debug/ccb-sim/sim/$chip"
	touch "kernel/debug/ccb-sim/sim/$chip/unplugged"
done
cd /
# An event device that never has an event.
mkfifo /dev/input/event0
exec 8<>/dev/input/event0

boot_with() {
	cp "$1" /kernel/firmware.dtb
	kernel boot
}

apply_overlay() {
	cp "$2" "$1/dtbo"
	kernel apply "$1"
}

# wrap.c kills setup just before one of its changes to sysfs, the boot partition or its answers.
plan_kill_at_work() {
	pick /sys:4 /sys:12 /boot:3 /var:$(($1 + 2))
	random "${pick#*:}"
	kill_plan="KILL_BELOW=${pick%:*} KILL_AT=$((random + 1))"
}

# shellcheck source=tests/setup/runs.sh
. /slips/runs.sh
