# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: map each panel, and print the overlays.

. /check.sh

# converse USER_OPTIONS...
converse() {
	: >/tmp/transcript
	# shellcheck disable=SC2094 # a pipe
	ccbctl map "$name" -o "$board.dts" </tmp/answers |
		awk -v sim="$sim" -v glass="/glass/$board" -v names=1 "$@" -f /user.awk >/tmp/answers
}

answers() {
	sed -n 's/^Wrote .* after \([0-9]*\) answers.*/\1/p' /tmp/transcript
}

mkfifo /tmp/answers
for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done

use regular
converse -v slip=3 -v stop=18
is "a slip is undone" "$(grep -c '^Undone: your answer for D.*segment 9.9colon' /tmp/transcript)" 1
like "it shows the panel so far, and less and less to do" "$(cat /tmp/transcript)" \
	"*164 of 164 D numbers left*The display as mapped so far:*: * |   | *1[0-5]? of 164 D numbers left*"
is "quit writes no overlay" "$(ls)" regular.dts.answers
converse -v keys="13=power 30=KEY_1 4=play 7=vol-" -v twice=1
is "a key that shuts the Pi down is pointed out" "$(grep -c 'shuts the Pi down' /tmp/transcript)" 1
is "the last word is one command" "$(tail -n 2 /tmp/transcript | head -n 1)" "  sudo ccbctl install regular.dts"
is "the same command goes on" "$(grep -c '^Continuing where you stopped.* so far: 15\.' /tmp/transcript)" 1
within "answers for 160 segments, icons and keys" "$(answers)" 20 79
glass "nothing stays lit" ""

for board in sparse across; do
	use $board
	converse
	within "answers for 160 segments" "$(answers)" 20 79
done

for board in columns rows; do
	use $board
	converse
	within "answers for all of a panel of 5 x 7 cells" "$(answers)" 10 49
done
is "they are saved in format 6" "$(head -n 1 rows.dts.answers)" "ccbctl-map 6"
cp /version-4.answers dots.dts.answers
ccbctl map "$name" -o dots.dts >/dev/null
is "answers in format 4" "$(sed -n '/digit@/,/};/p' dots.dts | tr -d '\t')" "$(cat /version-4.expected)"
printf '9\n1r1c1\nalso 1r1c1\n1a\n1r8c1\n' | ccbctl map "$name" -o stray.dts >/tmp/out
like "slips with dots are explained" "$(grep '^Not ' /tmp/out | xargs -0)" \
	"*that dot already*either segments or 5 x 7 dots*no segment has that name*"

use odd
echo "D41-D1 S0 S1 DM0-DM9 0*10 0; D82-D42 0*22 1" >"$chip/frames"
echo 1 >"$chip/sleep"
converse
is "the check finds the digit that was guessed wrong" "$(grep -c '^redo 1.[34]' odd.dts.answers)" 1

echo "/* edited */" >>odd.dts
converse
is "an overlay that is there already is kept" "$(tail -n 1 odd.dts.1)" "/* edited */"

printf '8\nb\n99z\n1q\nudno\nicon ..\n1 B, c\nundo\nu\nU\n' | ccbctl map "$name" -o typos.dts >/tmp/out
like "typing errors are explained" "$(grep '^Not ' /tmp/out | xargs -0)" \
	"*name the digit too, as in 3a*a digit from 1*they are a to m*they are a to m*is not '.' or '..'*"
is "and lose nothing" "$(grep -c '^Undone: .*segment 1.1b 1.1c\|^Undone: your last answer\|nothing to undo' /tmp/out)" 3
printf 'eight\nhelp\nA1\nb\nh\nFM\n\033[Afm\033[D\nG1\nnothing\nq\nicon late\n' |
	ccbctl map "$name" -o "it's" >/tmp/out
is "what people type" "$(sed '1,3d; s/^\([a-z]*\) [0-9]* /\1 /' "it's.answers" | xargs)" \
	"digits main segment 1.1a segment 1.1b segment 1.1h icon FM icon FM segment 1.1g $(tail -n 1 "it's.answers")"
like "and the help" "$(grep -c '^Say what is lit' /tmp/out) $(tail -n 1 "it's.answers")" "2 dark *"
echo "segment 1 1.1z" >>typos.dts.answers
exits 1 like "a damaged file is named" "$(ccbctl map "$name" -o typos.dts 2>&1)" "*typos.dts.answers, line 4: no segment*"
is "and left alone" "$(wc -l <typos.dts.answers)" 4
exits 1 like "so is another chip's" "$(ccbctl map "$name" -o across.dts 2>&1)" "*about an onnn,lc75824, not*"
exits 1 like "with several chips, one has to be named" "$(ccbctl map 2>&1)" "*name a chip*"

cp /version-1.answers old.dts.answers
use regular
ccbctl map "$name" -o old.dts >/dev/null
is "answers in format 1 give the overlay that they always did" \
	"$(sed -n '/lines {/,/^\t};/p; /KD13/p' old.dts | tr -d '\t' | grep -v '^align\|^scroll-gap\|^capitals')" \
	"$(cat /version-1.expected)"
is "but for each line's new settings" \
	"$(grep -c 'align = "auto";$\|scroll-gap = <3>;$\|capitals;$' old.dts)" 6

cp /version-3.answers pieces.dts.answers
ccbctl map "$name" -o pieces.dts >/dev/null
is "answers in format 3" "$(grep 'digit@\|led-' pieces.dts | tr -d '\t')" "$(cat /version-3.expected)"
is "each file keeps its format" "$(head -qn 1 old.dts.answers pieces.dts.answers | xargs)" \
	"ccbctl-map 1 ccbctl-map 3"
tr '\n' '\r' </version-3.answers >mac.dts.answers
ccbctl map "$name" -o mac.dts >/dev/null
silent "lines that end in CR alone" cmp mac.dts pieces.dts
{ printf '\357\273\277\r\n' && awk '{ $1 = toupper($1); printf "%s\r\n\r\n", $0 }' /version-3.answers; } >dos.dts.answers
ccbctl map "$name" -o dos.dts >/dev/null
silent "a byte-order mark, capitals and empty lines" cmp dos.dts pieces.dts
cp /version-5.answers new.dts.answers
ccbctl map "$name" -o new.dts >/dev/null
is "answers in format 5" "$(grep 'digit@\|led-\|label' new.dts | tr -d '\t')" "$(cat /version-5.expected)"

cp /version-6.answers marks.dts.answers
ccbctl map "$name" -o marks.dts >/dev/null
like "answers in format 6" "$(grep 'digit@' marks.dts)" "*segments = <0 1 2 0 0 0 0>; colon = <9>;*"

cp /version-5.answers "it's.answers"
printf 'nonsense\n1A\n1d\nicon20\nn\nicon ST\nline 1\nupper\n\nskip\n' | ccbctl map "$name" -o "it's" >/tmp/out
like "a finished map can be corrected" "$(cat /tmp/out "it's")" \
	'*no digit, icon or meter has*"upper"*segments = <0 2 3 1 *"ST"; segments = <20>*'
is "the command to install it can be pasted" "$(tail -n 1 /tmp/out)" "  sudo ccbctl install 'it'\\''s'"
printf '\377\376c\0c\0b\0' >wide.dts.answers
exits 1 like "UTF-16 is named" "$(ccbctl map "$name" -o wide.dts 2>&1)" "*line 1: this is UTF-16*"

printf '8\nmeter 0 x\nmeter 1 x\nmeter 1 x\nicon x\n1a\n1a\n' | ccbctl map "$name" -o slips.dts >/tmp/out
like "slips with meters and pieces are explained" "$(grep '^Not taken\|^If both' /tmp/out | xargs -0)" \
	"*a step from 1*that step already*the same name*answer with 'also'*"

for board in regular sparse across odd columns rows; do
	sed "s/^/$board: /" $board.dts
done
finish
