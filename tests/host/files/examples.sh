# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, under systemd: each example, by what the simulated glass shows.

. /services.sh

title() {
	becomes "$1" "xargs -0 <$sims/tube/chip/text | sed 's/ *\$//'" "$2"
}

# start UNIT [LABEL]
start() {
	context="$1: "
	[ -z "${2:-}" ] || {
		mkdir -p "/etc/systemd/system/$1.service.d"
		printf '[Service]\nEnvironment=LINE=/dev/ccb/by-label/%s\n' "$2" \
			>"/etc/systemd/system/$1.service.d/line.conf"
	}
	# Without --no-reload, systemd would take seconds to read all of its units again.
	systemctl -q enable --now --no-reload "$1"
	becomes "runs without root" \
		"stat -c %u /proc/\$(systemctl show -P MainPID $1)" "6[1-5][0-9][0-9][0-9]"
}

# Both as a hand does it, and as the kernel sees a chip go and come.
replug() {
	local saved=$context

	use "$1"
	echo 1 >"$sim/unplugged"
	echo "$name" >"$driver/unbind"
	echo 0 >"$sim/unplugged"
	echo "$name" >"$driver/bind"
	udevadm settle
	use radio
	context=$saved
}

strike() {
	sim -c radio/chip press "$1" && usleep 200000 && sim -c radio/chip release && usleep 300000
}

turn() {
	echo "$1" >/sys/bus/platform/devices/knob/turn
}

c0=abcdef c1=bc c2=abdeg c3=abcdg c4=bcfg c6=acdefg c7=abc

use radio
context="udev: "
like "keys with the default codes are keys" "$(udevadm info -q property "$keys" | grep ^ID_INPUT | sort | xargs)" \
	"ID_INPUT=1 ID_INPUT_KEY=1"
is "the codes stay" "$(keytest "$keys" "$sim" play 7/100 0/200)" "+7 -7"
is "they have a stable name" "$(realpath "/dev/ccb/keys/$name")" "$keys"
is "lamps on a port are the group's" "$(poke as 1000 44 101 poke write /sys/class/leds/lamps/brightness 1)" ok
is "and so is a tube's dimmer" \
	"$(poke as 1000 44 101 poke write /sys/bus/ccb/devices/ccb?-0-67/dimmer 99)" ok

modprobe ccb-dev && udevadm settle
is "a raw bus is root's where there is no group gpio" "$(stat -c '%a %g' /dev/ccb-0)" "600 0"
echo gpio:x:997: >>/etc/group
rmmod ccb-dev && modprobe ccb-dev && udevadm settle
is "and otherwise that group's" "$(stat -c '%a %g' /dev/ccb-0)" "660 997"

systemd-hwdb update
systemctl restart systemd-udevd
udevadm trigger --settle --subsystem-match=input
stdbuf -oL /usr/libexec/libinput/libinput-debug-events --show-keycodes >/tmp/libinput 2>&1 &
becomes "libinput takes them" "cat /tmp/libinput" "*DEVICE_ADDED *LC75742*cap:k*"
strike 1
becomes "and reports a key that is remapped" "cat /tmp/libinput" "*KEY_PLAYPAUSE (164) pressed*released*"
kill $!

date -s 12:34:00 >/dev/null
start ccb-clock main
becomes "the time" cells "_ $c1 $c2: $c3 $c4"
becomes "without its colon, in the same place" cells "_ $c1 $c2 $c3 $c4"
reads "bright by day" "$sim/dimmer" 894
date -s 23:07:00 >/dev/null
becomes "dim by night" "cat $sim/dimmer" 127
rests "it starts no process"
date -s 23:07:00 >/dev/null
replug radio
becomes "after a replug" "echo \$(cells) \$(cat $sim/dimmer)" "_ $c2 $c3: $c0 $c7 127"
printf 'y\nskip\n\n' >/tmp/yes
printf '%s\n' 'ccbctl-setup 1' 'chips lc75742' 'pins 17 27 22 23' lit >/tmp/radio.setup
like "setup stops it for its questions" "$(ccbctl setup -o /tmp/radio </tmp/yes; journalctl -q -u ccb-clock)" \
	"*overlay that is running now*The clock runs*Stopped without*Stopped*Started*"
becomes "it gives way to ccbd on its line" "journalctl -q -o cat -u ccb-clock" "*leaving /dev/ccbdisp* to process*"
exits 1 like "the doctor warns of the two" "$(ccbctl doctor)" "*PROBLEM*More than one*ccb*.service and ccb*.service*"
exits 1 like "also without root" "$(poke as 1000 44 101 ccbctl doctor)" "*More than one*ccb*.service and ccb*.service*"
systemctl -q disable --now --no-reload ccbd
systemctl stop ccb-clock
becomes "stopping it clears the line" cells "_ _ _ _ _"
rm /etc/systemd/system/ccb-clock.service.d/line.conf
systemctl daemon-reload
systemctl start ccb-clock
mkfifo /tmp/no-answer
ccbctl setup -o /tmp/killed <>/tmp/no-answer >/dev/null &
becomes "setup stops a service" "systemctl is-active ccb-clock" inactive
kill -9 $!
echo q | ccbctl setup -o /tmp/killed >/dev/null
is "and after SIGKILL, its next run starts that service again" "$(systemctl is-active ccb-clock)" active
printf 'ccbctl-setup 1\nchips lc75742\npins 17 27 22 23\nlit\npanel -\n' >/tmp/radio.setup
printf 'skip\n\n' | ccbctl setup -o /tmp/radio >/dev/null
is "without settings of its own, setup replaces it by ccbd" \
	"$({ systemctl is-active ccbd ccb-clock; systemctl is-enabled ccbd ccb-clock; } | xargs)" \
	"active inactive enabled disabled"
systemctl -q disable --now --no-reload ccbd
printf '[Service]\nEnvironment=HOURS=am\n' >/etc/systemd/system/ccb-clock.service.d/hours.conf
systemctl daemon-reload
systemctl start ccb-clock
says "the journal says why it cannot run" ccb-clock "HOURS is 'am'*"
becomes "and it is left at that" "systemctl is-active ccb-clock" failed
exits 78 like "a folder for a line" "$(LINE=/dev/ccb/by-label ccb-clock 2>&1)" "*by-label is a folder*"
use tied
exits 78 like "a line that is too short, by its message file" "$(LINE=${line%.*}.$((${line##*.} + 1))/message ccb-clock 2>&1)" "*no room*"
date -s 12:54:00 >/dev/null
LINE=$dev ccb-clock 2>/dev/null &
becomes "tens of minutes with one segment for a and d" cells "$c1 $c2: acdfg $c4"
kill $!
use radio

start ccb-show-keys main
becomes "its first word, unflushed" cells "abefg *"
strike 1
becomes "a key's code" cells "$c1 $c6 $c4 _ _"
replug radio
becomes "after a replug" cells "abefg *"
strike 2
becomes "another key's" cells "$c1 $c6 $c3 _ _"
systemctl -q disable --now --no-reload ccb-show-keys
echo >"$dev"

start ccb-lcdproc title
# client TEXT: stays connected, and connects again, as Kodi does.
client() {
	while :; do
		{
			printf '%s\n' hello "screen_add s" "widget_add s w string" "widget_set s w 1 1 {$1}"
			while sleep 1; do echo noop || break; done
		} | nc 127.0.0.1 13666 >/tmp/lcdd 2>&1
		sleep 1
	done
}
client "Kodi 12:30" 2>/dev/null &
title "a client's text" "Kodi 12:30"
like "it is told the size" "$(cat /tmp/lcdd)" "*wid 16 hgt 1*"
replug tube
title "after a replug" "Kodi 12:30"
kill $!
systemctl -q disable --now --no-reload ccb-lcdproc

clock='     [0-2][0-9]?[0-5][0-9]'
start ccb-now-playing title
title "without MPD, the time" "$clock"
says "and why" ccb-now-playing "MPD at localhost, port 6600: Connection refused*"
rests "it starts no process meanwhile"
cp /etc/mpd.conf /tmp
echo 'password "secret@read,add,control"' >>/etc/mpd.conf
systemctl start mpd
says "with a password" ccb-now-playing "*permission*MPD_HOST=password@*"
cp /tmp/mpd.conf /etc
systemctl restart mpd
sleep 30
mpc -q update --wait && mpc -q add 1.wav 2.wav 3.wav && mpc -q volume 50
title "while it is stopped" "$clock"
start ccb-level
start ccb-player-keys
sleep 2

context="the radio: "
strike 1
title "a key plays" "Abba - Waterloo"
becomes "a loud song fills the meter" "cat $sim/lit" 71-77
strike 2
title "a key skips" "Björk - Jóga"
becomes "a song 26 dB lower" "cat $sim/lit" 71-73
# ccb-level keeps the emulator busy, so it runs only while it is being checked. Its loop is the
# same for every line of samples, so 3 s are enough.
rests "the meter starts no process" 3
systemctl stop ccb-level
echo 0 >/sys/class/leds/level/brightness
becomes "the meter is empty while its recipe is stopped" "sed s/^/lit:/ $sim/lit" lit:
strike 3
title "a key turns it up" "VOL 55"
strike 4
title "and one down" "VOL 50"
title "then the title is back" "Björk - Jóga"

start ccb-knob
becomes "without a knob" "journalctl -q -u ccb-knob" "*waiting for a knob*dtoverlay=rotary-encoder*"
insmod /rotary_encoder.ko
says "with one" ccb-knob "following /dev/input/event*"
sleep 2
# The kernel's driver misses the very first click.
turn 1
turn 3
title "three clicks up" "VOL 56"
turn -20
title "twenty down, fast" "VOL 16"
usleep 1200000
is "and that stays" "$(xargs <$sims/tube/chip/text)" "VOL 16"
title "then the title is back" "Björk - Jóga"
rmmod rotary_encoder
sleep 3
insmod /rotary_encoder.ko
sleep 5
turn 2
becomes "after its driver is loaded again" "mpc volume" "*18%"
mpc -q volume 50
systemctl start ccbd
exits 1 like "the doctor warns that ccbd follows it too" "$(ccbctl doctor)" "*Both ccbd and ccb-knob run*"
systemctl stop ccbd
context="the radio: "
rests "no other recipe starts a process while a song plays"

systemctl start ccb-level
becomes "the meter is back" "cat $sim/lit" 71-73
replug radio
replug tube
title "the title after a replug" "Björk - Jóga"
becomes "the meter" "cat $sim/lit" 71-73
sleep 4
strike 1
becomes "and the keys" "mpc status %state%" paused
becomes "a pause empties the meter" "sed s/^/lit:/ $sim/lit" lit:
mpc -q play 3
title "a title that is encoded twice" "Beyoncé - Don't"
systemctl stop mpd
title "once MPD has gone" "$clock"

[ $failures = 0 ] || journalctl -q --no-pager -o cat -u "ccb-*" -u mpd | sort -u | tail -n 40
no_violations
exit $failures
