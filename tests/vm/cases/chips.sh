# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock arm32 debug next
# Each chip's features and power sequence. The layouts of the LC7573, LC7574,
# LC75725 and LC75742 are provisional, in the driver and the simulator alike.

. /check.sh

# Under KASAN the LC75725's twelve frames, and the thread's rest after them, take long.
be_patient 0.2

on="vdd=1 drive=1 blank_pin=1" off="vdd=0 drive=0 blank_pin=0"
all="lc7573 lc7574 lc75725 lc75742 lc75808 lc75823 lc75824 lc75826 lc75847 lc75853 lc75854
	lc75874 lc75883 lc7582 fictional"

# basics BOARD EVERY_SEGMENT LAYOUT_SOURCE PINS_ASLEEP ATTRIBUTES
basics() {
	use "$1"
	echo 0 >"$chip/refresh_ms"
	glass "starts empty" ""
	reads "is powered" "$sim/pins" "$on"
	reads "layout_source" "$chip/layout_source" "$3"
	is "warnings" "$(logged "$name: .*provisional.*onnn,frames")" "$([ "$3" != provisional ]; echo $?)"
	is "attributes" "$(cd "$chip" && stat -c %n bias contrast* dimmer* low_current wake_lines sleep 2>/dev/null | xargs)" \
		"${5:+$5 }sleep"

	put "$chip/raw_segments" all
	glass "every segment" "$2"
	put "$chip/raw_segments" ""
	put "$dev" 1.7
	glass "text" 18-19,24-27
	put "$chip/blank" 1
	glass "blank" ""
	put "$chip/blank" 0
	glass "blank keeps the content" 18-19,24-27
	put "$chip/sleep" 1
	glass "asleep" ""
	reads "pins asleep" "$sim/pins" "$4"
	put "$dev" 7
	glass "stays dark when written to" ""
	put "$chip/sleep" 0
	glass "shows that text on waking" 17-19
}

# dimmer BOARD MAXIMUM
dimmer() {
	local value led

	use "$1"
	led=/sys/class/leds/$name::backlight
	reads "dimmer_max" "$chip/dimmer_max" "$2"
	reads "the LED's maximum" "$led/max_brightness" "$2"
	for value in 0 1 "$2"; do
		put "$chip/dimmer" "$value"
		reads "dimmer $value" "$sim/dimmer" "$value"
	done
	glass "lit at the highest brightness" 17-19
	refuses "one more than the highest" "$chip/dimmer" $(($2 + 1)) ERANGE
	reads "the LED follows the attribute" "$led/brightness" "$2"
	put "$led/brightness" 5
	is "the attribute follows the LED" "$(cat "$sim/dimmer" "$chip/dimmer" | xargs)" "5 5"
	put "$led/brightness" 99999
	reads "the LED stops at the highest" "$sim/dimmer" "$2"
}

# sets ATTRIBUTE VALUE LATCH EXPECTED
sets() {
	put "$chip/$1" "$2"
	reads "$1 '$2'" "$sim/$3" "$4"
}

vfd="dimmer dimmer_max"
basics lc7573 1-38 provisional "vdd=1 drive=0 blank_pin=0" "$vfd dimmer_mode"
basics lc7574 1-74 provisional "vdd=1 drive=0 blank_pin=0" "$vfd dimmer_mode"
basics lc75725 1-215 provisional "vdd=1 drive=0 blank_pin=0" "$vfd"
basics lc75742 1-82 provisional "$on" "$vfd wake_lines"
basics lc75808 1-480 confirmed "$on" "contrast contrast_max wake_lines"
basics lc7582 1-104 confirmed "vdd=1 drive=0 blank_pin=0" ""
basics lc75823 1-156 confirmed "$on" bias
basics lc75824 13-204 confirmed "$on" "bias low_current"
basics lc75826 5-208 confirmed "$on" bias
basics lc75847 9-420 confirmed "$on" "bias contrast contrast_max"
basics lc75853 1-126 confirmed "$on" "bias wake_lines"
basics lc75854 13-164 confirmed "$on" "bias wake_lines"
basics lc75874 17-264 confirmed "$on" bias
basics lc75883 13-171 confirmed "$on" "bias wake_lines"
basics fictional 1-72 custom "$on" "$vfd"

use lc7574
reads "onnn,analog-dimmer" "$sim/analog" 1
reads "default-brightness" "$sim/dimmer" 7
sets dimmer_mode digital analog 0
sets dimmer_mode Analog analog 1
reads "dimmer_mode reads back" "$chip/dimmer_mode" analog
refuses "dimmer_mode" "$chip/dimmer_mode" both EINVAL
sets dimmer_mode digital analog 0

use lc7573
reads "the dimmer starts at 992" "$sim/dimmer" 992
sets dimmer 010 dimmer 10
sets dimmer " 0x3E0 " dimmer 992
refuses "a negative dimmer" "$chip/dimmer" -1 EINVAL
refuses "a huge dimmer" "$chip/dimmer" 99999999999 ERANGE
refuses "no dimmer value" "$chip/dimmer" " " EINVAL
dimmer lc7573 1022
dimmer lc7574 1022
dimmer lc75725 992
dimmer lc75742 1022
dimmer fictional 62

use lc7573
for trigger in timer heartbeat; do
	grep -q $trigger "/sys/class/leds/$name::backlight/trigger" || continue
	put "$chip/dimmer" 20
	put "$chip/dimmer" 0
	echo $trigger >"/sys/class/leds/$name::backlight/trigger"
	is "the $trigger trigger blinks at the last value of dimmer but 0" \
		"$(for _ in $(seq 40); do settle && get "$sim/dimmer" && echo "$got"; done | sort -un | xargs)" "0 20"
	echo none >"/sys/class/leds/$name::backlight/trigger"
done
put "$chip/dimmer" 992

use lc75725
reads "grids" "$sim/grids" 5
echo 0 >"$sim/frames"
put "$chip/frames" "$(tr '\n' ';' <"$chip/frames")"
reads "only the grids in use are sent" "$sim/frames" 6

use lc75742
is "the keys' name and place" "$(cat "$chip"/input/*/name "$chip"/input/*/phys | xargs)" "LC75742 $name"
put "$chip/blank" 1
reads "blank leaves the key scanner its pin" "$sim/pins" "$on"
put "$chip/blank" 0
sets wake_lines ks6 sleep 0
sets sleep 1 sleep 1
sets wake_lines ks5-ks6 sleep 2
sets wake_lines all sleep 3
refuses "wake_lines" "$chip/wake_lines" ks5 EINVAL
sets sleep 0 sleep 0

for board in lc75823 lc75824 lc75826 lc75847 lc75853 lc75854 lc75883 lc75874; do
	use $board
	reads "bias at first" "$sim/half_bias" "$([ "$board" != lc75824 ]; echo $?)"
	sets bias 1/2 half_bias 1
	sets bias 1/3 half_bias 0
	sets blank 1 off 1
	sets blank 0 off 0
done
refuses "bias" "$chip/bias" 1/4 EINVAL
for word in 1 on Y yes TRUE "$(printf 'on\r')"; do
	echo 0 >"$chip/sleep"
	printf %s "$word" >"$chip/sleep"
	is "'${word%[[:cntrl:]]}' is true" "$(cat "$chip/sleep" "$sim/saving" | xargs)" "1 1"
done
sets sleep off saving 0
for word in 2 10 nonsense; do
	refuses "'$word' is no boolean" "$chip/sleep" $word EINVAL
done
refuses "refresh_ms too short" "$chip/refresh_ms" 1 ERANGE

reads "ports" "$sim/ports" 4
is "a port is set on return" "$(port 3 1) $(cat "$sim/port_levels")" "ok 8"
put "$chip/sleep" 1
is "ports work in power saving" "$(port 0 1) $(cat "$sim/port_levels")" "ok 9"
put "$chip/sleep" 0
put "$chip/blank" 1
is "and when blank" "$(port 3 0) $(cat "$sim/port_levels")" "ok 1"
put "$chip/blank" 0
is "there is no fifth port" "$(port 4 1)" EINVAL
refuses "raw_segments on a port's pin" "$chip/raw_segments" 16 ERANGE
reads "a port is no lit segment" "$chip/lit_segments" 17-19

use lc75824
sets low_current 1 low_current 1
is "ports" "$(port 2 1) $(cat "$sim/ports" "$sim/port_levels" | xargs)" "ok 3 4"
use lc75826
is "ports" "$(port 0 1) $(cat "$sim/ports" "$sim/port_levels" | xargs)" "ok 1 1"
use lc75854
is "ports" "$(port 1 1) $(cat "$sim/ports" "$sim/port_levels" | xargs)" "ok 3 2"
reads "20 keys" "$sim/key_pins" 2
use lc75853
reads "25 keys" "$sim/key_pins" 1
use lc75883
is "ports" "$(port 3 1) $(cat "$sim/ports" "$sim/port_levels" "$sim/key_pins" | xargs)" "ok 4 8 1"
is "keys" "$(keytest "$keys" "$sim" play 6/100 0/300)" "+6 -6"

use lc75847
is "ports" "$(port 1 1) $(cat "$sim/third_duty" "$sim/port_levels" | xargs)" "ok 0 2"
is "contrast at first" "$(cat "$chip/contrast" "$chip/contrast_max" "$sim/contrast" | xargs)" "0 6 0"
sets contrast 6 contrast 6
refuses "a contrast that the chip lacks" "$chip/contrast" 7 ERANGE
use third
put "$chip/raw_segments" all
glass "every segment" 10-318
put "$chip/raw_segments" 108-109,213-214,318
glass "the ends of the frames" 108-109,213-214,318
is "ports" "$(port 2 1) $(cat "$sim/third_duty" "$sim/port_levels" | xargs)" "ok 1 4"

use lc75808
is "onnn,contrast" "$(cat "$chip/contrast_max" "$sim/contrast" "$sim/contrast_on" | xargs)" "10 5 1"
sets contrast 10 contrast 10
refuses "a contrast that the chip lacks" "$chip/contrast" 11 ERANGE
sets contrast 0 contrast_on 0
is "four ports, unasked" "$(port 3 1) $(cat "$sim/port_levels") $(port 4 1)" "ok 8 EINVAL"
glass "which take no segment" 17-19
sets blank 1 off 1
sets blank 0 off 0
sets wake_lines ks5-ks6 dead_lines 0
sets sleep 1 saving 1
is "keys in its sleep" "$(keytest "$keys" "$sim" play 20/100 0/200 21/100 0/200)" "+21 -21"
sets wake_lines ks6 dead_lines 31
sets wake_lines all dead_lines 0
sets sleep 0 saving 0
is "keys" "$(keytest "$keys" "$sim" play 1/100 0/300)" "+1 -1"
dmesg -c >/dev/null
refuses "a layout without the ports" "$chip/frames" D1-D480 EINVAL
like "says so" "$(dmesg)" "*no PC bits for the ports"

use fictional
is "keys" "$(keytest "$keys" "$sim" play 12/100 0/300)" "+12 -12"

use lc75874
trace ccb_transfer
put "$dev" 1
is "the tracepoint" "$(sed -n 's/.*ccb_transfer: //p' $tracing/trace | grep "^$name ")" \
	"$name write bits=80 ret=0 [01 00 06 00 00 00 00 00 00 01]"
trace ""
put "$dev" 7

# The simulator scrambles its memory when VDD goes, and objects to any step out of order.
echo 0 >"$sim/frames"
suspend_devices
settle
reads "suspend sends the dark picture, and resume all again" "$sim/frames" 8
reads "ports are back after resume" "$sim/port_levels" 1
for board in $all; do
	use "$board"
	glass "the picture is back after resume" 17-19
	echo "$name" >$chip_driver/unbind
	reads "unbinding switches it off" "$sim/pins" "$off"
done

finish
