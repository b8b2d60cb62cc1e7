# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock old arm32 next next:core
# soak: debug
# The key scanner.

. /check.sh

# plays NAME EVENTS STEP...
plays() {
	local name=$1 expected=$2

	shift 2
	is "$name" "$(keytest "$keys" "$sim" play "$@")" "$expected"
}

# strokes BOARD STATED_HZ SCAN_CYCLES: at that rate and 30% off, while text scrolls.
strokes() {
	local percent hz rescan_ms

	use "$1"
	echo 40 >"$line/scroll_step_ms"
	echo 0123456789 >"$dev"
	for percent in 70 100 130; do
		hz=$(($2 * percent / 100))
		rescan_ms=$((2000 * $3 / hz + 1))
		echo $hz >"$sim/oscillator_hz"
		echo $((percent == 70)) >"$sim/always_rescan"
		is "$count strokes at $hz Hz, none lost or doubled" \
			"$(keytest "$keys" "$sim" strokes "$count" $((2 * rescan_ms)) \
				$((3000 * $3 / $2 + 40)))" 0
	done
	echo "$2" >"$sim/oscillator_hz"
	put "$dev" 7
}

listen() {
	keytest "$keys" "$sim" play "$@" >/tmp/events &
}

heard() {
	wait
	reads "$1" /tmp/events "$2"
}

if core_only; then
	for file in /sys/bus/ccb/devices/*/linedisp.*/message; do echo >"$file"; done
else
	for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done
fi

count=3
for board in irq_low irq_high poll_low poll_high; do
	strokes $board 1600000 25600
	plays "the first and the last key" "+1 -1 +30 -30" 1/100 0/200 30/100 0/200
done
strokes slowest 400000 25600
strokes fastest 3000000 25600
strokes lcd_slowest 25000 800
strokes inverted 50000 800
glass "text through inverting shifters" 17-19
use lcd_fastest
plays "a row that is a segment pin has no keys" "+6 -6" 1/100 0/100 6/100 0/100
for hz in 70000 130000; do
	echo $hz >"$sim/oscillator_hz"
	echo 1 >"$sim/always_rescan"
	plays "a held key at $hz Hz" "+9 -9" 9/500 0/100
done
use unstated
for hz in 400000 3000000; do
	echo $hz >"$sim/oscillator_hz"
	echo 1 >"$sim/always_rescan"
	plays "a held key at $hz Hz" "+9 -9" 9/800 0/400
done

use irq_low
plays "a chord" "+13 +20 -13 -20" 13/100 13+20/100 20/100 0/200
plays "a whole row" "+1 +2 +3 +4 +5 -1 -2 -3 -4 -5" 1+2+3+4+5/100 0/200
plays "a ghost is held back" "+1 +2 -2 +6 -1 -6" 1+2/100 1+2+6/200 1+6/100 0/200
use irq_high
echo 1 >"$sim/diodes"
plays "with diodes a rectangle is four keys" "+1 +2 +6 +7 -1 -2 -6 -7" 1+2+6+7/100 0/200

use irq_low
put "$chip/blank" 1
plays "keys work while blank" "+3 -3" 3/100 0/200
put "$chip/blank" 0
put "$chip/sleep" 1
plays "asleep on all lines" "+3 -3" 3/100 0/200
put "$chip/wake_lines" ks5-ks6
plays "asleep on KS5 and KS6" "+21 -21" 20/100 0/200 21/100 0/200
put "$chip/wake_lines" ks6
plays "asleep on KS6" "+26 -26" 25/100 0/200 26/100 0/200
put "$chip/sleep" 0

is "EVIOCSKEYCODE" "$(poke remap "$keys" 9 30)" ok
plays "a remapped key" "+7=30 -7=30" 7/100 0/200
use mapped
plays "linux,keymap" "+25=116 -25=116 +2=115 -2=115" 25/100 0/200 3/100 0/200 2/100 0/200
like "autorepeat" "$(keytest "$keys" "$sim" play 25/400 0/200)" "+25=116 [*]25=116*-25=116"

use irq_high
evtest "$keys" >/tmp/evtest 2>&1 &
usleep 300000
sim -c "$simname" press 13
usleep 100000
# evdev is gone before it can tell of the release, but a kernel with kprobes can.
if [ -e $tracing/kprobe_events ]; then
	r=%x
	[ "$run" != arm32 ] || r=%r
	echo "p:event input_event type=${r}1:u32 code=${r}2:u32 value=${r}3:u32" >$tracing/kprobe_events
	trace event
fi
echo "$name" >$chip_driver/unbind
wait
[ ! -e $tracing/kprobe_events ] ||
	is "a held key is released on unbind" "$(grep -c 'type=1 code=716 value=0' $tracing/trace)" 1
like "evtest reports a key" "$(grep -c 'MSC_SCAN.*value 12\|TRIGGER_HAPPY13), value 1' /tmp/evtest)" "[23]"
sim -c "$simname" release

for board in irq_low poll_low; do
	use $board
	echo 0 >"$sims/$board/irqs"
	get "$sim/violations"
	is "never a read without a request" "$got" 0
	listen 0/3000
	echo 1 >"$sims/$board/fault"
	echo 0 >"$sim/reads"
	for text in 1 2 3 4 5 6; do echo $text >"$dev" && usleep 200000; done
	heard "DO stuck low gives no keys" ""
	within "reads meanwhile, two a second" "$(cat "$sim/reads")" 4 7
	within "interrupts meanwhile" "$(cat "$sims/$board/irqs")" 0 1
	is "lines in the log" "$(logged "$name: DO is stuck low")" 1
	put "$sims/$board/fault" 0
	# No driver can tell those reads from requests.
	excuse "$sim" "$faulty_do"
	plays "keys work again afterwards" "+4 -4" 4/100 0/200
done

use fastest
listen 0/1000
echo 1 >"$sim/unplugged"
for _ in 1 2 3; do
	echo 1 >"$sims/$board/fault"
	put "$sims/$board/fault" 0
	put "$sims/$board/fault" 1
	put "$sims/$board/fault" 0
done
heard "a missing chip gives no keys" ""
is "lines in the log" "$(logged "$name: DO ")" 1

use lcd_slowest
put "$sims/$board/fault" 1
# On the core, the doctor only says which options it needs; the core case checks that.
core_only || exits 1 like "the doctor finds a stuck DO that nobody has listened to" \
	"$(ccbctl doctor)" "*$name: DO is stuck low*"
echo 0 >"$sims/$board/fault"
excuse "$sim" "$faulty_do"

use unstated
listen 0/100 6/600 0/400
echo 4 >"$sims/$board/fault"
usleep 300000
echo 0 >"$sims/$board/fault"
heard "a request outlasts a failed look at DO" "+6 -6"

use slowest
echo 0 >"$sims/$board/irqs"
echo 2 >"$sims/$board/fault"
plays "spikes on DO give no keys, and hide none" "+8 -8" 0/1000 8/400 0/600
echo 0 >"$sims/$board/fault"
within "interrupts from 20,000 spikes" "$(cat "$sims/$board/irqs")" 1 1000
is "lines in the log" "$(logged "$name: DO ")" 1
echo 0 >"$sims/$board/irqs"
plays "keys afterwards" "+8 -8" 8/200 0/400
within "are on the interrupt again" "$(cat "$sims/$board/irqs")" 1 100

use wake
reads "is a wakeup source" "$chip/power/wakeup" enabled
echo none >/sys/power/pm_test
listen 0/6000
usleep 100000
# KD28 goes down in 3 s. Nothing else can end this sleep.
echo $((3000 << 32 | 1 << 27)) >"$sim/keys"
before=$(cut -d. -f1 /proc/uptime)
echo freeze >/sys/power/state
within "seconds until a key wakes the system" $(($(cut -d. -f1 /proc/uptime) - before)) 2 4
usleep 100000
sim -c "$simname" release
heard "that key is reported" "+28 -28"

finish
