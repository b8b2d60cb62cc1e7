# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock debug debug:own-linedisp next next:core
# soak: debug debug:own-linedisp debug:core
# boards: stress
# Things go away while everything is in use.

. /check.sh

be_patient

sim_driver=/sys/bus/platform/drivers/ccb-sim
boards="lcd tube"
! core_only || boards=lcd

# Only the board "lcd" has ports and keys.
busy() {
	use "$board"
	echo 20 >"$line/scroll_step_ms"
	echo 0123456789 >"$line/message"
	for led in "$chip"/leds/*; do
		echo timer >"$led/trigger"
		echo 20 >"$led/delay_on"
		echo 20 >"$led/delay_off"
	done
	exec 3<>"$dev" 4>"$line/message"
	core_only || printf '\033[L*' >&3
	if [ "$board" != lcd ]; then
		usleep 100000
		return
	fi

	evtest "$keys" >/tmp/evtest 2>&1 &
	for gpiochip in "$chip"/gpiochip*; do
		core_only || poke port "/dev/${gpiochip##*/}" 1 1 hold >/tmp/port &
	done
	usleep 300000
	echo 1 >"$sim/keys"
	usleep 200000
	core_only || is "$1: a port is claimed" "$(cat "$sim/port_levels" /tmp/port)" 2
	is "$1: a key is held" "$(grep -c 'HAPPY1), value 1' /tmp/evtest)" 1
}

gone() {
	wait
	core_only || is "$1: an open /dev file" "$(poke write 3 x) $(poke sync 3)" "ENODEV ENODEV"
	like "$1: also for reading" "$(cat <&3 2>&1)" "*No such device"
	is "$1: an open message file" "$(poke write 4 x)" ENODEV
	[ "$board" = lcd ] || return 0
	core_only || reads "$1: the claimed port" /tmp/port ENODEV
	is "$1: the open evdev" "$(grep -c 'No such device' /tmp/evtest)" 1
}

back() {
	exec 3>&- 4>&-
	usleep 200000
	use "$board"
	echo 0 >"$sim/keys"
	shows_seven "$1: works again"
}

for board in $boards; do
	busy "chip"
	echo "$name" >"$driver/unbind"
	gone "chip"
	reads "chip: switched off" "$sim/pins" "vdd=0 drive=0 blank_pin=0"
	echo "$name" >"$driver/bind"
	back "chip"

	no_violations
	busy "provider"
	echo "$board" >$sim_driver/unbind
	gone "provider"
	echo "$board" >$sim_driver/bind
	for device in vdd drive bus; do echo "${board}_$device" >/sys/bus/platform/drivers_probe; done
	back "provider"

	busy "controller"
	echo "${board}_bus" >$bus_driver/unbind
	gone "controller"
	echo "${board}_bus" >$bus_driver/bind
	back "controller"
done

for board in $boards; do
	busy "modules"
	core_only ||
		like "modules: an open file keeps the display's" "$(rmmod ccb-display 2>&1)" "*navailable*"
	rmmod ccb-gpio
	gone "modules"
	exec 3>&- 4>&-
	rmmod ccb-display ccb-keys ccb
	modprobe -a ccb-display ccb-gpio
	back "modules"

	cycles=10
	[ -z "$soak" ] || cycles=500
	done=0
	while [ $done -lt $cycles ]; do
		echo 12345 >"$dev" || break
		if [ $((done % 4)) = 0 ]; then
			echo "${board}_bus" >$bus_driver/unbind && echo "${board}_bus" >$bus_driver/bind
		else
			echo "$name" >"$driver/unbind" && echo "$name" >"$driver/bind"
		fi || break
		done=$((done + 1))
	done
	is "$cycles bind and unbind cycles" $done $cycles
	back "cycles"
done

finish
