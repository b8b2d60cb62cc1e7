# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every test on the host starts with: $top, a scratch directory in $work, and checks.

set -uo pipefail

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/vm/lib/common.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
CCB_EXIT_LOG=$work/exit-log
. "$top/tests/assert.sh"
cd "$top" || exit

# passes NAME COMMAND...: it succeeds; its output is shown if not.
passes() {
	local name=$1 status=0

	shift
	"$@" >"$work/output" 2>&1 || status=$?
	[ $status = 0 ] || tail -n 60 "$work/output"
	is "$name" "status $status" "status 0"
}

# guest SCRIPT RUNNER_ARGUMENTS...: run a script of checks; output in $work/guest.
guest() {
	local script=$1 status=0 separator=(--)

	shift
	[[ " $* " != *" -- "* ]] || separator=()
	CCB_VM_CPUS=1 tests/vm/run --script "$script" "$@" \
		"${separator[@]}" -icount shift=0,sleep=off >"$work/guest" 2>&1 || status=$?
	if [ $status = 0 ]; then
		grep '^ok\|^not ok' "$work/guest" || true
	else
		cat "$work/guest"
	fi
	is "the guest ends well" "status $status" "status 0"
}

host_flags=(-O1 -g -Werror "-fsanitize=address,undefined" -fno-sanitize-recover=all)
[ -z "${CCB_COVERAGE:-}" ] || host_flags+=(--coverage)

# Build $ccbctl for the host, under AddressSanitizer and UBSan, with libccbctl.a beside it.
host_ccbctl() {
	need gcc libc6-dev libedit-dev libfdt-dev
	ccbctl=$build/ccbctl-sanitized${CCB_COVERAGE:+-coverage}/ccbctl
	passes "ccbctl builds" locked ccbctl build_host_ccbctl "${ccbctl%/*}"
	# ccbctl leaves memory that it needs until it exits to the system.
	export ASAN_OPTIONS=abort_on_error=1:detect_leaks=0:log_path=$work/sanitizer
	export UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1:log_path=$work/sanitizer
}

build_host_ccbctl() {
	if [ ! "$1/exit-log.o" -nt "$top/tests/exit-log.c" ]; then
		mkdir -p "$1" && rm -f "$1/ccbctl"
		gcc -Wall -Wextra "${host_flags[@]}" -c -o "$1/exit-log.o" "$top/tests/exit-log.c" || return
	fi
	make -s -j"$(nproc)" -C "$top/tools/ccbctl" O="$1" CFLAGS="${host_flags[*]}" LDFLAGS="$1/exit-log.o"
}

# Build $ccbd in the same way, with libccbd.a beside it. Needs host_ccbctl.
host_ccbd() {
	need libevdev-dev libinih-dev libmpdclient-dev libsystemd-dev
	ccbd=$build/ccbd-sanitized${CCB_COVERAGE:+-coverage}/ccbd
	passes "ccbd builds" locked ccbd make -s -j"$(nproc)" -C "$top/tools/ccbd" O="${ccbd%/*}" \
		CFLAGS="${host_flags[*]}" LDFLAGS="${ccbctl%/*}/exit-log.o"
}

# ccbd_program NAME SOURCE...: build $work/NAME on ccbd's library. Needs host_ccbd.
ccbd_program() {
	passes "$1 builds" gcc -Wall -Wextra "${host_flags[@]}" -D_GNU_SOURCE -iquote "$top" \
		-I/usr/include/libevdev-1.0 -o "$work/$1" "${@:2}" "${ccbctl%/*}/exit-log.o" \
		"${ccbd%/*}/libccbd.a" -lsystemd -lmpdclient -levdev -linih
}

# host_program NAME SOURCE...: build $work/NAME on ccbctl's library. Needs host_ccbctl.
host_program() {
	passes "$1 builds" gcc -Wall -Wextra "${host_flags[@]}" -D_GNU_SOURCE -iquote "$top" \
		-o "$work/$1" "${@:2}" "${ccbctl%/*}"/{exit-log.o,libccbctl.a} -ledit -lfdt -lm
}

# A copy of the tree without build products, for tests that build in it.
copy_tree() {
	mkdir -p "$1"
	tar --exclude=./.git --exclude=./build --exclude='*.o' --exclude='*.ko' --exclude='.*.cmd' \
		--exclude='*.mod*' -c . | tar -C "$1" -x
}

finish() {
	check_exits "after the last check"
	for report in "$work"/sanitizer.*; do
		[ ! -e "$report" ] || fail "a sanitizer has a report" "$(head -n 30 "$report")"
	done
	exit $((failures > 0))
}
