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

# virtual_clock SOURCES FLAGS: make's arguments that put each file that waits on the virtual clock.
virtual_clock() {
	(cd "$1" && grep -rlE --include='*.c' 'fsleep|ccb_clock_(read|units)|SIM_VIRTUAL_CLOCK' drivers tests/sim) |
		sed -E "s,^[^/]*/[^/]*/(.*)\\.c\$,CFLAGS_\\1.o=-DSIM_VIRTUAL_CLOCK -include $1/tests/sim/virtual-clock.h $2,"
}

# variant_arguments SOURCES VARIANT: make's arguments for it, one to a line.
variant_arguments() {
	case $2 in
	'') ;;
	kunit) echo "CCB_KUNIT_SOURCE=$("$top/tests/vm/kernel" parts)/kdir" ;;
	core) echo CCB_CORE=1 ;;
	core-virtual-clock) echo CCB_CORE=1 && virtual_clock "$1" '' ;;
	no-keys) echo CONFIG_CCB_KEYS=n ;;
	own-linedisp) echo CCB_LINEDISP=own ;;
	virtual-clock) virtual_clock "$1" '' ;;
	virtual-clock-portable) virtual_clock "$1" -DCCB_CLOCK_CYCLES=0 ;;
	# The clock source of a Pi Zero or 1.
	virtual-clock-1mhz) virtual_clock "$1" -DSIM_TIMER_HZ=1000000 ;;
	*) die "there is no variant '$2'" ;;
	esac
}

# make_modules KERNEL_DIRECTORY SOURCES [MAKE ARGUMENTS]
make_modules() {
	"$1/make" -j"$(nproc)" M="$2" W=1 KCFLAGS=-g0 CCB_TESTS=1 CCB_COVERAGE="${CCB_COVERAGE:-}" "${@:3}" modules
}

# build_modules KERNEL_DIRECTORY SOURCES VARIANT: the modules go to SOURCES.modules/VARIANT, and
# the compiler's warnings to SOURCES.warnings. The variants of a kernel share the objects in
# SOURCES, since each changes only a few.
build_modules() {
	local kernel=$1 out=$2 modules=$2.modules/${3:-plain} arguments list

	if [ -n "$(mirror_sources "$out")" ] || [ ! "$out.warnings" -nt "$kernel/ready" ]; then
		rm -rf "$out.modules"
		# An object that is up to date would not bring its warning again.
		[ ! -s "$out.warnings" ] || find "$out" -name '*.o' -delete
		: >"$out.warnings"
	fi
	# Even with nothing to do, the kernel's make takes seconds.
	[ ! -d "$modules" ] || return 0

	list=$(variant_arguments "$out" "$3") || exit
	mapfile -t arguments < <(grep . <<<"$list")
	quietly "$out.log" make_modules "$kernel" "$out" "${arguments[@]}"
	grep -i 'warning:' "$out.log" >>"$out.warnings" || true

	rm -rf "$modules.new"
	mkdir -p "$modules.new"
	(cd "$out" && sed -E 's/\.k?o$/.ko/' modules.order | xargs cp -t "$modules.new" Module.symvers) || exit
	mv "$modules.new" "$modules"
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
		libncurses-dev libevdev-dev libinih-dev libmpdclient-dev libsystemd-dev \
		libcap2 libevdev2 libgcrypt20 libgpg-error0 libinih1 liblz4-1 liblzma5 libmpdclient2 \
		libsystemd0 libzstd1 || exit
	quietly "$out.log" make -C "$top/tests/vm/guest" -j"$(nproc)" CC="${triplet:?}-gcc" O="$out" \
		LIBRARIES="$cache/libraries-$debian_arch"
}
