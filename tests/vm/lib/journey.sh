# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A Pi on which ccbctl is installed and nothing is set up, with simulated chips on its header.
# Needs common.sh.

: "${top:?}" "${cache:?}"
. "$top/tests/vm/lib/debian.sh"
. "$top/tests/vm/lib/target.sh"
. "$top/tests/vm/lib/build.sh"
. "$top/tests/vm/lib/image.sh"

# journey_files ROOT
journey_files() {
	local dtc=$cache/dtc-arm64

	need device-tree-compiler
	debian_arch=arm64 locked dtc fetch_packages dtc device-tree-compiler libyaml-0-2 || exit
	install -Dt "$1/usr/bin" "$dtc/usr/bin/dtc"
	install -Dt "$1/lib" "$dtc/usr/lib/aarch64-linux-gnu/libyaml-0.so.2"
	ship_overlays "$1"
	install -Dm644 -t "$1/boot/firmware/overlays" "$1"/usr/share/ccb/overlays/*
	printf 'dtparam=audio=on\n\n[pi4]\narm_boost=1\n\n[all]\n' >"$1/boot/firmware/config.txt"
}

# journey_tree KERNEL DTB NODES: NODES are the simulator's properties and chips.
journey_tree() {
	local kernel

	kernel=$("$top/tests/vm/kernel" "$1") || exit
	cp "$kernel/pi.dtb" "$2"
	apply_overlay "$2" <<-END
	/dts-v1/; /plugin/;
	&{/} { sim: sim {
		compatible = "test,ccb-sim"; gpio-controller; #gpio-cells = <2>; takes-groups;
		$3
	}; };
	END
	fdtput -t s "$2" /__symbols__ gpio /sim
	fdtput -d "$2" /__symbols__ sim
}
