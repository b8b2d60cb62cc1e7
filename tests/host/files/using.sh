# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, under systemd: the guide's commands, which are in /steps, judged by what the
# simulated chip shows.

. /services.sh

bus=ccb use radio
video=$(getent group video | cut -d: -f3) input=$(getent group input | cut -d: -f3)

# as_user COMMAND...: as a member of the groups video and input.
as_user() {
	poke as 1000 "$video" "$input" "$@"
}

# step NAME: run that command of the guide, which prints nothing.
step() {
	echo "step: $1"
	silent "the command '$1' runs" as_user sh -e "/steps/$1"
	settle
}

# set_output RELEASE STEP: run the step with that Debian release's gpioset. It runs as root, because
# only Raspberry Pi OS has the rule that gives GPIO devices to the group gpio.
set_output() {
	echo "step: $2"
	port 0 0 >/dev/null
	reads "$1: the first output is low" "$sim/port_levels" 12
	# shellcheck disable=SC2046 # the command's words
	silent "$1: gpioset runs" $(find "/$1" -name 'ld-linux-aarch64.so.1' -type f) \
		--library-path "/$1/usr/lib/aarch64-linux-gnu:/$1/lib/aarch64-linux-gnu" \
		"/$1/usr/bin/"$(cat "/steps/$2")
	reads "$1: and is high afterwards" "$sim/port_levels" 13
}

kenwood() {
	systemctl -q enable --now ccbd
	becomes "the clock runs" "cat $dev" "*[0-9][0-9]?[0-9][0-9]*"
	echo "step: stop"
	silent "the clock is stopped" sh -c "$(sed 's/^sudo systemctl/systemctl -q/' /steps/stop)"
	glass "and has cleared the display" ''

	echo "step: list"
	is "the page shows lines of ccbctl list" "$(as_user ccbctl list | grep -xFf /steps/list)" "$(sed 1d /steps/list)"

	step text
	is "HELLO is shown" "$(cells)" "bcefg adefg1 def def abcdef _ _ _"
	step align
	is "and then centred" "$(cells)" "_ bcefg adefg1 def def abcdef _ _"
	echo "step: show"
	like "ccbctl show draws it" "$(as_user sh -e /steps/show)" "*main*|*"
	date -s 2027-03-21 >/dev/null
	as_user sh -c 'date +%d.%m. > /dev/ccbdisp0'
	reads "a command's output is shown" "$dev" 21.03.
	as_user sh -c 'echo > /dev/ccbdisp0' && settle
	glass "an empty text clears the text line" ''
	reads "a text scrolls every 500 ms" "$line/scroll_step_ms" 500
	step scroll
	reads "and then every 300 ms" "$line/scroll_step_ms" 300

	step icon
	glass "the icon is lit" 32
	step lamp
	reads "the red lamps are on, beside the green ones" "$sim/port_levels" 12
	silent "a second faceplate's lamp can be switched too" as_user sh -c 'echo 1 >/sys/class/leds/second/brightness'
	set_output bookworm output
	set_output trixie output-trixie

	step sleep
	glass "the display is dark" ''
	reads "the lamps stay on" "$sim/port_levels" 13
	echo "step: keys"
	as_user timeout 3 sh -c "exec $(cat /steps/keys)" >/tmp/events &
	sleep 1
	sim -c radio/chip press 16 && usleep 200000 && sim -c radio/chip release
	wait
	like "evtest names a key, even during sleep" "$(cat /tmp/events)" "*(KEY_PLAYPAUSE), value 1*"
	glass "which does not wake the display" ''
	put "$chip/sleep" 0
	glass "waking brings the icon back" 32
}

udevadm settle
case $(cat /model) in
lc75883) kenwood ;;
lc75823)
	step meter
	is "six segments are lit" "$(awk -v RS=, -F- '{ n += $NF - $1 + 1 } END { print n }' "$sim/lit")" 6
	reads "of nine" /sys/class/leds/volume/max_brightness 9
	like "a backlight on a GPIO pin is on" "$(grep '|backlight' /sys/kernel/debug/gpio)" "* out hi*"
	date -s 23:10:00 >/dev/null
	systemctl start ccbd
	becomes "until ccbd switches it off at night" "grep '|backlight' /sys/kernel/debug/gpio" "* out lo*"
	;;
lc75710)
	step dimmer
	reads "the chip is dimmed" "$sim/dimmer" 64
	reads "the range ends at 255" "$chip/dimmer_max" 255
	;;
esac

no_violations
exit $failures
