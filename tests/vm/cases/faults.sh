# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: debug
# soak: debug debug:own-linedisp
# boards: stress
# Allocations, resources, transfers and power fail.

. /check.sh

# fail_each NAME FILE TEXT UNDO: fail the write's first allocation, then its second...
fail_each() {
	local n=1 left refused=0

	while :; do
		# shellcheck disable=SC2094 # opened beforehand, as opening allocates too
		{
			echo $n >&5
			echo "$3" >&6 || refused=$((refused + 1))
			read -r left <&7
			echo 0 >&5
		} 5>/proc/self/fail-nth 6>"$2" 7</proc/self/fail-nth 2>/dev/null
		eval "$4" 2>/dev/null
		[ "$left" = 0 ] || break
		# Most of a probe's allocations are sysfs's; a short run takes a sample.
		if [ -n "$soak" ] || [ $n -lt 12 ]; then n=$((n + 1)); else n=$((n + 13)); fi
	done
	within "$1: failures among $n allocations" $refused 1 $n
}

works() {
	use "$1"
	shows_seven "$2"
}

use lcd
regulators=/sys/bus/platform/drivers/reg-fixed-voltage
for supply in lcd_vdd lcd_drive; do
	echo $supply >$regulators/unbind
	echo "$name" 2>/dev/null >/sys/bus/ccb/drivers_probe
	is "without $supply the probe waits" "$(grep -c "$name" /sys/kernel/debug/devices_deferred)" 1
	echo $supply >$regulators/bind
	usleep 500000
	works lcd "and goes on when it comes"
done

echo 0 >/sys/kernel/debug/failslab/verbose
echo N >/sys/kernel/debug/failslab/ignore-gfp-wait

use vfd
echo "$name" >$chip_driver/unbind
fail_each "the chip's probe" $chip_driver/bind "$name" "echo $name >$chip_driver/unbind"
echo "$name" >$chip_driver/bind
works vfd "works afterwards"
fail_each "/dev" "$dev" 1 :
fail_each "message" "$line/message" 1 :
fail_each "frames" "$chip/frames" "D1-D41 0*10 S0 S1 DM0-DM9 0; D42-D82 0*22 1" :
works vfd "works after failed writes"
echo vfd_bus >$bus_driver/unbind

use tube
echo "$name" >$matrix_driver/unbind
fail_each "the chip's probe" $matrix_driver/bind "$name" "echo $name >$matrix_driver/unbind"
echo "$name" >$matrix_driver/bind
works tube "works afterwards"

use lcd
echo lcd_bus >$bus_driver/unbind
fail_each "the controller's probe" $bus_driver/bind lcd_bus "echo lcd_bus >$bus_driver/unbind"
echo lcd_bus >$bus_driver/bind
works lcd "works afterwards"

# Each pin in turn belongs to somebody else.
for gpiochip in /sys/bus/platform/devices/vfd/gpiochip*; do :; done
context=
for pin in 17 22 23 24 27; do
	poke port "/dev/${gpiochip##*/}" $((pin - 17)) 0 hold >/dev/null &
	usleep 200000
	dmesg -c >/tmp/log
	echo vfd_bus 2>/dev/null >$bus_driver/bind
	is "pin $pin is taken" "$(logged 'gpios: the pin is in use') $(find $chip_driver -name '*8e' | wc -l)" "1 0"
	kill $! && wait
	echo vfd_bus 2>/dev/null >$bus_driver/unbind
done

no_violations
use lcd
# A refresh that the fault caught on the wire would break off, as a malformed frame.
echo 0 >"$chip/refresh_ms"
poke sync "$dev" >/dev/null
dmesg -c >/dev/null
echo 4 >$sims/lcd/fault
is "fsync reports a failed transfer" "$(poke sync "$dev" 1)" EIO
sleep 3
is "which is logged once" "$(logged 'transfer failed')" 1
echo 0 >$sims/lcd/fault
usleep 400000
glass "and retried" 18-19
echo "$name" >$chip_driver/unbind
echo 4 >$sims/lcd/fault
is "a failed transfer fails the probe" "$(poke write $chip_driver/bind "$name")" EIO
reads "with the power off" "$sim/pins" "vdd=0 drive=0 blank_pin=0"
reads "and the blank pin never released" "$sim/violation" ""
echo 0 >$sims/lcd/fault
echo "$name" >$chip_driver/bind
works lcd "works when the bus does"

use tube
echo "$name" >$matrix_driver/unbind
echo 4 >$sims/tube/fault
is "a failed transfer fails the probe" "$(poke write $matrix_driver/bind "$name")" EIO
reads "with the power off" "$sim/pins" "vdd=0 drive=0 blank_pin=0"
echo 0 >$sims/tube/fault
echo "$name" >$matrix_driver/bind
works tube "works when the bus does"
reads "and nothing has gone out of order" "$sim/violation" ""

use lcd
echo 300 >"$chip/refresh_ms"
for delay in 10 130 270; do
	echo 1 >"$sim/unplugged"
	usleep ${delay}000
	echo 0 >"$sim/unplugged"
	usleep 320000
	glass "the picture is back within refresh_ms of the power" 17-19
done

dmesg -c >/dev/null
echo 3 >$sims/lcd/fault
sleep 1
put "$dev" 1
glass "text goes through while DO floats" 18-19
echo 0 >$sims/lcd/fault
sleep 2
within "lines in the log" "$(logged ccb)" 0 1
# Reading a floating DO is a violation that no driver can avoid.
excuse "$sim" "$faulty_do"
is "keys work afterwards" "$(keytest "$keys" "$sim" play 2/100 0/200)" "+2 -2"

finish
