# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock old next
# soak: debug
# Replacing a provisional layout, and chips that share a bus.

. /check.sh

be_patient

# rejects LAYOUT MESSAGE
rejects() {
	dmesg -c >/dev/null
	refuses "'$1' is refused" "$chip/frames" "$1" EINVAL
	is "because: $2" "$(dmesg | sed 's/.*frames: //')" "$2"
}

dmesg >/tmp/boot

use corrected
put "$dev" 7.1
glass "onnn,frames replaces the layout" 17-19,24,26-27
reads "layout_source" "$chip/layout_source" custom
is "no warning" "$(logged "$name: .*provisional")" 0

use guessed
is "a pin that it does not use is pointed out" "$(logged "$name: reset-gpios is not used")" 1
put "$chip/dimmer" 1022
put "$dev" 7.1
get "$sim/lit"
is "the wrong layout garbles the text" "$([ "$got" = 17-19,24,26-27 ]; echo $?)" 1
is "frames" "$(xargs <"$chip/frames")" "D1-D41 0*10 S0 S1 DM0-DM9 0 D42-D82 0*22 1"
rejects "D1-D41; D42-D82 XY" "frame 2, token 'XY': unknown name"
rejects "D1-D83" "frame 1, token 'D1-D83': the chip has no such D number"
rejects "D1-D41 D41" "frame 1, token 'D41': a D number appears twice"
rejects "D1-D41 0*600" "frame 1, token '0*600': the frame is longer than 512 bits"
rejects "D1-D41 DM1-DM9" "no frame has DM0, which DM needs"
rejects "D1-D20" "no frame has D21, which the panel uses"
rejects " " "no frame has display data"
printf 'D1-D41\0; D42-D82' >/tmp/layout
is "a layout with a NUL in it is refused" "$(poke write "$chip/frames" - </tmp/layout)" EINVAL
reads "a refused layout changes nothing" "$chip/layout_source" provisional
printf '\357\273\277d41-d1 S0 S1 DM0-9 0*10 0\r\n\r\nD82-D42 0*22 1\r\n' >/tmp/layout
cat /tmp/layout >"$chip/frames"
glass "the right layout shows the same text" 17-19,24,26-27
reads "and the dimmer" "$sim/dimmer" 1022
reads "layout_source" "$chip/layout_source" custom
reads "frames reads back" "$chip/frames" "D41-D1 S0 S1 DM0-DM9 0*10 0"
is "frames is root's" "$(stat -c %a "$chip/frames")" 644
put "$chip/frames" "D41-D1 S0 S1 DM0-DM5 0*14 0; D82-D42 0*22 1"
put "$chip/dimmer" 64
reads "a dimmer value is limited to a narrower field" "$sim/dimmer" 62

for entry in "shared a 41 1" "shared b 42 7" "shared c 50 ." "twins a 0-41 1" "twins b 1-41 7"; do
	# shellcheck disable=SC2086 # four words
	set -- $entry
	use "$1" "$2" "$3"
	put "$dev" "$4"
done
context=
is "three chips on one CE line" "$(cat $sims/shared/?/lit | xargs)" "18-19 17-19 24"
is "two like chips on two CE lines" "$(cat $sims/twins/?/lit | xargs)" "18-19 17-19"
use shared b 42
is "keys on a shared line" "$(keytest "$keys" "$sim" play 3/100 0/300)" "+3 -3"

use clash vfd 40
put "$dev" 7
glass "a chip that others' frames would reach works" 17-19
is "and the other is refused" "$(grep -c '@0,45: reg: .*@0,40 also answers to 0x45' /tmp/boot) \
$(cat $sims/clash/lcd/frames)" "1 0"

use pads a 0-42
put "$dev" 7
glass "a second chip with a scanner keeps its display" 17-19
is "and says that it has no keys" "$(grep -c "$name: no keys: another chip has DO" /tmp/boot)" 1
use pads b 1-42
is "DO goes to the one with a keymap" "$(keytest "$keys" "$sim" play 25/100 0/300)" "+25=116 -25=116"

use bare
put "$chip/raw_segments" 1,473
glass "a chip without a map binds" 1,473
reads "with eleven grids" "$sim/grids" 11

is "a regulator called vdd is not taken for the chip's" \
	"$(cat /sys/bus/platform/devices/vdd/regulator/*/num_users)" 0

use short
put "$dev" 7
glass "a described chip with a 4-bit address" 17-19

use sheet
put "$chip/raw_segments" 10,213-214,318
glass "a datasheet's figure, typed as printed" 10,213-214,318
put "$chip/contrast" 6
is "its contrast and duty" "$(cat "$chip/contrast_max" "$sim/contrast" "$sim/third_duty" | xargs)" "6 6 1"
port 1 1 >/dev/null
reads "its second port is D4" "$sim/port_levels" 2

use dotted
put "$chip/raw_segments" 1,480
glass "a described chip with fields that count from 1" 1,480
is "its ports and keys" "$(port 2 1) $(cat "$sim/port_levels") $(keytest "$keys" "$sim" play 30/100 0/300)" \
	"ok 4 +30 -30"
like "and its layout" "$(cat "$chip/frames")" "*KC1-KC6 PC1-PC4 CT0-CT3 CTC SC SP DT1 DT2 0 0 1 0 0"

# Not every kernel has leds-gpio.
if [ "$run" = stock ]; then
	use lit
	put /sys/class/leds/lamp/brightness 1
	reads "a backlight on a port" "$sim/port_levels" 128
fi
rmmod leds-gpio 2>/dev/null

use lit
port 0 1 >/dev/null
get "$sim/port_levels"
echo "$name" >$chip_driver/unbind
is "ports go low with the driver" "$((got & 1)) $(cat "$sim/port_levels")" "1 0"

finish
