# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock arm32 next
# soak: debug
# The LC75710 family: text, each ROM, icons, power and healing.

. /check.sh

be_patient 0.3

# shows NAME TEXT [EXPECTED]
shows() {
	put "$dev" "$2"
	spells "$1" "${3-$2}"
}

# costs NAME TRANSFERS FILE VALUE
costs() {
	echo 0 >"$sim/frames"
	put "$3" "$4"
	reads "transfers for $1" "$sim/frames" "$2"
}

# all_show TEXT...: each character as itself.
all_show() {
	local text

	for text; do shows "'$text'" "$text"; done
}

on="vdd=1 drive=1 blank_pin=1" off="vdd=0 drive=0 blank_pin=0"
backslash="⟦10000 10000 01000 00100 00010 00001 00001⟧"
tilde="⟦00000 00000 01000 10101 00010 00000 00000⟧"
degree="⟦01100 10010 10010 01100 00000 00000 00000⟧"
grave="⟦01000 00100 00000 00000 00000 00000 00000⟧"
leds=/sys/class/leds
for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done

use japan
reads "starts empty, on its ten grids" "$sim/text" "          "
glass "with no icon" ""
is "powered, bright and steady" "$(cat "$sim/pins" "$sim/dimmer" "$sim/blinking" | xargs)" "$on 255 0"
is "the line's files" "$(cd "$line" && echo m* && cat num_chars)" "message
10"
shows "text" 87.9
put "$line/message" "12:30 FM"
spells "and through message" "12:30 FM"
reads "lit_text" "$chip/lit_text" "12:30 FM  "
is "which is a line" "$(wc -l <"$chip/lit_text")" 1
costs "one character" 1 "$dev" "12:31 FM"
costs "one from the CGRAM" 1 "$dev" "12:31°FM"
costs "the same text" 0 "$dev" "12:31°FM"
# shellcheck disable=SC2016,SC1003 # literal text
all_show '!"#$%&()*+' "',-./01234" '56789:;<=>' '?@ABCDEFGH' IJKLMNOPQR 'STUVWXYZ[]' '^_`abcdefg' \
	hijklmnopq 'rstuvwxyz{' '|}¥→←' ｡｢｣､･ｦｧｨｩｪ ｫｬｭｮｯｰｱｲｳｴ ｵｶｷｸｹｺｻｼｽｾ ｿﾀﾁﾂﾃﾄﾅﾆﾇﾈ ﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒ ﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜ ﾝﾞﾟ
shows "what the ROM lacks of ASCII, and the degree sign" '\~°' "$backslash$tilde$degree"
reads "which lit_text has as themselves" "$chip/lit_text" '\~°       '
shows "full-width kana" "ラジオ・ニュース" "ﾗｼﾞｵ･ﾆｭｰｽ"
shows "voiced and half-voiced ones" "ガヅヴバポ" "ｶﾞﾂﾞｳﾞﾊﾞﾎﾟ"
shows "and decomposed" "$(printf 'カ\343\202\231ハ\343\202\232')" "ｶﾞﾊﾟ"
shows "the rest falls back" "é℃Щ↑さ" "e${degree}CShch__"
shows "control characters are dropped" "$(printf 'a\001\007\177b')" ab

echo 20000 >"$line/scroll_step_ms"
shows "a long text" "Radio Paradise" "Radio Para"
sleep 20
spells "scrolls" "adio Parad"
shows "text" 7

costs "an icon" 1 $leds/first/brightness 1
put $leds/ends/brightness 1
put $leds/level/brightness 2
glass "icons and a meter" 1,8-9,17,73
reads "lit_segments" "$chip/lit_segments" 1,8-9,17,73
put $leds/ends/brightness 0
put $leds/level/brightness 0
refuses "raw_segments beyond the last grid" "$chip/raw_segments" 81 ERANGE

backlight=$leds/$name::backlight
is "the dimmer's range" "$(cat "$chip/dimmer_max" "$backlight/max_brightness" | xargs)" "255 255"
put "$chip/dimmer" 16
is "dimmer" "$(cat "$sim/dimmer" "$backlight/brightness" | xargs)" "16 16"
refuses "a dimmer beyond a byte" "$chip/dimmer" 256 ERANGE
put "$backlight/brightness" 0
spells "is dark at 0" ""
put "$backlight/brightness" 200
is "follows its LED" "$(cat "$sim/dimmer" "$chip/dimmer" "$sim/text" | xargs)" "200 200 7"

put "$chip/blank" 1
is "blank" "$(cat "$sim/text" "$sim/lit" "$sim/pins" | xargs)" "$on"
printf '\033[L+' >"$dev"
is "keeps the content, and ends by its escape" "$(cat "$sim/text" "$sim/lit" | xargs)" "7 1"
put "$chip/sleep" 1
reads "sleep takes VFL away" "$sim/pins" "vdd=1 drive=0 blank_pin=1"
shows "it stays dark when written to" 8 ""
suspend_devices
reads "and through a suspend" "$sim/pins" "vdd=1 drive=0 blank_pin=1"
put "$chip/sleep" 0
spells "and shows that text on waking" 8
suspend_devices
is "all is back after a suspend" "$(cat "$sim/text" "$sim/lit" "$sim/dimmer" "$sim/pins" | xargs)" "8 1 200 $on"

for supply in vdd drive; do
	echo 1 >/sys/bus/platform/devices/japan_$supply/fail
	suspend_devices
	is "without $supply, fsync says so" "$(poke sync "$dev")" EIO
	echo 0 >/sys/bus/platform/devices/japan_$supply/fail
	sleep 1
	spells "$supply is tried again" 8
done
put "$chip/sleep" 1
echo 1 >/sys/bus/platform/devices/japan_drive/fail
is "waking without VFL fails" "$(poke write "$chip/sleep" 0)" EIO
echo 0 >/sys/bus/platform/devices/japan_drive/fail
sleep 1
spells "and is tried again" 8
dmesg -c >/dev/null
echo 2 >/sys/bus/platform/devices/japan_drive/fail
is "a VFL that cannot be switched off fails the sleep" "$(poke write "$chip/sleep" 1)" EIO
sleep 2
is "and is logged once" "$(logged "$name: cannot switch the drive supply")" 1
echo 0 >/sys/bus/platform/devices/japan_drive/fail
sleep 1
reads "and goes off when it can" "$sim/pins" "vdd=1 drive=0 blank_pin=1"
put "$chip/sleep" 0
no_violations

# The pauses differ, so that the supplies and RES are switched at many points of a refresh.
use japan
echo 10 >"$chip/refresh_ms"
for us in $(seq 0 500 12000); do
	for asleep in 1 0; do
		usleep "$us"
		echo $asleep >"$chip/sleep"
	done
	usleep "$us"
	suspend_devices
done
reads "sleep and suspend during refreshes keep to the power sequence" "$sim/violation" ""
echo 0 >"$chip/refresh_ms"

echo 4 >$sims/japan/fault
is "a sleep that cannot be sent keeps VFL" "$(poke write "$chip/sleep" 1) $(cat "$sim/pins")" "EIO $on"
echo 0 >$sims/japan/fault
sleep 1
reads "until it can" "$sim/pins" "vdd=1 drive=0 blank_pin=1"
put "$chip/sleep" 0
# An instruction that breaks off is what that fault is.
excuse "$sim" 'a malformed frame'

put "$dev" "~"
put "$chip/refresh_ms" 300
for _ in 1 2 3; do
	echo 0 >"$sim/unplugged"
	sleep 1
	is "all is back after a loss of power" \
		"$(cat "$sim/text" "$sim/lit" "$sim/dimmer" "$sim/blinking" | xargs)" "$tilde 1 200 0"
done
echo "$name" >$matrix_driver/unbind
reads "unbinding switches it off" "$sim/pins" "$off"

use europe chip 67
shows "grid 1 on the left, and 16 digits" "Left to right 16"
# shellcheck disable=SC2016,SC1003 # literal text
all_show '$\¤‖‾■' áàéèíìóòúùÑÇŞß¡Ĳ âäêëîïôöûüñçşğıÄ 'ªαÖÅĞěňÆπŒ£←↑→↓' ºØãå±İńæµ¿÷œøΩ§Σ
# shellcheck disable=SC2016
shows "what the ROM lacks" '`~°' "$grave$tilde$degree"
shows "decomposed letters" "$(printf 'Mu\314\210ller e\314\201 g\314\206')" "Müller é ğ"
shows "Latin-1" "$(printf 'Bj\366rk')" Björk
shows "letters that look the same" "Ș 5μs 8Ω 3μΩ" "Ş 5µs 8Ω 3µΩ"
shows "a Greek word is not left half Greek" "Σπάρτα π" "Sparta π"
shows "the rest falls back" "Üõ ア" "Uo _"
put "$chip/raw_segments" all
like "three extra segments to a grid" "$(cat "$sim/lit")" "1-3,9-11,*,121-123"
refuses "and no fourth" "$chip/raw_segments" 4 ERANGE
use europe lcd 45
put "$dev" 7
glass "a segment chip on the same pins" 17-19

use tall
is "its line's node" "$(cd "/sys/class/misc/${dev##*/}" && cat label align scroll_gap | xargs)" "title right 2"
reads "default-brightness" "$sim/dimmer" 9
shows "aligned" 21°C "        21°C"
put "/sys/class/misc/${dev##*/}/align" left
# shellcheck disable=SC2016 # literal text
all_show '$¤‖‾■' áàéèíìóòúùÑÇ πß¡ĲÄäËëÏïÖö Üüñç±µ¿ĳÁÀÉÈ ÍÌÓÒÚÙ£←↑→↓Ã ãÅåÆæŒœÕõ÷°Ø ø∓§
# shellcheck disable=SC2016
shows "what the ROM lacks" '`~â' "$grave${tilde}a"
put "$chip/raw_segments" all
like "seven extra segments to a grid" "$(cat "$sim/lit")" "1-7,9-15,*,89-95"

use single
shows "one digit" 7

# A refresh has two instructions to set the chip up, three for the CGRAM, two for the one digit and
# three to switch the display on.
put "$chip/refresh_ms" 0
echo 0 >"$sim/frames"
echo 100 >"$chip/refresh_ms"
usleep 250000
put "$chip/refresh_ms" 0
like "transfers for a few refreshes" "$(cat "$sim/frames")" "[1-4]0"

finish
