# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What a user goes through, by either way of installing. Needs lib.sh. The caller has:
#	$first_lines	the documentation's commands for a first install
#	$next_lines	and for another release
#	$last_lines	and for removing it
#	use_0_1_0	installs that release from its clone, and checks how it leaves the system

: "${top:?}" "${work:?}"
. "$top/tests/host/root.sh"
. "$top/tests/host/pins.sh"

release_0_1_0=7a7c201
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
extra_headers=$(newest_headers 6.1 "rt-$host_arch") || exit
cloud_headers=$(newest_headers 6.1 "cloud-$host_arch") || exit

# The README's commands for installing, except setup, which needs a faceplate.
readme_lines() {
	sed -n '/^\*\*To install it/,/^sudo ccbctl setup/p' README.md | sed '1,/^```sh/d; $d'
}

# manual_lines NAME: a named block of the manual's pages about installing.
manual_lines() {
	sed -n "/^   :name: $1\$/,/^[^ ]/p" Documentation/{guide/installing,reference/systems}.rst |
		sed -n '2,$s/^   //p'
}

kernels() {
	as_root 'ls /lib/modules/*/build/Makefile' | cut -d/ -f4
}

# The kernels that would load a display driver.
served() {
	# shellcheck disable=SC2016 # for the root's shell
	as_root 'for kernel in $(ls /lib/modules); do
		! modinfo -k $kernel -F alias ccb-display 2>/dev/null | grep -q lc75874 || echo $kernel
	done' | xargs
}

named() {
	tr -d '\r' <"$work/output" | sed -n 's/^The CCB drivers are installed for: //p'
}

apt_state() {
	as_root 'dpkg --audit; apt-get -qq install --reinstall sed >/dev/null 2>&1' || echo "apt fails"
}

is_whole() {
	silent "$1: apt is whole" apt_state
	is "$1: every kernel has the drivers" "$(served)" "$(kernels | grep -v '^5\.\|cloud' | xargs)"
}

is_gone() {
	silent "$1: apt is whole" apt_state
	silent "$1: nothing is left" as_root "dkms status; find /boot /usr /var/lib/dkms -name '*ccb*' \
		! -path '/usr/src/linux-*' ! -path '*/kernel/*' ! -path '/usr/include/*'"
}

# The headers of 6.1 under an older number, in a package that runs the same hooks.
offer_too_old() {
	local name=linux-headers-5.15.0-made-up

	put_file /tmp/$name/DEBIAN/postinst <<-END
	#!/bin/sh
	run-parts --exit-on-error --arg=5.15.0-made-up /etc/kernel/header_postinst.d
	END
	as_root "cd /tmp/$name; chmod +x DEBIAN/postinst; mkdir -p usr/src lib/modules/5.15.0-made-up
		cp -a /usr/src/linux-headers-$(kernels | grep '^6\.1\.' | head -n 1) usr/src/$name
		ln -s /usr/src/$name lib/modules/5.15.0-made-up/build" && offer $name make
}

# Debian's arm64 headers beside the host's, as a Pi has those of several models.
add_pi_kernel() {
	local kernel release

	kernel=$(tests/vm/kernel "$1") || return
	release=$(cut -d'"' -f2 "$kernel/kdir/include/generated/utsrelease.h")
	as_root "mkdir -p /lib/modules/$release; ln -sfn $kernel/kdir /lib/modules/$release/build" &&
		echo "$release"
}

first_install() {
	passes "a fresh root" make_fresh_root
	copy_tree "$work/tree"
	tar -C "$work/tree" -c . | put_clone new

	passes "the documented lines" as_user new "${first_lines:?}"
	like "there are headers of 6.1 and 6.12" "$(kernels | xargs)" "6.1.* 6.12.*"
	is "it names the kernels" "$(named)" "$(kernels | xargs)"
	like "and warns of the running one" "$(cat "$work/output")" \
		"*installed for*Warning: the running kernel, 6.6.0-without-headers, is not among them*"
	is_whole "installed"
	is "ccbctl" "$(as_user . 'ccbctl --version')" "ccbctl $version"
	passes "the overlay is in place" as_root 'ls /boot/firmware/overlays/ccb.dtbo'
	passes "ccbctl install takes a copy of a sample" as_user . \
		"cp \$(find /usr -path '*/ccb/*' -name lc75854.dts) radio.dts; sudo ccbctl install radio.dts"
	as_root 'rm /boot/firmware/overlays/ccb-radio.dtbo'
}

add_kernels() {
	passes "another kernel" as_root "apt-get install $extra_headers"
	is "it has headers" "$(kernels | grep -c -- -rt-)" 1
	passes "headers of a kernel without GPIOs" as_root "apt-get install $cloud_headers"
	like "bring a message" "$(cat "$work/output")" "*cloud-$host_arch lacks CONFIG_*"
	passes "headers that are too old" offer_too_old
	passes "install without an error" as_root 'apt-get install linux-headers-5.15.0-made-up'
	like "but with a message" "$(cat "$work/output")" "*Linux 5.15.0-made-up is too old*6.1 or later*"
	is_whole "with more kernels"
}

upgrade() {
	local old stock

	put_file /tmp/script <<<"cd new"$'\n'"${last_lines:?}"
	passes "removing, with a read-only boot partition" as_root \
		"mount --bind -o ro /boot/firmware /boot/firmware; su - pi -c 'sh -e /tmp/script'"
	like "brings a warning" "$(cat "$work/output")" "*Read-only file system*Warning: the CCB overlays stay*"
	as_root 'rm /boot/firmware/overlays/ccb*.dtbo'
	is_gone "removed"
	as_root "apt-get purge 'linux-headers-*-cloud-*' 'linux-headers-*-rt-*' \
		linux-headers-5.15.0-made-up" >/dev/null 2>&1

	pretend_running "$(kernels | grep '^6\.12\.')"
	git archive $release_0_1_0 | put_clone old
	use_0_1_0
	like "0.1.0 is there" "$(as_root 'dkms status')" "ccb/0.1.0*installed*"

	old=$(add_pi_kernel old) && stock=$(add_pi_kernel stock) || exit
	as_root "cd /home/pi/old/dt-bindings/overlays; sed s/clock/mine/ ccb-pajero.dts | dtc -q -@ -O dtb |
		tee /tmp/mine.dtbo >/boot/firmware/overlays/ccb-pajero.dtbo"
	passes "upgrading" as_user new "${next_lines:?}"
	is "it names the kernels" "$(named)" "$(kernels | xargs)"
	is "without a warning" "$(grep -c 'not among them' "$work/output")" 0
	is_whole "upgraded"
	is "only the new release is left" "$(as_root 'dkms status' | cut -d, -f1 | sort -u) $(as_root \
		'ls -d /usr/src/ccb-*')" "ccb/$version /usr/src/ccb-$version"

	is "it has replaced every overlay but the user's" "$(as_root "cd /boot/firmware/overlays
		for file in *.dtbo; do cmp -s \$file /usr/share/ccb/overlays/\$file ||
			cmp -s \$file /usr/local/share/ccb/overlays/\$file || echo \$file; done")" ccb-pajero.dtbo

	shows_87_9 old "$old"
	shows_87_9 stock "$stock"
	passes "removing again" as_user new "$last_lines"
	passes "leaves the user's overlay" as_root 'cd /boot/firmware/overlays
		cmp /tmp/mine.dtbo ccb-pajero.dtbo; rm ccb-pajero.dtbo'
	is_gone "removed again"
}

# shows_87_9 KERNEL RELEASE: as the Toyota's own controller sends it, in Roger Cheng's capture.
shows_87_9() {
	# shellcheck disable=SC2034 # the checks use it
	local context="DKMS's modules for $2: "

	# shellcheck disable=SC2016 # for the guest's shell
	CCB_VM_MODULES=$root/lib/modules/$2/updates record ccb-toyota '
		echo "   87.9" >/dev/ccbdisp0; echo " 1" >/dev/ccbdisp1
		for led in ch fm band1; do put /sys/class/leds/$led/brightness 1; done
		put $chip/frames "$(tr "\n" ";" <$chip/frames)"' "$1"
	like "87.9 is on the pins" "$(spi 1 high)" \
		"*00 00 00 D0 DD 02 00|70 55 00 00 00 00 80|06 04 0B 00 00 00 40"
}

follow_route() {
	git cat-file -e $release_0_1_0 || die "this needs a clone with the history of $release_0_1_0"
	first_install
	add_kernels
	passes "a compiler for the Pi" as_root \
		'apt-get install --no-install-recommends gcc-aarch64-linux-gnu binutils-multiarch'
	upgrade
	finish
}
