# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Prints "bench NAME VALUE..." for each measurement.

. /check.sh

for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done
# One CPU does everything, because QEMU counts the instructions of all on one clock.
for pid in $$ $(grep -l ccb /proc/[0-9]*/comm | cut -d/ -f3); do
	taskset -p 1 "$pid" >/dev/null
done
sleep 2

if [ "$run" = load ]; then
	use large
	echo bench late "$(interrupts_off)"
	chip=$(echo /sys/bus/platform/devices/ccb/ccb*)
	line 1
	echo bench stalled "$(bench stalled "$dev" "$chip/frames")"

	use load
	thread=$(pidof "${name%%-*}")
	for class in realtime ordinary; do
		for counter in pictures slow_pictures slowest_us; do echo 0 >"$sim/$counter"; done
		echo 10 >"$chip/refresh_ms"
		bench hogs 32
		put "$chip/refresh_ms" 0
		echo bench $class "$(cat "$sim/pictures" "$sim/slow_pictures" "$sim/slowest_us" | xargs)"
		bench demote "$thread"
	done
	exit 0
fi

modprobe ccb-bench
dmesg | sed -n 's/.*\] \(bench .*\)/\1/p'
[ "$run" != posted ] || exit 0

# span FIRST LAST: mean and longest microseconds from one event to the other.
span() {
	sed 's/^.*\] [^ ]* *//' $tracing/trace | awk -v first="$1" -v last="$2" '
		$0 ~ first { start = $1 }
		$0 ~ last && start { us = ($1 - start) * 1e6; sum += us; n++; start = 0
			if (us > most) most = us }
		END { printf "%.1f %.0f\n", sum / n, most }'
}

work="sched_kthread_work_execute_start sched_kthread_work_execute_end"

use whole
trace "$work"
for seed in $(seq 20); do put "$chip/raw_segments" "$(random_picture "$seed")"; done
echo bench whole "$(span execute_start execute_end)"

chip=$(echo /sys/bus/platform/devices/ccb/ccb*)
name=${chip##*/}
line 1
put "$dev" 1230
trace "sys_enter_write ccb_transfer"
for digit in 1 2 3 4 5 6 7 8 9; do put "$dev" 123$digit; done
echo bench latency "$(span sys_write ccb_transfer)"

trace ccb_transfer
result=$(bench burst "$dev")
settle
echo bench burst "$result" "$(grep -c ccb_transfer: $tracing/trace)"

echo 20 >"$line/scroll_step_ms"
for size in 400 4000; do
	yes 12.34567 | tr -d '\n' | head -c $size | poke write "$dev" - >/dev/null
	trace "$work"
	sleep 2
	echo bench scroll$size "$(span execute_start execute_end)"
done
put "$dev" ""

echo bench bytes "$(bench bytes "$dev" 400) $(bench bytes "$dev" 4000)"
put "$dev" ""

echo bench share "$(bench share "$(pidof "${name%%-*}")" "$chip/bias" 1/2 1/3)"
echo bench same "$(bench share "$(pidof "${name%%-*}")" "$chip/bias" 1/3 1/3)"
settle

trace "hrtimer_expire_entry timer_expire_entry sched_wakeup"
sleep 5
echo bench idle "$(grep -c ccb $tracing/trace)"
echo bench memory "$(memory_of "$name")"

use clock
echo 1000 >"$chip/refresh_ms"
printf '[display]\nline = %s\n' "$dev" >/tmp/ccbd.conf
ip link set lo up
ccbd --config /tmp/ccbd.conf 2>/dev/null &
sleep 10
echo bench clock "$(bench cpu $! "$(pidof "${name%%-*}")") $(bench cpu $!)"
kill $!
put "$chip/refresh_ms" 0

use slow
echo 10 >"$chip/refresh_ms"
echo bench held "$(bench held)"
put "$chip/refresh_ms" 0

use pad
poke repeat "$dev" 100000000 1111 7777 &
echo bench keys "$(bench keys "$keys" "$sim")"
kill $!

modprobe ccb-dev
number=${name%%-*}
raw "/dev/ccb-${number#ccb}" busy &
echo bench raw "$(bench keys "$keys" "$sim") $(bench change "$dev")"
kill $!
wait
trace "$work"
raw "/dev/ccb-${number#ccb}" tune $sims/pad/tuner 10 10 >/dev/null
echo bench call "$(span execute_start execute_end)"
trace ""

use load
echo 0 >$sims/load/writes
echo 0 >"$sim/frames"
for seed in $(seq 20); do put "$chip/raw_segments" "$(random_picture "$seed")"; done
echo bench writes "$(cat $sims/load/writes "$sim/frames" | xargs)"
