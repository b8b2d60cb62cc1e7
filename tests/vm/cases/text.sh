# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2059 # texts are printf formats
# runs: stock old arm32 debug:own-linedisp next
# soak: debug
# Text through message and /dev, the linedisp ABI, and icons.

. /check.sh

be_patient

c0=abcdef c1=bc c2=abdeg c3=abcdg c4=bcfg c5=acdfg c6=acdefg c7=abc c8=abcdefg c9=abcdfg

# shows LINE FORMAT CELLS: the text gives CELLS, both through sysfs and through /dev.
shows() {
	local file

	line "$1"
	for file in "$line/message" "$dev"; do
		echo 8-8- >"$line/message"
		printf -- "$2" >/tmp/text
		poke write "$file" - </tmp/text >/dev/null
		settle
		is "'$2' on line $1 through ${file##*/}" "$(cells)" "$3"
	done
}

# scrolls LINE TEXT CELLS...: the steps of scrolling show these CELLS in turn.
scrolls() {
	local file text=$2 seen expected

	line "$1"
	shift 2
	expected=$(printf '%s|' "$@")
	# Make the steps so long that the time spent on looking never adds up to a whole step.
	echo 20000 >"$line/scroll_step_ms"
	for file in "$line/message" "$dev"; do
		seen=
		echo >"$file"
		echo "$text" >"$file"
		sleep 1
		for _; do
			seen="$seen$(cells)|"
			sleep 20
		done
		is "'$text' scrolls through ${file##*/}" "$seen" "$expected"
	done
	echo >"$dev"
}

# streams NAME CELLS PIECE...
streams() {
	local name=$1 expected=$2

	shift 2
	echo 8888 >"$dev"
	poke sync "$dev" "$@" >/dev/null
	is "$name" "$(cells)" "$expected"
}

use lcd
echo 0 >"$chip/refresh_ms"
glass "the display starts empty" ""
front=own expected=kernel
! kernel_linedisp || front=kernel
case $run in *:own-linedisp) expected=own ;; esac
grep -q line-display /lib/modules/*/modules.dep || expected=own
is "the line display in use" $front $expected

shows 0 '12\n' "$c1 $c2 _ _"
shows 0 '22.1\n' "$c2 $c2. $c1 _"
shows 0 '8.8.8.8' "$c8. $c8. $c8. $c8"
shows 0 '.5' "_. $c5 _ _"
shows 0 '1..2' "$c1. _. $c2 _"
shows 0 '21,5' "$c2 $c1. $c5 _"
shows 1 '22.1' "$c2 $c2 e $c1"
shows 1 '1:05' "$c1 dg $c0 $c5"
shows 2 '12:34' "$c1 $c2: $c3 $c4"
shows 2 ' 9:05' "_ $c9: $c0 $c5"
shows 2 '.5' "_ e $c5 _"
shows 2 '07' "_ $c7 _ _"
shows 0 '21\302\260C' "$c2 $c1 abfg adef"
shows 0 '21\260C' "$c2 $c1 abfg adef"
shows 0 'Caf\303\251' "adef abcefg aefg adefg"
shows 0 'Cafe\314\201' "adef abcefg aefg adefg"
shows 0 'Caf\351' "adef abcefg aefg adefg"
shows 4 'M\303\274ller' "abcef cde def def adefg eg"
shows 0 '\342\210\2225' "g $c5 _ _"
shows 0 '1\302\2402\t' "$c1 _ $c2 _"
shows 0 '1\346\227\2452' "$c1 d $c2 _"
shows 0 '\n' "_ _ _ _"
shows 0 '\r\n' "_ _ _ _"
shows 0 '6789\r\n' "$c6 $c7 $c8 $c9"
shows 0 '6789\n\000' "$c6 $c7 $c8 $c9"
shows 0 '\357\273\2776789\n' "$c6 $c7 $c8 $c9"
shows 0 '\033[1;31m67\033[0m89\033(B\033[m\n' "$c6 $c7 $c8 $c9"
shows 0 '6789\n\n \t\n' "$c6 $c7 $c8 $c9"
shows 0 '\377\3766\0007\000\r\000\n\000' "$c6 $c7 _ _"
shows 0 '\376\377\0006\041\003\000\n' "$c6 abfg adef _"
shows 0 '\320\251' "$c5 cefg deg cefg"
shows 0 '  6\b7' "_ _ $c7 _"
shows 0 '88\033[1;1H7' "$c7 _ _ _"
shows 0 '88\033[H\033[J' "_ _ _ _"
shows 0 '10%%\r20%%\r30%%' "$c3 $c0 cf _"
shows 0 '6\a7\n\033[m\017' "$c6 $c7 _ _"
shows 0 '\342\201\25067\342\201\251\303' "$c6 $c7 _ _"
shows 0 '67%62s' "$c6 $c7 _ _"
shows 1 '12:34' "$c1 $c2 $c3 $c4"
shows 1 '+5' "_ $c5 _ _"
shows 1 '80s' "$c8 $c0 acdf _"
shows 1 '5 s' "$c5 _ acdf _"
shows 1 '2*3' "$c2 ad $c3 _"
shows 0 '' "$c8 g $c8 g"
shows 3 'TTT' "defg ail ail"
shows 3 'hhh' "cefg efg1l efg1l"
put "/sys/class/misc/${dev##*/}/capitals" on
is "capitals act at once, but not on 7 segments" "$(cells)" "cefg bcefg bcefg"
for n in 0 1 2 4; do line $n && echo >"$dev"; done
line 3
put "$dev" '  Z'
glass "Z on a 16-segment digit" 129-130,133-134,141-142
shows 3 '\260\260\260' "abfg abfg abfg"

scrolls 0 123.45 "$c1 $c2 $c3. $c4" "$c2 $c3. $c4 $c5" "$c3. $c4 $c5 _" "$c4 $c5 _ $c1" \
	"$c5 _ $c1 $c2" "_ $c1 $c2 $c3." "$c1 $c2 $c3. $c4"
scrolls 1 122.1 "$c1 $c2 $c2 e" "$c2 $c2 e $c1" "$c2 e $c1 _" "e $c1 _ $c1"
scrolls 2 11:234 "_ $c1 $c1 dg" "_ $c1: $c2 $c3" "_ $c2 $c3 $c4"
scrolls 0 8.8.8.8. "$c8. $c8. $c8. $c8." "$c8. $c8. $c8. $c8."
scrolls 0 "$(printf '21\302\260C')" "$c2 $c1 abfg adef" "$c2 $c1 abfg adef"

line 0
nl='
'
cr=$(printf '\r') esc=$(printf '\033')
streams "a text in single bytes" "$c1 $c2. $c3 _" 1 2 . 3 "$nl"
streams "a character split over two writes" "$c2 abfg adef _" "2$(printf '\302')" "$(printf '\260')C"
streams "an escape split over three writes" "$c1 $c2 _ _" "1$esc" "[3" 1m2
streams "CR LF split over two writes" "$c1 _ _ _" "1$cr" "$nl"
streams "the last of several lines" "$c3 _ _ _" "1${nl}2${nl}3$nl"
streams "CR starts again" "$c2 _ _ _" "111$cr" 2
streams "form feed clears" "_ _ _ _" "1$(printf '\f')"
streams "the escape for clear" "$c2 _ _ _" "1${esc}[2J2"
streams "the escape for home" "$c2 _ _ _" "1${esc}[H2"
streams "charlcd's move to the start" "$c2 _ _ _" "11${esc}[Lx0" "y0;2"
streams "a seek to the start" "$c2 _ _ _" 11 @0 2
streams "asking for the position" "$c1 $c2 _ _" 1 @? 2
streams "a backspace in a write of its own" "$c1 $c3 _ _" 12 "$(printf '\b')" 3
streams "an empty line in a write of its own" "_ _ _ _" "1$nl" "$nl"
streams "a colour after the newline clears nothing" "$c1 _ _ _" "1$nl" "${esc}[0m"
streams "charlcd's other escapes are skipped" "$c1 $c2 _ _" "1${esc}[Lx1y0;${esc}[LB2"
streams "backlight off" "_ _ _ _" "12${esc}[L-"
reads "is blank" "$chip/blank" 1
streams "backlight flash" "$c1 $c2 _ _" "12${esc}[L*"
sleep 5
glass "the flash ends" ""
streams "backlight on" "$c1 $c2 _ _" "12${esc}[L+"
streams "an escape on a line of its own keeps the text" "$c1 _ _ _" "1$nl" "${esc}[L-$nl" "${esc}[L+$cr$nl"
streams "an empty line after it still clears" "_ _ _ _" "1$nl" "${esc}[L+$nl$nl"

exec 3>"$dev"
printf '1\303' >&3
settle
is "half a character does not show" "$(cells)" "$c1 _ _ _"
put "$line/message" 7
exec 3>&-
settle
is "the last writer wins over a file that closes" "$(cells)" "$c7 _ _ _"
put "$dev" 1
put "$line/message" 7
is "the same message again wins over /dev" "$(cells)" "$c7 _ _ _"
put "$dev" 1
put "$line/scroll_step_ms" 500
is "scroll_step_ms does not bring the old message back" "$(cells)" "$c1 _ _ _"

long=$(head -c 4000 /dev/zero | tr '\0' 8)
is "4001 bytes to /dev" "$(poke write "$dev" "${long}8")" EMSGSIZE
is "4001 bytes to /dev in two writes" "$(poke write "$dev" "$long" 8)" EMSGSIZE
is "and with more behind them" "$(poke write "$dev" "$long" "8$nl${long}8")" EMSGSIZE
is "4001 bytes to message" "$(poke write "$line/message" "${long}8")" EMSGSIZE
settle
is "the old text stays" "$(cells)" "$c1 _ _ _"
is "the line after a long one shows" "$(poke write "$dev" "${long}8${nl}7$nl"; settle; cells)" \
	"EMSGSIZE$nl$c7 _ _ _"
streams "the line before a long one shows" "$c3 _ _ _" "3$nl${long}8"
streams "also if that grows too long in the next write" "$c4 _ _ _" "4$nl$long" 8
for file in "$dev" "$line/message"; do
	echo >"$dev"
	is "4000 bytes and a newline to ${file##*/}" "$(poke write "$file" "$long$nl" && settle && cells)" \
		"ok$nl$c8 $c8 $c8 $c8"
done

dmesg -c >/dev/null
put "$dev" "$(printf 's\374\337 \351t\351')"
is "Western text that is not UTF-8 brings no hint" "$(logged "neither UTF-8")" 0
for file in "$dev" "$line/message"; do put "$file" "$(printf '\312\350\355\356')"; done
is "another code page does, once" "$(logged "neither UTF-8")" 1
put "$line/message" 'Café'
is "reading /dev gives the text" "$(cat "$dev" && echo .)" "Café$nl."
is "also a byte at a time" "$(dd if="$dev" bs=1 2>/dev/null && echo .)" "Café$nl."
put "$dev" ""
is "or an empty line" "$(cat "$dev" && echo .)" "$nl."
is "a message that sysfs would cut short" "$({ printf '\377\376' && yes 1 | head -c 5000; } |
	poke write "$line/message" -)" EMSGSIZE

put "$line/message" 12345
reads "message reads back" "$line/message" 12345
reads "num_chars" "$line/num_chars" 4
reads "scroll_step_ms reads back" "$line/scroll_step_ms" 500
for value in '0x28' ' 40 ' '40\r' '040' "$(printf %-40s 40)"; do
	echo 500 >"$line/scroll_step_ms"
	printf '%b\n' "$value" >"$line/scroll_step_ms"
	reads "scroll_step_ms takes '$value'" "$line/scroll_step_ms" 40
done
refuses "scroll_step_ms takes only numbers" "$line/scroll_step_ms" fast EINVAL
echo 0 >"$line/scroll_step_ms"
echo >"$line/message"
echo 12345 >"$line/message"
sleep 2
is "a step of 0 stands still" "$(cells)" "$c1 $c2 $c3 $c4"
echo 10000 >"$line/scroll_step_ms"
sleep 15
is "and another scrolls again" "$(cells)" "$c2 $c3 $c4 $c5"
is "the largest step is taken" "$(poke write "$line/scroll_step_ms" 4294967295)" ok

is "map_seg7 is the font in use" "$(od -An -tx1 -j65 -N3 "$line/map_seg7")" " 77 7c 39"
is "a 7-segment line has no map_seg14" "$(cd "$line" && echo map_*)" map_seg7
is "a short font is refused" "$(poke write "$line/map_seg7" x)" EINVAL
put "$line/message" 1
head -c 128 /dev/zero | tr '\0' '\111' | poke write "$line/map_seg7" - >/dev/null
settle
is "a new font is used at once" "$(cells)" "adg _ _ _"
shows 0 '\a\177' "adg adg _ _"
echo >"$dev"
line 3
is "map_seg14 is the font in use" "$(od -An -tx1 -j166 -N4 "$line/map_seg14")" " 01 8d 12 01"
head -c 256 /dev/zero | tr '\0' '\001' | poke write "$line/map_seg14" - >/dev/null
put "$line/message" 111
is "a new 14-segment font is used" "$(cells)" "bc ah ah"
put "$dev" ""
reads "a line has its label" "/sys/class/misc/${dev##*/}/label" mixed

leds=/sys/class/leds
put $leds/fm/brightness 1
glass "an icon" 201
put $leds/band/brightness 255
glass "an icon of several segments" 2,201-203
line 0
put "$chip/raw_segments" 1-2,264
put $leds/band/brightness 0
glass "a shared segment stays lit for its other use" 1-2,201,264
reads "lit_segments" "$chip/lit_segments" 1-2,201,264
reads "raw_segments reads back" "$chip/raw_segments" 1-2,264
refuses "raw_segments above the chip's" "$chip/raw_segments" 265 ERANGE
refuses "raw_segments has no D0" "$chip/raw_segments" 0 ERANGE
refuses "raw_segments, huge" "$chip/raw_segments" 1-99999999999 ERANGE
refuses "raw_segments, not a list" "$chip/raw_segments" 4-x EINVAL
refuses "raw_segments, more than sysfs passes on" "$chip/raw_segments" "$(printf '%4095s12' '')" EINVAL
# Send all lines in one write, as coreutils does; busybox would write each line separately.
seq 20 30 | poke write "$chip/raw_segments" - >/dev/null
reads "raw_segments, a number to a line" "$chip/raw_segments" 20-30
printf '\r\n7\r\n\r\n9-11\r\n' | poke write "$chip/raw_segments" - >/dev/null
reads "as Windows saves that" "$chip/raw_segments" 7,9-11
put "$chip/raw_segments" ""
glass "an empty list clears" 201
reads "default-state" $leds/always/brightness 1
is "two labels with a slash" "$(cd $leds && echo km*)" "km!h km!h_1"
like "a default trigger for one" "$(cat "$leds/m!s/trigger")" "*[[]timer]*"
echo none >"$leds/m!s/trigger"
echo timer >$leds/fm/trigger
seen=
for _ in 1 2 3 4 5 6; do
	usleep 300000
	seen="$seen,$(cat "$sim/lit")"
done
like "a trigger blinks an icon" "$seen" "*,201,,*201*"

finish
