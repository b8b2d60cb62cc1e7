# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: next
# Faults of the wires and the supplies, one at a time, and strokes around a suspend.

. /check.sh

listen() {
	keytest "$keys" "$sim" play "$@" >/tmp/events &
}

heard() {
	wait
	reads "$1" /tmp/events "$2"
}

# later MS MASK: the keys change by themselves, even in a suspend.
later() {
	echo $(($1 << 32 | $2)) >"$sim/keys"
}

seconds_asleep() {
	local before

	before=$(cut -d. -f1 /proc/uptime)
	echo none >/sys/power/pm_test
	echo freeze >/sys/power/state
	echo $(($(cut -d. -f1 /proc/uptime) - before))
}

for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done

for board in irq poll; do
	use $board
	listen 0/300 7/100 0/2400 4/100 0/200
	usleep 100000
	echo 1 >"$sims/$board/fault"
	usleep 600000
	echo 0 >"$sims/$board/fault"
	heard "keys work 2 s after a stroke on a stuck DO" "+4 -4"

	listen 9/1500 0/200
	usleep 200000
	put "$sims/$board/fault" 1
	echo 0 >"$sims/$board/fault"
	heard "a key that is held through a fault counts once" "+9 -9"

	listen 0/2500 4/100 0/200
	put "$sims/$board/fault" 3
	usleep 400000
	echo 0 >"$sims/$board/fault"
	wait
	like "keys work 2 s after DO has floated" "$(cat /tmp/events)" "*+4 -4"
	# No driver can tell these reads from requests.
	excuse "$sim" "$faulty_do"

	# KD1, KD7 and KD13 come in the place of the first read.
	echo $((1 | 1 << 6 | 1 << 12)) >"$sim/replay"
	is "a chord that reads so only once is none" "$(keytest "$keys" "$sim" play 0/200 4/100 0/200)" "+4 -4"

	put "$sim/keys" 3
	silent "nor is one reported that was down before the device was opened" \
		keytest "$keys" "$sim" play 1+2/200 0/200

	put "$sim/keys" 1
	put "$sim/keys" 0
	silent "a stroke that nobody was there to hear is not reported" keytest "$keys" "$sim" play 0/200

	listen 5/1500
	usleep 200000
	suspend_devices
	heard "a held key is released on suspend, and not pressed again" "+5 -5"
	put "$sim/keys" 0
done

# Each kind of fault is logged, and a repeat only after ten minutes.
use irq
echo "$name" >$chip_driver/unbind
echo "$name" >$chip_driver/bind
use irq
echo 0 >"$chip/refresh_ms"
dmesg -c >/dev/null
exec 3<"$keys"
faults_logged() {
	for fault in 1 3 1 3; do
		echo $fault >$sims/irq/fault
		sleep 2
		echo 0 >$sims/irq/fault
		sleep 2
	done
	echo "$(logged "$name: DO is stuck low") $(logged "$name: DO floats")"
}
is "a DO that sticks and then floats, twice over, is logged once as each" "$(faults_logged)" "1 1"
exec 3<&-
sleep 600
exec 3<"$keys"
is "and again ten minutes later" "$(faults_logged)" "2 2"
exec 3<&-
excuse "$sim" "$faulty_do"

echo 1 >"$sim/diodes"
is "many keys are believed once they read the same twice" \
	"$(keytest "$keys" "$sim" play 0/200 1+2+3+4+5+6+7/200 0/200)" \
	"+1 +2 +3 +4 +5 +6 +7 -1 -2 -3 -4 -5 -6 -7"

echo 300 >"$chip/refresh_ms"
put "$chip/sleep" 1
put "$sim/unplugged" 0
usleep 320000
glass "a chip that loses power in its sleep goes dark again" ""
is "and its keys work" "$(keytest "$keys" "$sim" play 25/100 0/200)" "+25 -25"
put "$chip/refresh_ms" 0
put "$dev" 7
put "$sim/unplugged" 0
put "$chip/sleep" 0
glass "without refreshes, waking sends every frame" 17-19

use poll
trace workqueue_execute_start
sleep 1
is "nothing polls while nobody listens" "$(grep -c ccb_keys $tracing/trace)" 0
keytest "$keys" "$sim" play 0/1000 >/dev/null
within "polls in a second with a listener" "$(grep -c ccb_keys $tracing/trace)" 40 110

use irq
trace workqueue_execute_start
keytest "$keys" "$sim" play 3/100 0/3000 >/dev/null
within "looks at DO by the clock in 3 s, on an interrupt" "$(grep -c ccb_keys $tracing/trace)" 2 20
trace ""

use wake
echo 1 >"$sim/keys"
later 4000 2
usleep 100000
within "seconds of a suspend that begins with a key held" "$(seconds_asleep)" 3 5
put "$sim/keys" 0
echo 2 >$sims/wake/fault
later 2000 1
within "seconds of a suspend with spikes on DO, which wake as any edge does" "$(seconds_asleep)" 0 1
echo 0 >$sims/wake/fault
sleep 3
put "$sim/keys" 0

listen 0/100 26/6000
usleep 200000
later 9000 0
within "seconds of a suspend with a key that stays down" "$(seconds_asleep)" 5 6
heard "which is not pressed again" "+26 -26"
put "$sim/keys" 0

use deaf
dmesg -c >/dev/null
suspend_devices
is "an interrupt that cannot wake is pointed out" "$(logged "$name: no key can wake the system")" 1
echo disabled >"$chip/power/wakeup"
dmesg -c >/dev/null
suspend_devices
is "and is not armed for a chip that may not wake it" "$(logged "$name: no key can wake")" 0

use weak
put "$dev" 7
for supply in vdd drive; do
	dmesg -c >/dev/null
	echo 1 >/sys/bus/platform/devices/weak_$supply/fail
	suspend_devices
	sleep 2
	is "without $supply, fsync says so" "$(poke sync "$dev")" EIO
	is "and the log, once" "$(logged "$name: cannot switch")" 1
	echo 0 >/sys/bus/platform/devices/weak_$supply/fail
	usleep 400000
	glass "$supply is tried again" 17-19
done

echo 4 >$sims/weak/fault
suspend_devices
sleep 1
reads "the blank pin waits for a whole picture" "$sim/pins" "vdd=1 drive=1 blank_pin=0"
echo 0 >$sims/weak/fault
usleep 600000
glass "and rises once that has come" 17-19

echo "$name" >$chip_driver/unbind
echo 1 >/sys/bus/platform/devices/weak_drive/fail
echo "$name" 2>/dev/null >$chip_driver/bind
reads "a probe that cannot switch the drive supply on leaves VDD off" "$sim/pins" "vdd=0 drive=0 blank_pin=0"
echo 0 >/sys/bus/platform/devices/weak_drive/fail
echo "$name" >$chip_driver/bind

echo 4 >/sys/bus/platform/devices/weak_vdd/fail
suspend_devices
echo 0 >/sys/bus/platform/devices/weak_vdd/fail
like "the drive supply stays off if VDD has not come on" "$(cat "$sim/pins")" "vdd=0 drive=0 *"

finish
