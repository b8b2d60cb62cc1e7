# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: a user who leaves setup's questions unanswered, or has named the wrong chip.

. /journey.sh
modprobe -a ccb-sim-overlays ccb
trace ccb_transfer
mkfifo /tmp/typed

# The user's shell, in a terminal.
PS1='shell> ' terminal bash --norc -i </tmp/typed >>/tmp/screen &
exec 7>/tmp/typed

# press KEYS PATTERN: types KEYS, a printf format, and waits until PATTERN is on the screen.
press() {
	: >/tmp/screen
	# shellcheck disable=SC2059 # a format is meant
	printf "$1" >&7
	for _ in $(seq 50); do
		! grep -q "$2" /tmp/screen || return 0
		usleep 300000
	done
	is "the screen after '$1'" "$(cat /tmp/screen)" "$2"
	exit 1
}

# start PATTERN RECORD...: starts setup with these saved answers, and waits for a question.
start() {
	local question=$1

	shift
	mkdir -p /var/lib/ccb
	printf '%s\n' 'ccbctl-setup 1' "$@" >/var/lib/ccb/ccb-panel.dts.setup
	echo >$tracing/trace
	press 'ccbctl setup\n' "$question"
}

quit() {
	press 'q\n' 'shell> '
	reset
}

# Prints whether the simulated chip lights any segment.
display() {
	get "$sim/lit"
	case $got in
	'') echo dark ;;
	[0-9]*) echo lit ;;
	*) echo "$got" ;;
	esac
}

# Prints how the frames since the last call, or since start(), could put DC on an LCD.
hazards() {
	awk -f /dc-hazards.awk $tracing/trace
	echo >$tracing/trace
}

# ends_by_itself NAME: the prompt explains the pattern, and the pattern ends without an answer.
ends_by_itself() {
	like "$1: the prompt says that it ends, and why" "$(cat /tmp/screen)" \
		"*ends after 5 seconds*DC voltage*damages*Type r*"
	sleep 6
	is "$1: it ends, and leaves no DC on any chip" "$(display) $(hazards)" "dark none"
}

# A fast clock takes less time to emulate.
pins='pins 17 27 22 23 speed=2000000'

plug "the search for the chip" 123 lc75883=kenwood-5060r
echo 0 >$sims/sim/lc75874/unplugged
start 'Has the display lit up' 'chips ?' "$pins"
is "all formats at once light the display" "$(display)" lit
ends_by_itself "all formats"
reads "the simulated chip has segment outputs on KS1 and KS2" "$sim/key_pins" 2
reads "a chip at another address has seen only whole addresses" $sims/sim/lc75874/violations 0
answer=y
for name in lc75808 lc75823 lc75824 lc75826 lc75847 lc75853 lc75854 lc75874 lc75883; do
	press "$answer\n" "format of the $name"
	ends_by_itself "as an $name"
	answer=n
done
press 'r\n' '^> '
sleep 2
is "r shows the pattern again" "$(display)" lit
sleep 4
is "and it ends again" "$(display) $(hazards)" "dark none"
press 'y\n' 'Does the display read'
like "a known panel's key scan pin is lit with the word" "$(cat "$sim/lit")" "*,169-171"
reads "as a segment output" "$sim/key_pins" 2
quit
is "after setup, both pins are still segment outputs" "$(hazards)" none

# interrupted NAME COMMAND...: the pattern ends although COMMAND interrupts the question.
interrupted() {
	plug "$1" 123 lc75823=scott
	shift
	start 'format of the lc75823' 'chips ?' "$pins" lit other-chip
	is "the pattern would harm other chips" "$(display) $(hazards)" \
		"lit lc75824-ports lc75826-ports lc75826-clock"
	"$@"
	sleep 6
	is "it ends" "$(display) $(hazards)" "dark none"
}

# As "pkill -9 ccbctl" does, by the name of the process.
kill_by_name() {
	for process in /proc/[0-9]*; do
		get "$process/comm"
		[ "$got" != ccbctl ] || kill -9 "${process#/proc/}"
	done
}

interrupted "half an answer" press ye ye
press '\025' ''
quit
interrupted "Ctrl-Z" press '\032' Stopped
press 'fg\n' 'ccbctl setup'
press 'n\n' 'format of the lc75824'
quit
interrupted "Ctrl-C" press '\003' 'shell> '
reset
interrupted "SIGKILL" kill_by_name
reset

# Setup's output breaks while the pattern is being sent, as it does when an ssh connection drops.
plug "broken output" 123 lc75824=clarion-lc75824
start 'Has the display lit up' 'chips ?' "$pins"
press 'q\n' 'shell> '
echo >$tracing/trace
# shellcheck disable=SC2016 # for the user's shell
press 'ccbctl setup | grep -m 1 "pattern again"; echo "status ${PIPESTATUS[0]}."\n' 'status [0-9]*\.'
exits 1 like "setup ends" "$(cat /tmp/screen)" "*Type r*Broken pipe*status 1.*"
is "and has cleared the pattern first" "$(display) $(hazards)" "dark none"
reset

plug "named LC75823" 123 lc75823=scott
start 'Is the whole display lit' 'chips lc75823' "$pins"
ends_by_itself "first light"
press 'y\n' 'Does the display read'
ends_by_itself "a known panel"
for _ in 1 2 3; do press 'n\n' 'Does the display read'; done
press 'n\n' crisp
ends_by_itself "the bias"
press 'y\n' 'How many characters'
ends_by_itself "all segments, in mapping"
press '8\n' '? [[(]'
sleep 6
is "a pattern that no chip can misread stays on" "$(display) $(hazards)" "lit none"
quit

plug "named LC75824" 123 lc75824=clarion-lc75824
start 'Is the pattern clearer' 'chips lc75824' "$pins" lit 'chip 1 ghosts'
reads "1/2 bias is tried" "$sim/half_bias" 1
ends_by_itself "1/2 bias"
press 'n\n' 'How many characters'
ends_by_itself "all segments, in mapping"
quit

plug "named LC75826" 123 lc75826=sony
start 'Is the whole display lit' 'chips lc75826' "$pins"
reads "first light includes the segments that need DN" "$sim/lit" 1-208
ends_by_itself "first light"
press 'y\n' 'Does the display read'
press 'n\n' crisp
press 'y\n' 'How many characters'
reads "so does mapping" "$sim/lit" 1-208
ends_by_itself "all segments, in mapping"
quit

# The user has said that no D number lights anything, so the first pins are tried for lamps.
plug "lamps" 123 lc75883=kenwood-5060r
mkdir -p /var/lib/ccb
printf '%s\n' 'ccbctl-map 5' 'chip onnn,lc75883' 'digits 0' 'dark 1-171' \
	>/var/lib/ccb/ccb-panel.dts.lc75883.answers
start 'Continue with' 'chips lc75883' "$pins" lit 'chip 1 bias 1/3' 'chip 1 keys 20'
press 'y\n' 'want to look for lamps'
press 'y\n' 'Has a lamp'
is "four pins are outputs, and high" "$(cat "$sim/ports" "$sim/port_levels" | xargs)" "4 15"
ends_by_itself "all ports"
reads "the pins drive segments again" "$sim/ports" 0
press 'y\n' 'Output 1'
ends_by_itself "one port"
press 'r\n' '^> '
sleep 1
is "r switches it on again" "$(cat "$sim/ports" "$sim/port_levels" | xargs)" "4 1"
kill_by_name
sleep 1
reads "after SIGKILL the pins drive segments at once" "$sim/ports" 0
start 'Continue with' 'chips lc75883' "$pins" lit 'chip 1 bias 1/3' 'chip 1 keys 25'
press 'y\n' 'want to look for lamps'
press 'n\n' 'want to name the keys'
press 'n\n' 'Install it anyway'
press 'y\n' 'shell> '
is "the finished overlay has the number of keys, and not setup's layout" \
	"$(grep -o 'onnn,keys = .*\|onnn,frames' /var/lib/ccb/ccb-panel.dts)" "onnn,keys = <25>;"

exit $failures
