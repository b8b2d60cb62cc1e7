# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, under systemd: ccbd on the Kenwood KDC-5060R, by what the simulated chip shows.

. /services.sh

bus=ccb use radio
context=
# The keys' KD numbers.
one=8 two=7 volume_up=11 att=13 play=16 src=17 disp=19

# icon LABEL: its D number.
icon() {
	for node in "$chip"/of_node/leds/*/; do
		[ "$(tr -d '\0' <"$node/label")" != "$1" ] || od -An -tu1 -j3 -N1 "$node/segments" | xargs
	done
}

# Before ccbd starts, record which segments each expected text lights.
mkdir /tmp/looks
for text in ' 12-34' ' 23-10' 'Radio On' 'Band - S' 'VOL 55' 'VOL 100' Doorbell PAUSE MUTE 'STORED 2' \
	ALARM SNOOZE ' 06-45' 'SLEEP 45' Washing ''; do
	put "$dev" "$text"
	cells >"/tmp/looks/:$text"
done

# shows NAME TEXT
shows() {
	becomes "$1" cells "$(cat "/tmp/looks/:$2")"
}

# lit NAME ICON yes|no
lit() {
	becomes "$1" "tr , '\n' <$sim/lit | awk -F- -v d=$(icon "$2") \
		'\$1 <= d && d <= \$NF { on = 1 } END { print on ? \"yes\" : \"no\" }'" "$3"
}

# lamps NAME LEVELS: 4 is the green lamps, and 8 the red ones.
lamps() {
	becomes "$1" "cat $sim/port_levels" "$2"
}

# strike KD [MICROSECONDS]
strike() {
	sim -c radio/chip press "$1" && usleep "${2:-200000}" && sim -c radio/chip release && usleep 200000
}

echo ' - ' >/tmp/title
python3 /station.py /tmp 8000 2>/dev/null &
# 1 January 2027 is a Friday.
date -s '2026-12-31 12:30:00' >/dev/null
cp /ccbd.conf /etc/ccb
printf '[keys]\nKEY_MODE = run id -un >/run/ccb/ran\nKEY_MODE.long = sleep 45\n' >>/etc/ccb/ccbd.conf
silent "the manual's commands" sh -ec "$(sed '/^systemctl/ { s/systemctl/& -q/; s/$/; sleep 10/; }' /manual)"
shows "and their last message" Washing
ccbctl say --id washer ''
is "ccbd runs without root" "$(stat -c %U "/proc/$(systemctl show -P MainPID ccbd)")" ccbd
within "in a hardened unit, by systemd's score times ten" \
	"$(systemd-analyze security ccbd | sed -n 's/.*exposure level.*: \([0-9]\)\.\([0-9]\) .*/\1\2/p')" 0 25
becomes "it finds MPD" "journalctl -q -u ccbd" "*following MPD*"
lacks "the doctor is content" PROBLEM ccbctl doctor
chgrp ccbd /etc/ccb/ccbd.conf && chmod 640 /etc/ccb/ccbd.conf
like "also with a user who may not read the file" "$(poke as 1000 44 101 ccbctl doctor)" "*note*may not read /etc/ccb*"
mpc -q volume 50

date -s '12:34:00' >/dev/null
shows "the idle clock" ' 12-34'
lit "the alarm's icon" clock yes
lamps "the lamps are on by day" 4

strike $one
shows "a preset key shows the station" 'Radio On'
reads "whose name of nine characters rests at its start" "/sys/class/misc/${dev##*/}/scroll_pause_ms" 1500
becomes "and plays it" "mpc -f %file% current" "*/one.wav"
becomes "its number" "sim -c radio/chip cells 1" bc
lit "and the icon beside that" ch yes
echo 'Band - Song' >/tmp/title
shows "a title" 'Band - S'
reads "which rests at its start" "/sys/class/misc/${dev##*/}/scroll_pause_ms" 1500
lit "stereo" st yes
rests "no process starts while it shows" 5

strike $volume_up
shows "the volume" 'VOL 55'
sim -c radio/chip press $volume_up
shows "a held key repeats" 'VOL 100'
sim -c radio/chip release
becomes "and MPD follows" "mpc volume" "*100%"
strike $att
shows "mute" MUTE
lit "has an icon" att yes
strike $att
shows "the title comes back" 'Band - S'

poke as 1234 1234 1234 ccbctl say Doorbell
shows "a message from any user" Doorbell
shows "ends by itself" 'Band - S'
strike $disp
shows "DISP shows the station" 'Radio On'
strike $two 1500000
shows "a long press stores it" 'STORED 2'
strike $src
becomes "a key runs a command" "cat /run/ccb/ran" ccbd
strike $src 1500000
shows "and the sleep timer" 'SLEEP 45'

strike $play
shows "pause" PAUSE
date -s '12:34:00' >/dev/null
shows "and then the clock" ' 12-34'

echo 0 >/sys/class/leds/green-lamps/brightness
echo 1 >/sys/class/leds/red-lamps/brightness
date -s '23:10:00' >/dev/null
shows "night" ' 23-10'
lamps "the lamps go off" 0
strike $disp
lamps "a key lights those that were on" 8
sleep 20
lamps "for a while" 0
echo 1 >/sys/class/leds/green-lamps/brightness
strike $disp
lamps "a lamp that the user lights at night" 12
sleep 20
lamps "stays on after a key" 4
echo 0 >/sys/class/leds/green-lamps/brightness

echo "$name" >"$driver/unbind"
ccbctl say --for 0 --id door Doorbell
echo "$name" >"$driver/bind"
# gpio-leds keeps the old chip's ports until it is bound again too.
echo ccb-lamps-5060r >/sys/bus/platform/drivers/leds-gpio/unbind
echo ccb-lamps-5060r >/sys/bus/platform/drivers/leds-gpio/bind
udevadm settle
bus=ccb use radio
context=
shows "a chip that is bound again" Doorbell
lit "gets its icons" clock yes
lamps "and its lamps stay off for the night" 0
ccbctl say --id door ''

date -s '2027-01-01 06:44:55' >/dev/null
shows "the alarm" ALARM
shows "alternates with the time" ' 06-45'
like "plays its station quietly" "$(mpc status '%state% %volume%') $(mpc -f %file% current)" "playing  [12]?% */one.wav"
becomes "with the lamps on" "grep -c '^0$' $sim/port_levels" 0
sleep 50
becomes "and rises" "mpc volume" "* 60%"
strike $att
shows "snooze" SNOOZE
becomes "is silent" "mpc current | wc -l" 0

# The station is off the air when the snooze ends.
kill $!
sleep 545
becomes "the tone takes its place" "mpc -f %file% current" "*/alarm.wav"
sleep 10
is "and plays" "$(mpc status %state%)" playing
strike $play
becomes "play ends the alarm" "mpc current | wc -l" 0

systemctl start dbus
shairport-sync -c /dev/null -o stdout >/dev/null 2>&1 &
becomes "the unit reaches a player on the system bus" "journalctl -q -u ccbd" "*following org.mpris*Shairport*"
kill $!

echo 'tiem = 7' >>/etc/ccb/ccbd.conf
exits 2 like "a reload with a mistake fails" "$(systemctl reload ccbd 2>&1; ccbd --check 2>&1)" "*failed*ccbd.conf:*tiem*"
is "and ccbd runs on" "$(systemctl is-active ccbd)" active
like "the doctor finds the mistake" "$(ccbctl doctor; echo "status $? after status 2")" \
	"*PROBLEM  /etc/ccb/ccbd.conf:*tiem*status 1 after status 2"
sed -i '$d' /etc/ccb/ccbd.conf
systemctl restart ccbd
sleep 10
strike $two
becomes "the stored preset outlasts a restart" "mpc -f %file% playlist" "*/one.wav"

systemctl stop ccbd
shows "the line is cleared on exit" ''
reads "and so are the icons" "$sim/lit" ''

[ $failures = 0 ] || journalctl -q --no-pager -o cat -u ccbd -u mpd | tail -n 60
no_violations
exit $failures
