# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034 # the cases use these variables
# What every case starts with.

CCB_EXIT_LOG=/tmp/exit-log
. /assert.sh
# Some checks run a program as another user.
chmod 666 $CCB_EXIT_LOG
trap 'check_exits "after the last check" || exit 1' EXIT

# tests/vm/case sets these.
run=${run:-} soak=${soak:-}
sims=/sys/kernel/debug/ccb-sim
tracing=/sys/kernel/tracing
# Only a kernel with sanitizers has it.
kmemleak=/sys/kernel/debug/kmemleak
chip_driver=/sys/bus/ccb/drivers/ccb-display
matrix_driver=/sys/bus/ccb/drivers/ccb-matrix
bus_driver=/sys/bus/platform/drivers/ccb-gpio
# A mistake in a case must not pass for success.
set -u

# core_only: the drivers have been built with every optional part off.
core_only() {
	[ "${run#*:core}" != "$run" ]
}

# get FILE: the first line, in $got, without the cost of a process.
get() {
	got=
	[ -e "$1" ] && IFS= read -r got <"$1" || got=${got:-"(nothing in $1)"}
}

# reads NAME FILE EXPECTED
reads() {
	get "$2"
	compare "$1" "$got" "$3"
}

# Long enough for a picture to arrive, without asking the driver for one. A read that
# times out needs no process, and those are slow under KASAN.
mkfifo /tmp/silence
exec 9<>/tmp/silence
settling=0.04
settle() {
	# shellcheck disable=SC3045 # busybox has it
	read -r -t "$settling" _ <&9 || true
}

# be_patient [SECONDS]: under KASAN a picture takes long, and the bus's thread rests four
# times as long after it.
# shellcheck disable=SC2120 # most cases take the default
be_patient() {
	[ ! -e $kmemleak ] || settling=${1:-0.09}
}

put() {
	printf '%s\n' "$2" >"$1"
	settle
}

# use BOARD [CHIP_NODE DEVICE_SUFFIX]: $chip is the driver's side, and $sim the simulator's.
# The bus is BOARD_bus, unless $bus names another.
use() {
	board=$1
	simname=$1/${2:-chip}
	sim=$sims/$simname
	context="$1${2:+/$2}: "
	for chip in /sys/bus/platform/devices/"${bus:-$1_bus}"/ccb*-*"${3:-}"; do :; done
	name=${chip##*/} driver=$chip_driver
	[ "${name##*-}" != 67 ] || driver=$matrix_driver
	for keys in "$chip"/input/*/event*; do keys=/dev/input/${keys##*/}; done
	line 0
}

# line N: $line is that line's linedisp directory, and $dev the file to write text to.
line() {
	local index=$1 id

	for id in "$chip"/linedisp.? "$chip"/linedisp.??; do
		[ -e "$id" ] || continue
		line=$id dev=/dev/ccbdisp${id##*.}
		! core_only || dev=$id/message
		[ $((index -= 1)) -ge 0 ] || break
	done
	lineno=$1
}

cells() {
	sim -c "$simname" cells "$lineno"
}

# glass NAME D_NUMBERS
glass() {
	reads "$1" "$sim/lit" "$2"
}

# spells NAME TEXT: on a dot-matrix tube, with its blank digits at the end left out.
spells() {
	get "$sim/text"
	compare "$1" "${got%"${got##*[! ]}"}" "$2"
}

# shows_seven NAME: on a tube, or on the first digit of the usual panel. It waits for the chip,
# because under KASAN the thread rests for longer after a probe than put() does.
shows_seven() {
	if core_only; then put "$dev" 7; else poke sync "$dev" 7 >/dev/null; fi
	if [ -e "$sim/text" ]; then spells "$1" 7; else glass "$1" 17-19; fi
}

# refuses NAME FILE VALUE ERROR: and the file reads as it did.
refuses() {
	local before error

	get "$2"
	before=$got error=$(poke write "$2" "$3")
	get "$2"
	is "$1" "$error $got" "$4 $before"
}

# port LINE LEVEL
port() {
	for gpiochip in "$chip"/gpiochip*; do poke port "/dev/${gpiochip##*/}" "$1" "$2"; done
}

logged() {
	dmesg | grep -c -- "$1"
}

kernel_linedisp() {
	grep -q '^line_display .*ccb_display' /proc/modules
}

suspend_devices() {
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	echo freeze >/sys/power/state
}

# trace EVENTS: start a new trace, of these events only.
trace() {
	echo "$1" >$tracing/set_event
	echo >$tracing/trace
}

random_picture() {
	awk "BEGIN { srand($1); for (d = 1; d <= 264; d++) if (rand() < 0.5) printf \"%d,\", d }"
}

# memory_of CHIP: the bytes that the drivers allocate to bind it, rounded up as the slab does.
memory_of() {
	echo "$1" >$chip_driver/unbind
	trace kmalloc
	echo "$1" >$chip_driver/bind
	sed -n 's/.*call_site=_*\(ccb\|dev[mr]\).* bytes_alloc=\([0-9]*\).*/\2/p' $tracing/trace |
		awk '{ sum += $1 } END { print sum }'
	trace ""
}

# interrupts_off: the most microseconds that they are, while all lines of $chip are full.
interrupts_off() {
	local file

	for file in "$chip"/linedisp.*/message; do printf '%064d' 8 >"$file"; done
	taskset -p 1 "$(pidof "${name%%-*}")" >/dev/null
	taskset 1 modprobe ccb-lateness
	# What the driver does is in every round, and what the kernel does now and then is not.
	for _ in 1 2 3; do taskset 1 bench late "$dev" "$chip/lit_segments"; done | sort -n | head -n 1
	rmmod ccb-lateness
}

no_violations() {
	context=
	lacks "no chip saw a protocol violation" :. grep -H ^ $sims/*/*/violation
}

# excuse CHIP_DIRECTORY REGEX: the chip may have seen these violations, and no others.
excuse() {
	silent "${1#"$sims/"} saw only the violations that were to be expected" \
		sed -E "/^(\$|$2)/d" "$1/violation"
	echo 0 >"$1/violations"
}

# What no driver can avoid when DO is stuck or floats.
faulty_do='a read without a request'

# kmemleak reports an object once it is 5 s old and unchanged over two scans. This switches
# lockdep off for good, because it would double the time that they take.
nothing_leaked() {
	[ -e $kmemleak ] || return 0
	[ ! -e /sys/module/ccb_sim ] || echo 0 >/sys/module/ccb_sim/parameters/lockdep
	sleep 5
	echo scan >$kmemleak
	echo scan >$kmemleak
	silent "nothing leaked" head -n 40 $kmemleak
}

# Unload everything, look for leaks where the kernel can, and exit.
finish() {
	context=
	for module in leds-gpio ccb-dev ccb-clients; do rmmod $module 2>/dev/null; done
	rmmod ccb-display ccb-keys ccb-gpio ccb
	is "the modules unload" "$(grep -c '^ccb[ _][^s]' /proc/modules)" 0
	no_violations
	# Cases that share a boot look for leaks once, after the last of them.
	[ -n "${CCB_SHARED_BOOT:-}" ] || nothing_leaked
	exit $((failures > 0))
}
