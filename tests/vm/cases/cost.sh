# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock next
# boot: alone
# What updates cost, in frames, pin writes, allocations and wake-ups.

. /check.sh

# costs NAME FRAMES FILE VALUE
costs() {
	echo 0 >"$sim/frames"
	put "$3" "$4"
	reads "$1" "$sim/frames" "$2"
}

# traced EVENTS PATTERN: how many events match in three seconds.
traced() {
	trace "$1"
	sleep 3
	echo >$tracing/set_event
	grep -c "$2" $tracing/trace
}

wakeups() {
	traced "sched_wakeup hrtimer_expire_entry timer_expire_entry workqueue_execute_start" \
		'ccb\|linedisp'
}

# One chip only: the window takes in three or four refreshes of each, and a slow one naps often.
for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done
use lcd
put "$chip/refresh_ms" 1000
within "a refresh wakes the CPU" "$(wakeups)" 4 24
echo 0 >"$sim/frames"
sleep 10
within "and sends all frames each second" "$(cat "$sim/frames")" 36 44
for file in /sys/bus/ccb/devices/*/refresh_ms; do put "$file" 0; done
is "idle from the start: wake-ups" "$(wakeups)" 0

costs "four digits in four frames" 4 "$dev" 1234
costs "one digit, one frame" 1 "$dev" 1834
costs "the same text, no frame" 0 "$line/message" 1834
costs "the same setting, no frame" 0 "$chip/bias" 1/3
costs "a control bit, one frame" 1 "$chip/bias" 1/2
trace sched_kthread_work_queue_work
for setting in bias=1/2 blank=0 raw_segments= refresh_ms=0 sleep=0; do
	echo "${setting#*=}" >"$chip/${setting%=*}"
done
echo 1834 >"$dev"
echo 1834 >"$line/message"
echo 500 >"$line/scroll_step_ms"
is "writes that change nothing queue nothing" "$(grep -c ccb_work_run $tracing/trace)" 0
echo 1 >"$dev"
is "and one that does, does" "$(grep -c ccb_work_run $tracing/trace)" 1
is "idle with text: wake-ups" "$(wakeups)" 0

echo 0 >"$sim/frames"
like "writers in a burst never wait" "$(bench burst "$dev")" "* 0"
settle
within "frames for a burst of 1,000 texts" "$(cat "$sim/frames")" 1 100
is "the last of them shows" "$(cells)" "bc abcdef abcdef abcdef"

echo 0 >"$sim/frames"
echo 0 >$sims/lcd/writes
for seed in 1 2 3 4 5 6 7 8 9 10; do
	put "$chip/raw_segments" "$(random_picture $seed)"
done
within "pin writes for 100 bits of random pictures" \
	$(($(cat $sims/lcd/writes) * 100 / ($(cat "$sim/frames") * 88))) 200 260
reads "pins that are not posted are never flushed" $sims/lcd/flushes 0

echo 20 >"$line/scroll_step_ms"
put "$chip/raw_segments" ""
put "$dev" 0123456789
within "scrolling sends frames" "$(traced ccb_transfer ccb_transfer:)" 100 1000
is "and allocates nothing" "$(traced "kmalloc kmem_cache_alloc" '^ *ccb[0-9]')" 0

for file in /sys/bus/ccb/devices/*/; do
	put "$file/sleep" 1
done
is "asleep, with long text and no refresh: wake-ups" "$(wakeups)" 0
put "$dev" ""
put "$chip/sleep" 0

# On one CPU, because QEMU counts the instructions of all on one clock.
thread=$(pidof "${name%%-*}")
is "the bus's thread is real-time" "$(cut -d' ' -f41 "/proc/$thread/stat")" 1
taskset -p 1 "$thread" >/dev/null
within "percent of a CPU that a busy writer makes it take" \
	"$(taskset 1 bench share "$thread" "$chip/bias" 1/2 1/3)" 10 25
within "microseconds for a change while a slow process reads frames" \
	"$(taskset 1 bench stalled "$dev" "$chip/frames")" 100 5000

echo timer >/sys/class/leds/icon/trigger
for file in /sys/class/leds/icon/delay_o*; do echo 1 >"$file"; done
within "runs of the thread in 3 s, for a trigger that blinks on every tick" \
	"$(traced sched_kthread_work_queue_work ccb_work_run)" 50 310
echo none >/sys/class/leds/icon/trigger

use large
echo 0 >"$chip/sleep"
within "microseconds with interrupts off, on a large panel" "$(interrupts_off)" 0 30

use slow
taskset -p 1 "$(pidof "${name%%-*}")" >/dev/null
echo 0 >"$chip/sleep"
echo 0 >"$sim/slowest_us"
echo 10 >"$chip/refresh_ms"
within "microseconds that a slow picture holds up another task" "$(taskset 1 bench held)" 1000 3500
echo 0 >"$chip/refresh_ms"
within "and that it takes" "$(cat "$sim/slowest_us")" 25000 30000

use whole
echo 0 >"$chip/sleep"
costs "onnn,whole-pictures" 4 "$dev" 1
costs "but none without a change" 0 "$chip/blank" 0
use slow
costs "a provisional layout sends whole pictures" 12 "$chip/raw_segments" 1
reads "an expander behind PCI is never flushed" $sims/whole/flushes 0

for chip in /sys/bus/platform/devices/ccb/ccb*; do :; done
context=
within "bytes for the Pajero panel" "$(memory_of "${chip##*/}")" 4096 16383

finish
