# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: end detect in every way, then map each chip and print the overlays.

. /check.sh

# converse "ARGUMENTS" USER_OPTIONS...
converse() {
	local arguments=$1

	shift
	: >/tmp/transcript
	# shellcheck disable=SC2094,SC2086 # a pipe; several words
	{ ccbctl $arguments "$name" </tmp/answers; echo $? >/tmp/status; } |
		awk -v sim="$sim" -v glass="/glass/${tube:-$board}" "$@" -f /user.awk >/tmp/answers
}

said() {
	grep -c "$1" /tmp/transcript
}

state() {
	(cd "$chip" && cat layout_source frames dimmer dimmer_mode refresh_ms sleep blank)
}

# interrupt SIGNAL: at the first question.
interrupt() {
	: >/tmp/transcript
	exec 3<>/tmp/answers
	ccbctl detect "$name" <&3 >/tmp/transcript &
	until grep -q '^How many' /tmp/transcript; do usleep 100000; done
	kill -"$1" $!
	wait $! 2>/dev/null
	status=$?
	exec 3<&-
}

mkfifo /tmp/answers

use lcd
exits 1 like "is for the VFD chips" "$(ccbctl detect "$name" 2>&1)" "*$name does not need detect, which is for*"

use spare
tube=lc7573
like "the probe points to detect" "$(dmesg | grep "$name: ")" "*provisional*ccbctl detect*"
like "so does the doctor" "$(ccbctl doctor)" "*provisional*ccbctl detect*"
exits 1 like "it takes root" "$(poke as 1000 1000 44 ccbctl detect "$name" 2>&1)" "*needs root*sudo*"

for setting in dimmer=300 refresh_ms=5000 sleep=1; do echo "${setting#*=}" >"$chip/${setting%=*}"; done
before=$(state)
converse detect -v stop=3
is "quit puts everything back" "$(state)" "$before"
is "and is no error" "$(cat /tmp/status) $(said '^Stopped')" "0 1"
for signal in INT=130 TERM=143 HUP=129; do
	interrupt ${signal%=*}
	is "so does SIG${signal%=*}" "$status $(state)" "${signal#*=} $before"
done
interrupt KILL
like "a test pattern that is left over is no layout" "$(ccbctl doctor | grep -A 4 "$name .*has its")" "*provisional*"
ccbctl detect "$name" </dev/null >/dev/null
reads "and the next run removes it" "$chip/layout_source" provisional

printf '\nblue\n?\nundo\n12\nundo\n' | ccbctl detect "$name" >/tmp/transcript
is "unclear answers are asked for again" "$(said '^Give one of') $(said '^Question 1:')" "2 3"
is "a number above 2 is many, and can be undone" "$(said '^Question 2:') $(said '^Undone')" "1 1"
for word in zero=0 Two=2 3+=many lots=many; do
	is "${word%=*} is ${word#*=}" "$(echo "${word%=*}" | ccbctl detect "$name" | grep ^Question)" \
		"$(echo "${word#*=}" | ccbctl detect "$name" | grep ^Question)"
done

yes 0 | ccbctl detect "$name" >/tmp/transcript
exits 1 is "a dark display is an error, with advice" "$? $(said 'filament\|VFL\|BLK') $(said '^Found')" "1 6 0"

converse detect -v slip=2 -v intruder="$dev"
is "another writer is noticed" "$(said '^Not taken: another program')" 1
is "a slip is undone" "$(said '^Undone') $(said '^Found')" "1 1"
is "the result is printed as it is in use" "$(sed -n 's/^  onnn,frames = "\(.*\)";$/\1/p' /tmp/transcript)" \
	"$(cat "$chip/frames")"
reads "with the dimmer as it was" "$sim/dimmer" 300
before=$(state)
converse detect -v stop=2
is "quit also puts a layout of one's own back" "$(state)" "$before"
# The intruder's text has been sent inside a test pattern, where no chip stores it.
reads "nothing forbidden was sent" "$sim/violation" ""

echo "$name" >$chip_driver/unbind
echo "$name" >$chip_driver/bind
like "--no-detect maps at once" "$(ccbctl map "$name" --no-detect -o /tmp/guess.dts </dev/null)" "*How many characters*"
is "in format 1" "$(cat /tmp/guess.dts.answers)" "$(printf 'ccbctl-map 1\nchip onnn,lc7573')"
printf 'ccbctl-map 1\nchip onnn,lc7573\ndark 1\n' >/tmp/guess.dts.answers
like "answers in format 1 keep the layout that they rest on" \
	"$(ccbctl map "$name" -o /tmp/guess.dts </dev/null; cat "$chip/layout_source")" "*D2: what is lit*provisional"
cp /version-2.answers /tmp/old.dts.answers
ccbctl map "$name" -o /tmp/old.dts </dev/null >/dev/null
is "answers in format 2 give the overlay that they always did" \
	"$(sed -n '/onnn,frames/p; /digit@/p' /tmp/old.dts | tr -d '\t')" "$(cat /version-2.expected)"

tube=
use lc7574
converse "map -o $board.dts" -v stop=25
is "map starts with detect" "$(said '^Found') $(said '^Stopped. Your answers')" "1 1"
echo "$name" >$chip_driver/unbind
echo "$name" >$chip_driver/bind

for board in lc7573 lc7574 lc75742 lc75725; do
	use $board
	converse "map -o $board.dts"
	is "the layout is found once, and kept with the answers" \
		"$(said '^Found\|^The chip now uses the data format') $(said '^Wrote')" "1 1"
	[ "$board" != lc7573 ] || within "questions ahead of D numbers that may be T0" "$(said 'still dark')" 1 7
	sed "s/^/overlay $board: /" "$board.dts"
done

finish
