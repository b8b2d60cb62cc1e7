# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every test on the host starts with: $top, a scratch directory in $work, and checks.

set -uo pipefail

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/vm/lib/common.sh"
. "$top/tests/assert.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$top" || exit

# passes NAME COMMAND...: it succeeds; its output is shown if not.
passes() {
	local name=$1 status=0

	shift
	"$@" >"$work/output" 2>&1 || status=$?
	[ $status = 0 ] || tail -n 60 "$work/output"
	is "$name" "status $status" "status 0"
}

# silent NAME COMMAND...: it succeeds, and has nothing to say.
silent() {
	local name=$1

	shift
	is "$name" "$("$@" 2>&1 || echo "status $?")" ""
}

# guest SCRIPT RUNNER_ARGUMENTS...: run a script of checks; output in $work/guest.
guest() {
	local script=$1 status=0 separator=(--)

	shift
	[[ " $* " != *" -- "* ]] || separator=()
	tests/vm/run --script "$script" "$@" \
		"${separator[@]}" -icount shift=0,sleep=off >"$work/guest" 2>&1 || status=$?
	if [ $status = 0 ]; then
		grep '^ok\|^not ok' "$work/guest" || true
	else
		cat "$work/guest"
	fi
	is "the guest ends well" "status $status" "status 0"
}

# Build $ccbctl for the host, with libccbctl.a beside it.
host_ccbctl() {
	need gcc libc6-dev libedit-dev libfdt-dev
	ccbctl=$build/ccbctl/ccbctl
	passes "ccbctl, with -Werror" locked ccbctl make -s -C "$top/tools/ccbctl" O="${ccbctl%/*}" \
		CFLAGS="-O2 -Werror"
}

# A copy of the tree without build products, for tests that build in it.
copy_tree() {
	mkdir -p "$1"
	tar --exclude=./.git --exclude=./build --exclude='*.o' --exclude='*.ko' --exclude='.*.cmd' \
		--exclude='*.mod*' -c . | tar -C "$1" -x
}

finish() {
	exit $((failures > 0))
}
