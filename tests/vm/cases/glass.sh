# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock next
# soak: debug
# A line's settings, titles that are written again, and glass with odd wiring.

. /check.sh

be_patient

c0=abcdef c1=bc c2=abdeg c3=abcdg c4=bcfg c5=acdfg c6=acdefg c7=abc c9=abcdfg
nl='
'
dark=$(printf '\356\200\272')

# shows NAME TEXT CELLS
shows() {
	put "$dev" "$2"
	is "$1" "$(cells)" "$3"
}

settings() {
	own=/sys/class/misc/${dev##*/}
	is "$1" "$(cat "$own/align" "$own/scroll_gap" "$own/scroll_keep" "$own/capitals" | xargs)" "$2"
}

# The second step of 123456, with steps so long that looking takes none.
scrolled() {
	echo 20000 >"$line/scroll_step_ms"
	echo >"$dev"
	echo 123456 >"$dev"
	sleep 21
}

use lcd
echo 0 >"$chip/refresh_ms"
leds=/sys/class/leds
glass "a meter that is on by default is full" 111-112
reads "a meter's range" $leds/level/max_brightness 4
put $leds/full/brightness 0
put $leds/level/brightness 2
glass "a meter lights its first steps" 103-104
like "ccbctl draws it" "$(ccbctl show "$name")" "*[[]level ##..]"
put $leds/level/brightness 255
glass "and no more than it has" 101,103-104
put $leds/level/brightness 0

settings "the default settings" "left 0 0 0"
shows "a dark colon that the glass has no place for is a blank" "1${dark}2" "$c1 _ $c2"
put "$dev" 7
put "$own/align" Right
is "align moves the text that shows" "$(cells)" "_ _ $c7"
put "$own/align" center
put "$line/message" 1
is "and holds for message" "$(cells)" "_ $c1 _"
refuses "align" "$own/align" middle EINVAL
refuses "scroll_gap" "$own/scroll_gap" 256 ERANGE
refuses "scroll_keep" "$own/scroll_keep" 2 EINVAL
refuses "capitals" "$own/capitals" 2 EINVAL

scrolled
echo 123456 >"$line/message"
shows "the same title scrolls on, through either front" 123456 "$c2 $c3 $c4"
echo 0 >"$sim/frames"
poke write "$dev" 1 2 34 56 "$nl" "$(printf '\f')" 123456 >/dev/null
settle
is "in pieces too, and nothing else shows meanwhile" "$(cells) $(cat "$sim/frames")" "$c2 $c3 $c4 0"
exec 3>"$dev"
printf 12 >&3
sleep 1
is "a piece that stays alone shows" "$(cells)" "$c1 $c2 _"
printf '3456\n' >&3
settle
is "and the rest still brings the position back" "$(cells)" "$c2 $c3 $c4"
printf 12 >&3
exec 3>&-
settle
is "closing ends the wait" "$(cells)" "$c1 $c2 _"
scrolled
poke sync "$dev" 12 >/dev/null
is "and so does fsync" "$(cells)" "$c1 $c2 _"
scrolled
poke write "$dev" "$nl" "123456$nl" >/dev/null
settle
is "clearing first starts it again" "$(cells)" "$c1 $c2 $c3"

scrolled
put "$own/scroll_keep" yes
shows "scroll_keep" 654321 "$c5 $c4 $c3"
put "$own/scroll_gap" 2
settings "the settings read back" "center 2 1 0"
sleep 80
is "scroll_gap" "$(cells)" "$c1 _ _"
echo 1 >"$chip/blank"
sleep 60
put "$chip/blank" 0
is "text waits while the glass is dark" "$(cells)" "$c1 _ _"
is "the defaults can be written" \
	"$(poke write "$own/align" left; poke write "$own/scroll_gap" 0; poke write "$own/scroll_keep" 0)" \
	"ok${nl}ok${nl}ok"
settings "and are back" "left 0 0 0"
put "$dev" ""

reads "scroll_pause_ms is 0 by default" "$own/scroll_pause_ms" 0
refuses "scroll_pause_ms" "$own/scroll_pause_ms" 60001 ERANGE
put "$line/scroll_step_ms" 5000
put "$own/scroll_pause_ms" 20000
reads "scroll_pause_ms reads back" "$own/scroll_pause_ms" 20000
put "$dev" 123456
sleep 17
is "a text rests at its start" "$(cells)" "$c1 $c2 $c3"
sleep 5
is "and then scrolls" "$(cells)" "$c2 $c3 $c4"
put "$dev" ""

line 1
settings "the settings of the device tree" "auto 2 1 1"
shows "auto finds the colon" 9:05 "_ $c9: $c0 $c5"
shows "a colon that is dark keeps the digits in place" "9${dark}05" "_ $c9 $c0 $c5"
shows "and takes the place from a second one" "19$dark:5" "$c1 $c9 dg $c5"
shows "and the dot" 6.5 "_ _ $c6. $c5"
shows "and a cell that can draw the digit" 7 "_ $c7 _ _"
shows "but otherwise stays left" 1 "$c1 _ _ _"
put "$dev" " :1."
glass "a colon, strokes and a dot of several segments" 26-30,40,42-43,48
is "ccbctl knows them all" "$(ccbctl show | grep -c 'not in the segment map')" 0
put "$dev" ""
put "$chip/raw_segments" 28
is "and draws a piece as its stroke" "$(cells)" "_ _ c _"
put "$chip/raw_segments" ""

line 2
shows "with only some diagonals, 7 is the plain one" 77 "$c7 $c7 _"
put "$dev" "  ="
glass "also-lit counts the entries of a 16-segment list" 85-86,89-90,98

use dots
d7=11111/00001/00001/00010/00100/00100/00100 degree=01100/10010/10010/01100/00000/00000/00000
e=00000/00000/01110/10001/11111/10000/01111 acute=00010/00100/${e#*/*/}
put "$dev" L
glass "a 5 x 7 cell, from its top left" 1-7,15,23,31,39
shows "one across two frames, with a colon of its own" 77: "$d7 $d7:"
shows "a dot takes a cell" .7 "00000/00000/00000/00000/00000/01100/01100 $d7"
shows "letters of its font, composed or not" "$(printf 'ée\314\201')" "$acute $acute"
shows "and those that it lacks" "ę°" "$e $degree"
is "it has no font of segments" "$(cd "$line" && echo m*)" message
line 1
shows "beside segments: the degree sign" °° "abfg $degree"
shows "and no other" 7é "$c7 $e"

finish
