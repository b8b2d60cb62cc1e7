# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Build the modules and the guest's programs, outside the checkout. Needs debian.sh
# and target.sh.

: "${top:?}" "${build:?}" "${cache:?}"

# mirror_sources DIRECTORY: the kernel's make of 6.12 writes next to the sources.
# Prints the names of those that have changed.
mirror_sources() {
	mkdir -p "$1"
	rsync -rlc --out-format=%n --delete --filter='P *.o' --filter='P .*' --filter='P *.ko' --filter='P *.mod*' \
		--filter='P *.gcno' --filter='P *.order' --filter='P *.symvers' --filter='P *.a' \
		--exclude=/tests/{vm,host,fuzz} --include=/{Kbuild,drivers,include,tests} --exclude='/*' \
		--exclude='*.o' --exclude='*.ko' --exclude='.*' --exclude='*.mod*' \
		--exclude='modules.order' "$top/" "$1"
}

# build_modules KERNEL_DIRECTORY OUTPUT [MAKE ARGUMENTS]
build_modules() {
	local kernel=$1 out=$2

	shift 2
	# Even with nothing to do, the kernel's make takes seconds.
	[ -n "$(mirror_sources "$out")" ] || [ ! "$out.built" -nt "$kernel/ready" ] || return 0
	rm -f "$out.built"
	quietly "$out.log" "$kernel/make" -j"$(nproc)" M="$out" KCFLAGS=-g0 "$@" modules
	touch "$out.built"
}

# fetch_packages NAME PACKAGE...: for the guest, into $cache/NAME-ARCHITECTURE.
fetch_packages() {
	local dir=$cache/$1-${debian_arch:?}

	[ "$(cat "$dir/ready" 2>/dev/null)" != "$*" ] || return 0
	apt_open bookworm "$debian_arch"
	apt_unpack "$dir" "${@:2}"
	echo "$*" >"$dir/ready"
}

build_programs() {
	local out=$build/programs-$debian_arch

	locked libraries fetch_packages libraries libbsd-dev libedit-dev libfdt-dev libmd-dev \
		libncurses-dev || exit
	quietly "$out.log" make -C "$top/tests/vm/guest" -j"$(nproc)" CC="${triplet:?}-gcc" O="$out" \
		LIBRARIES="$cache/libraries-$debian_arch"
}
