# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034 # runs.sh uses the variables
# The runs in the guest, with the real drivers and simulated chips. The guest does not really
# reboot: all overlays are removed, and the firmware's part of the tree is applied as one overlay.
set -u

shipped=/usr/share/ccb/overlays
# A write to "blank" returns when the chip has the text.
# shellcheck disable=SC2016 # awk's shell expands it
show='echo %s >/dev/$LINE && echo 0 >/sys/class/misc/$LINE/device/blank'
patience=600
export CCB_EXIT_LOG=/tmp/exit-log

modprobe -a ccb-sim-overlays leds-gpio ccb-gpio ccb-display
mount -t configfs configfs /sys/kernel/config

boot_with() {
	# The kernel can only be relied on to remove the overlay that came last.
	rmdir "${overlays:?}"/ccb* "$overlays"/* 2>/dev/null
	apply_tree firmware
}

apply_overlay() {
	cat "$2" >"$1/dtbo"
	# Some devices are probed in the background.
	usleep 300000
	grep -qx applied "$1/status" || fault "the kernel refuses the overlay ${1##*/}"
}

# slips.awk kills setup a moment after an answer.
plan_kill_at_work() {
	slips="$slips kill-at-work:$1"
}

# shellcheck source=tests/setup/runs.sh
. /slips/runs.sh
