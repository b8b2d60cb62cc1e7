# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock old arm32 debug next
# boards: radio
# /dev/ccb-N, ccbctl send and read, and ccb-tune.

. /check.sh

be_patient

bus_of() {
	use "$@"
	number=${name%%-*} && number=${number#ccb}
}

sent() {
	sed -n 's/.*ccb_transfer: ccb[0-9]*-//p' $tracing/trace
}

# refused STATUS MESSAGE COMMAND ARGUMENT...
refused() {
	local status=$1 message=$2 command=$3

	shift 3
	like "$command $*" "$(ccbctl "$command" --bus "$number" "$@" 2>&1; echo "status $?")" \
		"ccbctl: $message*status $status"
}

echo half_bus >$bus_driver/unbind
excuse $sims/half/b 'the blank pin was released before power and data'
for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done
settle
bus_of radio a 41
tuner=$sims/radio/tuner

trace ccb_transfer
refused 1 "there is no /dev/ccb-N; run 'sudo modprobe ccb-dev'" send 28 00
modprobe ccb-dev
is "only root may use a bus at first" "$(stat -c %a "/dev/ccb-$number")" 600
exits 1 like "several buses" "$(ccbctl send 28 00 2>&1)" "*4 buses; name one with --bus*"
exits 1 like "a user" "$(poke as 1000 44 101 ccbctl send --bus "$number" 28 00 2>&1)" "*group gpio, or use sudo"
refused 2 "send needs ADDRESS BYTE" send 28
refused 2 "'128' is not an address" send 128 00
refused 2 "'0x' is not an address" send 0x 00
refused 2 "'db0312' is not a byte" send 28 db0312
refused 2 "'g' is not a byte" send 28 00 g
# shellcheck disable=SC2046 # one word for each
refused 2 "a transfer has at most 64 bytes" send 28 $(seq 65)
refused 2 "--bits, for this many bytes, is '25', but has to be*17 to 24" send --bits 25 28 1 2 3
refused 2 "the number of bits is '0x18'" read 2a 0x18
refused 2 "the number of bits is '513'" read 2a 513
refused 2 "read does not take the option '--bits'" read --bits 8 2a 8
refused 1 "there is no bus 9" send --bus 9 28 00
refused 1 "*has no CE line 22; --ce counts" send --ce 22 28 00
for address in 41 42 43 4 none; do
	refused 1 "a chip that has a driver would respond to address $address,*--force" send $address 00
done
silent "wrong calls" raw "/dev/ccb-$number" wrong
silent "nothing has been sent unasked" sent

ccbctl send --bus "$number" 28 db 03 12
is "the manual's bytes tune 88.0 MHz" "$(cat $tuner/khz) $(sent)" "98700 0-28 write bits=24 ret=0 [db 03 12]"
ccbctl send --bus "$number" 0x29 0X00 30 10
ccbctl send --bus "$number" 28 dc 03 12
is "and its lock is read" "$(sleep 1 && ccbctl read --bus "$number" 2A 24 && ccbctl read --bus "$number" 2a 4)" \
	"03 00 00
0b"
is "a long read" "$(ccbctl read --bus "$number" 2a 512 | wc -w)" 64
is "a list of transfers" "$(raw "/dev/ccb-$number" tune $tuner 3 1)" 3

# tunes MHZ KHZ SHOWN
tunes() {
	is "ccb-tune $1" "$(LINE=$dev ccb-tune "$1" --bus "$number" 2>&1) $(cat $tuner/khz "$dev" | xargs)" "$3 $2 $3"
}
tunes 88.0 98700 88.0
tunes 107,95 118650 107.95
tunes 99 109700 99.0
like "a station that it cannot lock on" "$(ccb-tune 76.0 --bus "$number" 2>&1)" "*no lock on 76.0 MHz*"
like "a typo" "$(ccb-tune 88.O 2>&1)" "*give MHz*"
like "one in LINE" "$(LINE=/dev/ccbdsip0 ccb-tune 88.0 2>&1)" "*/dev/ccbdsip0, which does not exist"
refused 2 "unknown command 'write'" write 28 00
echo 1 >$tuner/unplugged
like "no tuner" "$(ccb-tune 88.0 --bus "$number" 2>&1)" "*no tuner answers*"
echo 0 >$tuner/unplugged

put "$dev" ""
ccbctl send --bus "$number" --force 41 03 0 0 0 0 0 0 0
glass "--force reaches a display" 1-2
echo "$name" >$chip_driver/unbind
ccbctl send --bus "$number" 41 05 0 0 0 0 0 0 0
glass "an unbound one needs none" 1,3

use radio b 42
raw "/dev/ccb-$number" busy &
is "a busy caller loses no key" "$(keytest "$keys" "$sim" strokes 5 100 200)" 0
shows_seven "and starves no display"
is "nor is it taken for noise" "$(logged "$name: DO ")" 0
echo radio_bus >$bus_driver/unbind
wait $!
is "a call after an unbind gets ENODEV" "status $?" "status 19"
echo radio_bus >$bus_driver/bind
bus_of radio a 41
is "the bus comes back" "$(raw "/dev/ccb-$number" tune $tuner 1 1)" 1

# This caller is stopped during the unbind, so its next call comes after the bus has been freed.
raw "/dev/ccb-$number" busy &
usleep 300000
kill -STOP $!
usleep 300000
echo radio_bus >$bus_driver/unbind
kill -CONT $!
wait $!
is "a call on a file that has outlived its bus gets ENODEV" "status $?" "status 19"
echo radio_bus >$bus_driver/bind

# transfers_between FROM TO: how many have ended between two marks in the trace.
transfers_between() {
	awk "/mark_write: $1/ { on = 1 } on && /ccb_transfer: ccb$number-/ { count++ }
		/mark_write: $2/ { print count + 0 }" $tracing/trace
}

mark() {
	echo "$1" >$tracing/trace_marker
}

bus_of slow
trace ccb_transfer
raw "/dev/ccb-$number" largest &
usleep 1200000
mark kill
kill -KILL $!
wait $!
mark dead
is "transfers of a long call that end after SIGKILL" "$(transfers_between kill dead)" 1

for _ in $(seq 10); do raw "/dev/ccb-$number" largest >>/tmp/errors & done
usleep 1200000
mark unbind
(echo slow_bus >$bus_driver/unbind && mark unbound) &
usleep 10000
echo tubes_bus >$bus_driver/unbind
mark other
wait
is "transfers that an unbind waits for, behind ten callers" "$(transfers_between unbind unbound)" 1
is "and that another bus's unbind waits for" "$(transfers_between unbind other)" 0
is "each caller gets ENODEV" "$(grep -cx ENODEV /tmp/errors)" 10
trace ""

bus_of plain c 2-00
shows_seven "a described chip with no address"
refused 1 "a chip that has a driver would respond" send --ce 2 28 00
refused 1 "*cannot be read: add do=GPIO" read 2a 24
ccbctl send --bus "$number" 4 fe 1b 0 0 0 0 0
reads "a 4-bit address" $sims/plain/a/lit 1-2
use plain b 1-00
echo "$name" >$chip_driver/unbind
ccbctl send --bus "$number" --ce 1 none 81 0 0 0 0 0 20
glass "no address" 1,8

finish
