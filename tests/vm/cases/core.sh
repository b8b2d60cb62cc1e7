# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: next:core
# soak: debug:core
# boot: alone
# The drivers with every optional part off: frames, text, icons, attributes and power, and the
# errors for overlays that need more. The frame layouts of the four VFD chips are provisional.

. /check.sh

be_patient 0.2
dmesg >/tmp/log
on="vdd=1 drive=1 blank_pin=1"

is "the modules" "$(cut -d' ' -f1 /proc/modules | grep '^ccb' | grep -v sim | sort | xargs)" \
	"ccb ccb_display ccb_gpio ccb_keys"
silent "there is no file in /dev" find /dev -name 'ccb*'

# basics BOARD ICON_SEGMENTS PINS_ASLEEP ATTRIBUTES
basics() {
	use "$1"
	put "$dev" ""
	glass "empty" ""
	reads "is powered" "$sim/pins" "$on"
	is "attributes" "$(cd "$chip" && find . -maxdepth 1 -type f ! -name uevent | cut -c3- | sort | xargs)" "$4"
	put "/sys/class/leds/$1/brightness" 1
	glass "the ends of each frame" "$2"
	put "/sys/class/leds/$1/brightness" 0
	put "$dev" 17
	glass "text" 18-19,25-27
	put "$chip/blank" 1
	glass "blank" ""
	put "$chip/blank" 0
	glass "blank keeps the content" 18-19,25-27
	put "$chip/sleep" 1
	put "$dev" 7
	glass "asleep" ""
	reads "pins asleep" "$sim/pins" "$3"
	put "$chip/sleep" 0
	glass "shows the new text on waking" 17-19
}

vfd="blank dimmer dimmer_max" dark="vdd=1 drive=0 blank_pin=0"
basics lc7573 1,38 "$dark" "$vfd dimmer_mode modalias sleep"
basics lc7574 1,74 "$dark" "$vfd dimmer_mode modalias sleep"
basics lc75725 1,43-44,86-87,129-130,172 "$dark" "$vfd modalias sleep"
basics lc75742 1,41-42,82 "$on" "$vfd modalias sleep wake_lines"
basics lc75874 1,68-69,136-137,200-201,264 "$on" "bias blank modalias sleep"

put "$chip/bias" 1/2
reads "bias" "$sim/half_bias" 1
refuses "a bias that the chip lacks" "$chip/bias" 1/4 EINVAL
refuses "sleep takes a boolean" "$chip/sleep" 2 EINVAL

use lc75742
put "$chip/dimmer" 1022
reads "the dimmer" "$sim/dimmer" 1022
refuses "one more than the highest" "$chip/dimmer" 1023 ERANGE
refuses "no number" "$chip/dimmer" dim EINVAL
put "$chip/wake_lines" ks6
reads "wake_lines" "$chip/wake_lines" ks6
is "keys" "$(keytest "$keys" "$sim" play 1/300 0/400 30/300 0/400)" "+1 -1 +30 -30"

use mixed
line 1
put "$dev" 7
line 0
put "$dev" 1
glass "two lines; the text settings are ignored" 2-3,101-103
put "$dev" " T"
glass "a 14-segment digit" 21,30,33,101-103
put "$dev" "  Z"
glass "a 16-segment digit has both halves of a and d" 41-42,45-46,53-54,101-103
put "$dev" "$(printf '\377\377\377')"
glass "bytes outside ASCII are dark" 101-103
put /sys/class/leds/meter/brightness 2
glass "a level meter" 101-103,201-202
put /sys/class/leds/meter/brightness 200
glass "a meter whose max-brightness is above its number of steps" 101-103,201-203
put /sys/class/leds/bright/brightness 1
glass "an icon with a max-brightness is lit whole" 101-103,201-203,211-212
echo 100 >"$line/scroll_step_ms"
echo 0 >"$sim/frames"
echo "1   " >"$dev"
sleep 1
within "a long text scrolls" "$(cat "$sim/frames")" 8 30

for board in one_switch drive_only on_rail rail_only; do
	use $board
	put "$chip/bias" 1/2
	reads "is bound" "$sim/half_bias" 1
done

while read -r board message; do
	use "$board"
	like "the probe's error" "$(grep -F "$name: " /tmp/log)" "*$message*"
done <<'END'
shared_a shared supply: needs CONFIG_CCB_DISPLAY_SHARED_POWER
shared_b shared supply: needs CONFIG_CCB_DISPLAY_SHARED_POWER
drive_on vdd-supply: left on; * needs CONFIG_CCB_DISPLAY_SHARED_POWER
vdd_only vdd-supply: left on; * needs CONFIG_CCB_DISPLAY_SHARED_POWER
misspelt vdd-suply: is not a supply of this chip
no_phandle vdd-supply: is no valid phandle
ports onnn,ports: needs CONFIG_CCB_DISPLAY_PORTS
own_ports needs CONFIG_CCB_DISPLAY_PORTS
frames onnn,frames: needs CONFIG_CCB_DISPLAY_LAYOUTS
generic onnn,frames: needs CONFIG_CCB_DISPLAY_LAYOUTS
matrix needs CONFIG_CCB_DISPLAY_MATRIX
pieces also-lit: needs CONFIG_CCB_DISPLAY_TEXT
dots dots: needs CONFIG_CCB_DISPLAY_TEXT
bad_digit D265 is in no frame
one_ce needs CONFIG_CCB_ARBITRATION
one_do needs CONFIG_CCB_ARBITRATION
one_pin sharing blank-gpios needs CONFIG_CCB_DISPLAY_SHARED_POWER
END
context=
is "no other chips are bound" \
	"$(realpath $chip_driver/ccb* | sed 's,_bus/.*,,; s,.*/,,' | sort | xargs)" \
	"drive_only kept lc75725 lc7573 lc7574 lc75742 lc75874 mixed on_rail one_do one_pin one_switch rail_only"
reads "a refused chip gets no drive supply" $sims/shared_a/chip/pins "vdd=0 drive=0 blank_pin=0"
ccbctl doctor >/tmp/doctor
exits 1 is "the doctor's status" $? 1
like "it names what ccbctl needs" "$(cat /tmp/doctor)" "*lacks CONFIG_CCB_DISPLAY_EXTRAS or*"
like "and what a refused chip needs" "$(grep -A1 CONFIG_CCB_DISPLAY_PORTS /tmp/doctor)" "*Install the complete drivers, which have that option*"
lacks "it does not miss the files in /dev" devtmpfs cat /tmp/doctor
lacks "nor does the list name them" ccbdisp ccbctl list

# By now, the kernel has switched off the regulators that have no user.
sleep 31
for board in drive_on vdd_only; do
	use $board
	like "a refused chip whose drive supply may be on has VDD" "$(cat "$sim/pins")" "vdd=1 *"
done

use kept
for fail in 2 3; do
	echo $fail >/sys/bus/platform/devices/kept_drive/fail
	echo 0 >"$sim/frames"
	suspend_devices
	reads "VDD is not cut under a drive supply that stays on ($fail)" "$sim/violation" ""
	within "frames of the suspend and the resume" "$(cat "$sim/frames")" 8 12
done
echo 0 >/sys/bus/platform/devices/kept_drive/fail
for fail in 1 4; do
	echo $fail >/sys/bus/platform/devices/kept_vdd/fail
	suspend_devices
	like "the drive supply stays off if VDD has not come on ($fail)" "$(cat "$sim/pins")" "vdd=0 drive=0 *"
done
echo 0 >/sys/bus/platform/devices/kept_vdd/fail

# The simulator scrambles its memory when VDD is off, and objects to any step out of order.
suspend_devices
settle
for board in lc7573 lc7574 lc75725 lc75742 lc75874; do
	use $board
	glass "the text is back after resume" 17-19
	echo "$name" >$chip_driver/unbind
	reads "unbinding switches it off" "$sim/pins" "vdd=0 drive=0 blank_pin=0"
done

finish
