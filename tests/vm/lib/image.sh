# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Make the guest's device tree and root file system. Needs common.sh and target.sh.

: "${top:?}" "${build:?}" "${cache:?}"

# Besides ours, the guest gets those of these that its kernel has as modules.
kernel_modules="bcm2835_wdt configfs evdev fixed kunit leds-gpio ledtrig-timer line-display
	matrix-keymap spi-bitbang spi-gpio ${CCB_VM_KERNEL_MODULES:-}"

# For sed. The simulator is no pin controller, so an overlay on its pins claims no groups.
no_pin_groups='s/pinctrl-0 = [^;]*;//'

# preprocess_overlay KERNEL_DIRECTORY SOURCE
preprocess_overlay() {
	local text includes=("$1"/kdir/{,source/}include "$1"/usr/src/*-common/include)

	includes+=("$(dirname "$2")" "$top"/dt-bindings/overlays{,/samples})
	text=$(echo "#line 1 \"$2\"" && cat "$2")
	# What is included may include more.
	until
		text=$(cpp -nostdinc -undef -x assembler-with-cpp -D__DTS__ ${CCB_DTS_DEFINE:+"-D$CCB_DTS_DEFINE"} \
			"${includes[@]/#/-I}" - \
			<<<"${text//$'\n'\/include\//$'\n'#include}") || return
		[[ $text != *$'\n'/include/* ]]
	do :; done
	echo "$text"
}

# sim_chip_overlay CHIP SEED
sim_chip_overlay() {
	echo "/dts-v1/; /plugin/; &{/} { sim: sim {
		compatible = \"test,ccb-sim\"; gpio-controller; #gpio-cells = <2>;
		chip { model = \"$1\"; ${2:+hidden = <$((10#$2))>;} };
	}; };"
}

# sim_panel_overlay KERNEL_DIRECTORY CHIP: the chip's sample, on the simulator's pins.
sim_panel_overlay() {
	preprocess_overlay "$1" "$top/dt-bindings/overlays/samples/$2.dts" |
		sed -e 's/<&gpio /<\&sim /; s/ccb: ccb {/ccb: ccb-on-sim {/' -e "$no_pin_groups"
}

# apply_overlay DTB: merge the source on standard input into DTB.
apply_overlay() {
	dtc -q -@ -i "$top/dt-bindings/overlays" -I dts -O dtb -o "$1o" - &&
		fdtoverlay -i "$1" -o "$1" "$1o"
}

# add_modules ROOT KERNEL_DIRECTORY MODULE_DIRECTORY
add_modules() {
	local release dir name names=() file

	release=$(cut -d'"' -f2 "$2/kdir/include/generated/utsrelease.h")
	dir=$1/lib/modules/$release
	mkdir -p "$dir"
	for name in $kernel_modules; do
		names+=(-o -name "$name.ko" -o -name "$name.ko.xz")
	done
	{
		find "$2/modules/" -false "${names[@]}"
		find "$3" -name '*.ko' -o -name '*.ko.xz'
	} | while read -r file; do
		name=${file##*/}
		xz -dcf "$file" >"$dir/${name%.xz}"
	done
	"${triplet:?}-strip" --strip-debug "$dir"/ccb*.ko
	touch "$dir"/modules.{order,builtin,builtin.modinfo}
	depmod -b "$1" "$release"
}

# make_root ROOT
make_root() {
	local userland=$cache/userland-${debian_arch:?}

	mkdir -p "$1"/{bin,dev,etc,lib,proc,root,run,sys,tmp,usr/bin}
	chmod 755 "$1"
	cp "$top"/tests/{assert.sh,vm/guest/{check.sh,init,load-modules}} "$1"
	cp "$userland"/bin/{bash,busybox} "$1/bin"
	cp "$userland/usr/bin/evtest" "$top"/examples/ccb-{clock,tune} \
		"$build/programs-$debian_arch"/bin/* "$1/usr/bin"
	cp "/usr/$triplet"/lib/{ld-linux-*.so.?,libc.so.6} "$userland/lib/$triplet/libtinfo.so.6" \
		"$build/programs-$debian_arch"/lib/* "$1/lib"
}
