# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: the manual's commands, which are in /steps, as a user who is not root.

. /check.sh

# step NAME: its output goes to /tmp/NAME.
step() {
	poke as 1000 44 101 sh -e "/steps/$1" >"/tmp/$1" 2>&1
	is "step $1" "status $? $(grep -i 'denied\|not found\|PROBLEM' "/tmp/$1")" "status 0 "
	settle
}

writes() {
	is "$1 is writable" "$(poke as 1000 44 101 poke write "$2" "$3")" "${4:-ok}"
}

install_on_fat() {
	local boot=/boot/firmware

	modprobe -a loop nls_ascii nls_cp437 vfat
	truncate -s 4M /tmp/fat && mkdosfs /tmp/fat >/dev/null && mkdir -p $boot
	mount -t vfat -o loop /tmp/fat $boot && mkdir $boot/overlays && cp /config.txt $boot
	sed -i 's/sudo //' /steps/install
	exits 1 like "installing takes root" "$(poke as 1000 44 101 sh /steps/install 2>&1)" "*run this with sudo"

	cat /dev/zero >$boot/filler 2>/dev/null
	exits 1 like "a full partition" "$(sh /steps/install 2>&1)" "*No space left on device; nothing is changed; free some space*"
	rm $boot/filler
	silent "is left as it was" cmp /config.txt $boot/config.txt
	is "with no other file" "$(find $boot -type f)" $boot/config.txt

	like "step install" "$(sh /steps/install 2>&1)" "*Reboot to use ccb-panel."
	is "config.txt" "$(cat $boot/config.txt)" "$(sed 's/=ccb,/=ccb-panel,/' /config.txt)"
	base64 $boot/overlays/ccb-panel.dtbo | sed 's/^/overlay: /'
	sed 's/^/config: /' $boot/config.txt
}

mkdir -p /run /home/pi
chown 1000 /home/pi
cd /home/pi || exit
udevd --daemon 2>/dev/null
udevadm trigger --action=add --subsystem-match=ccb --subsystem-match=misc --subsystem-match=input
udevadm settle
sim=$sims/sim/chip chip=/sys/bus/ccb/devices/ccb0-0-42 simname=sim/chip lineno=0

if [ ! -e /dev/ccbdisp0 ]; then
	step first-light
	glass "every segment is lit" 1-164
	mkfifo /tmp/answers
	# shellcheck disable=SC2094 # a pipe
	poke as 1000 44 101 sh /steps/mapping </tmp/answers |
		awk -v sim="$sim" -v glass=/glass -v names=1 -v keys="13=$(cat /key)" -f /user.awk >/tmp/answers
	is "the overlay is written" "$(ls ccb-panel.dts)" ccb-panel.dts
	is "no key shuts the Pi down" "$(grep -c 'KEY_\(POWER\|RESTART\|SLEEP\|SUSPEND\)' ccb-panel.dts)" 0
	install_on_fat
	exit $failures
fi

step first-text
like "87.9" "$(cells)" "abcdefg abc. abcdfg _ *"
like "ccbctl show" "$(cat /tmp/first-text)" "*main*[[]FM]"

date -s 12:34:00 >/dev/null
step clock
sleep 2
like "the clock" "$(cells)" "bc abdeg dg abcdg bcfg _ *"

step key-command
sleep 1
for expected in 1 0; do
	sim press 13 && usleep 200000 && sim release && usleep 400000
	reads "the key runs its command" "$sim/off" $expected
done

writes message "$chip/linedisp.0/message" 1
writes bias "$chip/bias" 1/3
writes align /sys/class/misc/ccbdisp0/align auto
writes "frames, unlike them, is root's: nothing" "$chip/frames" x EACCES
writes "and so is uevent: nothing" "$chip/uevent" change EACCES
writes "an LED's trigger" /sys/class/leds/FM/trigger timer
udevadm settle
writes "and its delay" /sys/class/leds/FM/delay_on 100
is "others may not write" "$(poke as 1001 1001 1001 poke write /dev/ccbdisp0 1)" EACCES

echo ccb0-0-42 >$chip_driver/unbind
udevadm settle
lacks "the stable name goes with the chip" /by-label/ find /dev
echo ccb0-0-42 >$chip_driver/bind
udevadm settle
writes "after binding again, the stable name" /dev/ccb/by-label/main 1
writes "and sleep" "$chip/sleep" 0

no_violations
exit $failures
