# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, whose kernel takes overlays at run time.

. /journey.sh
modprobe -a ccb-sim-overlays leds-gpio
saved=/var/lib/ccb/ccb-panel.dts.setup
mkfifo /tmp/typed

# begin QUESTION ANSWERS...: leaves setup waiting at a question. Its input is descriptor 7.
begin() {
	local question=$1

	shift
	ccbctl setup </tmp/typed >/tmp/waiting 2>&1 &
	setup=$!
	exec 7>/tmp/typed
	printf '%s\n' "$@" >&7
	reaches "$question"
}

reaches() {
	for _ in $(seq 100); do
		! grep -q "$1" /tmp/waiting || return 0
		usleep 200000
	done
	is "setup's questions" "$(cat /tmp/waiting)" "$1"
}

end() {
	exec 7>&-
	wait $setup
}

# save RECORD...: as the answers of an earlier run.
save() {
	mkdir -p ${saved%/*}
	printf '%s\n' 'ccbctl-setup 1' "$@" >$saved
}

# refuses NAME PATTERN: setup fails with this error, and asks nothing.
refuses() {
	exits 1 like "$1" "$(ask PT6523 q)" "ccbctl: $2"
	lacks "$1, before any question" 'What is printed' cat /tmp/out
}

plug "an overlay that was applied at run time" 123 lc75823=scott
journey -v printed=PT6523
killall ccbd
rm -r /var/lib/ccb
cp /tmp/config.txt $boot
journey
like "gets its line in config.txt" "$(said 'overlay that is running now') $(ours)" "1 dtoverlay=ccb-scott,*"
tells_time
killall ccbd
cp /tmp/config.txt $boot
save 'chips pt6523' 'pins 17 27 22 -1' lit 'panel -' installed
journey
like "also with the answers of an earlier release" "$(ours)" "dtoverlay=ccb-scott,*"
tells_time
killall ccbd
sed -i 's/^dtoverlay=ccb/[gpio4=1]\n&/' $boot/config.txt
journey -v no_clock=1
is "a filter that setup cannot evaluate is named" "$(said 'Warning.*gpio4=1')" 1
cp /tmp/config.txt $boot
rm -r /var/lib/ccb
mv $boot/overlays/ccb-scott.dtbo /tmp/scott.dtbo
rm /usr/share/ccb/overlays/ccb-scott.dtbo
exits 1 journey
like "is an error if setup has no copy of it" "$(cat /tmp/status /tmp/transcript)" \
	"1*config.txt does not load the overlay*ccbctl install*"
is "and setup does not say that it has finished" "$(said 'has finished')" 0
reset

context="a chosen panel whose overlay is gone: "
save 'chips pt6523' 'pins 17 27 22 -1' lit 'panel ccb-scott' installed
like "setup asks again" "$(ask y q)" "*is gone*Does the display read HELLO*Stopped*"
cp /tmp/scott.dtbo $boot/overlays/ccb-scott.dtbo
cp /tmp/scott.dtbo /usr/share/ccb/overlays/ccb-scott.dtbo
reset

plug "a wrong yes to a known panel" 123 lc75823=scott
journey -v printed=PT6523 -v gullible=ccb-mystery
is "is found by the text that is read back" "$(said 'The display should read')" 1
like "and the wrong overlay is never installed" "$(cat $boot/config.txt* | grep ccb)" \
	"dtoverlay=ccb-scott,cl=17,di=27,ce=22,do=off"
tells_time
killall ccbd
cp $boot/config.txt /tmp/working.txt
like "a text that is not read back leaves setup unfinished" "$(ask y 12345678 q)" \
	"*should read*Does the display read*Stopped. Run the same command again to continue from here."
silent "and keeps the working overlay" cmp /tmp/working.txt $boot/config.txt
save afresh
like "a map without a text line has to be confirmed" "$(ask PT6523 '' y n n n n n y 0 n '')" \
	"*This will be faceplate 1, and replaces*has no text line*Install it anyway*Stopped*"
silent "and does not replace the working overlay without that" cmp /tmp/working.txt $boot/config.txt
rm /var/lib/ccb/*
save 'chips pt6523' 'pins 17 27 22 -1' lit 'panel ccb-scott' installed
like "the check can be skipped, for a dead segment" "$(ask y skip n)" \
	"*Start the clock*Stopped without the last check. The overlay is in use, but may be wrong.*correct them."
reset

for panel in hbuster roadstar; do
	plug "two panels with the same characters, $panel" 123 lc75823=$panel
	journey -v printed=SC75823
	like "are told apart by an icon" "$(said 'with the icon') $(ours)" "1 dtoverlay=ccb-$panel,*"
	tells_time
	reset
done

plug "the keys of a known panel" 123 lc75853=toyota
journey -v printed=LC75853 -v pins=keys=20 -v keys="25=play 20=alarm 21=1"
like "are asked for, and go into an overlay of their own" "$(ours)" "dtoverlay=ccb-panel,*do=23"
tells_time
killall ccbd
# named_keys: the events of the three keys, and of one that has no name.
named_keys() {
	keytest /dev/input/event* "$sim" play 25/300 0/400 21/300 0/400 22/300 0/400
}
is "they have their codes" "$(named_keys)" "+25=164 -25=164 +21=513 -21=513 +22 -22"
journey
is "a second run keeps them" "$(said 'has finished') $(named_keys)" "1 +25=164 -25=164 +21=513 -21=513 +22 -22"
reset

plug "keys that do not respond" 123 lc75853=toyota
journey -v printed=LC75853 -v no_clock=1
is "bring advice about DO" "$(said 'DO pin is connected to GPIO 23') $(ours | cut -d, -f1)" "1 dtoverlay=ccb-toyota"
like "and are offered again" "$(ask y q)" "*want to name the keys*"
reset

plug "a line whose last character the user has not counted" 123 lc75823=scott
journey -v printed=PT6523 -v hurry=1 -v no_clock=1 -v sceptical=1 -v miscount=1
like "does not pass the last check" "$(said 'has finished') $(cat /tmp/transcript)" \
	"0 *fills the whole main line*should read*want to map the other*"
reset

plug "an earlier map with a blank pin that is no longer wired" 123 lc75823=scott
journey -v printed=PT6523 -v pins=blank=24 -v hurry=1 -v no_clock=1 -v sceptical=1
save 'chips pt6523' 'pins 17 27 22 -1' lit 'panel ccb-panel'
rm /var/lib/ccb/*.answers
journey
like "is used without that pin" "$(ours)" "dtoverlay=ccb-panel,*blank=off"
tells_time
reset

plug "the first faceplate, set up after the second" 123 lc75823=scott
printf '%s\n' 'ccbctl-setup 1' 'chips pt6523' 'pins 5 6 13 -1 faceplate=2' lit 'panel ccb-hbuster' >/tmp/two.setup
mkdir -p /usr/local/share && mv /usr/share/ccb /usr/local/share
like "the second runs, and gets the path of an installed clock" "$(echo skip | ccbctl setup -o /tmp/two; ours)" \
	"* /usr/local/share/ccb/examples/ccb-clock*may change*dtoverlay=ccb-hbuster,*faceplate=2"
mv /usr/local/share/ccb /usr/share
save afresh
journey -v printed=PT6523 -v hurry=1 -v sceptical=1
tells_time
reset

plug "the quick route" 123 lc7574=sample
journey -v printed=LC7574 -v hurry=1 -v no_clock=1
echo 12:34 | tee /dev/ccbdisp[0-9]* >/dev/null
usleep 200000
like "gives a main line with its colon" "$(awk -v sim="$sim" -v glass="$glass" -v look=1 -f /user.awk)" "*colon*"
is "and no digit in the colon's place" "$(outlines)" "bc abdeg abcdg bcfg"
reset

plug "an LC75725 on a VFD with six grids, lit at random and with crossed wires" 213 lc75725=six-grids
journey -v printed=LC75725 -v no_clock=1
is "gets the next order of the wires" "$(said 'Try the next order')" 1
is "scans only those" "$(said 'has finished') $(cat "$sim/grids")" "1 6"
reset

plug "the lamps of an LC75808, whose outputs are not segment pins" 123 lc75808=kenwood-mp6090r
save 'chips lc75808' 'pins 17 27 22 23' lit
printf '%s\n' 'ccbctl-map 5' 'chip onnn,lc75808' 'digits 0' 'dark 1-480' keys-done >${saved%.*}.lc75808.answers
journey -v lamps=3=amber -v without_text=y
like "are found" "$(cat /tmp/status; grep gpios /var/lib/ccb/ccb-panel.dts)" "0*amber*<&display 2 0>*"
reads "and the first is on" "$sim/port_levels" 4
reset

plug "a dot-matrix VFD whose size is given with the pins" 123 lc75710=none
like "is asked for its size, also after undo" "$(ask LC75710 'digits=8 left_to_right' y 87654321 u q)" \
	"*display's size*As a last check*display's size*Stopped*"
reset

plug "parameters that the user has added to config.txt" 123 lc75823=scott
journey -v printed=PT6523 -v no_clock=1 -v pins=speed=100000
plain=dtoverlay=ccb-scott,cl=17,di=27,ce=22,do=off
sed -i '/^dtoverlay=ccb/s/$/,speed=50000,half_bias=off,sped=1,blank=17/' $boot/config.txt
echo dtparam=i2c_arm=on >>$boot/config.txt
journey -v no_clock=1
is "speed and half_bias survive a later run" "$(said 'has finished') $(ours)" "1 $plain,speed=50000,half_bias=off"
is "the others are named" "$(sed -n "s/.*will remove '\([^']*\)'.*/\1/p" /tmp/transcript | xargs)" "sped=1 blank=17"
is "a setting of the Pi stays" "$(grep -c i2c_arm $boot/config.txt)" 1
like "a mistyped last check" "$(ask y 1 y skip n)" "*should read*Does the display read*Stopped without*"
is "does not lose them" "$(ours)" "$plain,speed=50000,half_bias=off"
sed -i '/^dtoverlay=ccb/s/$/,blank=99/' $boot/config.txt
journey -v no_clock=1
is "an invalid value alone is removed" "$(said 'has finished') $(ours)" "1 $plain,speed=50000,half_bias=off"
save 'chips pt6523' 'pins 17 27 22 -1' lit
rmdir "$overlays"/*
journey -v no_clock=1
is "a new faceplate does not get them" "$(said 'will remove') $(ours)" "2 $plain"
reset
journey -v printed=PT6523 -v hurry=1 -v no_clock=1 -v sceptical=1
sed -i '/^dtoverlay=ccb/s/$/,speed=50000/' $boot/config.txt
journey -v hurry=1 -v no_clock=1
is "a mapped display keeps them too" "$(said 'has finished') $(ours)" "1 dtoverlay=ccb-panel,speed=50000"
reset

plug "half_bias on a chip that has no such setting" 123 lc75808=kenwood-mp6090r
journey -v printed=LC75808 -v no_clock=1
sed -i '/^dtoverlay=ccb/s/$/,half_bias/' $boot/config.txt
journey -v no_clock=1
is "is removed" "$(said "will remove 'half_bias'") $(said 'has finished') $(ours | grep -c half_bias)" "1 1 0"
reset

plug "options" 123 lc75823=scott
journey -v printed=PT6523 -v pins='BLANK=GPIO24 idle-high=off Speed=100000'
like "are spelt as config.txt needs them" "$(ours)" "dtoverlay=ccb-scott,*,blank=24,idle_high=off,speed=100000"
tells_time
reset
like "a pin that an option uses again is noticed" \
	"$(ask LC75853 blank=GPIO23 'do=24 blank=on' 'blank=5 reset=5' chip=lc75874 cl=off q | grep '^Not ')" \
	"*cannot share*cannot share*each need a GPIO*Leave out 'chip=lc75874'*'off' is not a GPIO*"
lacks "and is not saved" pins cat $saved
like "one that a known panel lacks is named" "$(ask reset=25 y q)" "*Skipping the overlay ccb-toyota*reset=25*"
save 'chips pt6523' 'pins 17 27 22 -1 blank=gpio24' lit
ask q >/dev/null
is "saved by an earlier release, they are corrected" "$(tail -n 2 $saved | xargs)" "pins 17 27 22 -1 blank=24 lit"
save 'chips lc75853' 'pins 17 27 22 24 blank=on' lit
like "or asked for again" "$(ask q)" "*ask for the pins again*cannot share*Is it wired*"
reset

context="pins: "
echo gpio=22=op,dh >>$boot/config.txt
like "one that config.txt uses is named first, and is not proposed" "$(ask PT6523 '' q; cat $saved)" \
	"GPIO 22, the usual pin for CE*gpio=*What is printed*CE *GPIO 5,*pins 17 27 5 -1"
like "it has to be confirmed" "$(ask u '17 27 22' '' '17 27 22' y q; cat $saved)" \
	"*Warning: GPIO 22*anyway?*Is it wired*anyway?*pins 17 27 22 -1"
reset
like "so do reserved ones" "$(ask LC75853 '14 15 0 1' q)" \
	"*Warning: GPIO 14*Warning: GPIO 15*Warning: GPIO 0*Warning: GPIO 1 *anyway?*Stopped*"
lacks "which are not saved without that" pins cat $saved
reset

context="markings: "
like "an unsupported chip is not taken for a typo" "$(ask LC75884W LC75852E q | xargs -0 echo | tr '\n' ' ')" \
	"*'LC75884W' is not supported*'LC75852E' is not supported*"
like "a clone is taken" "$(ask CS1685 q; cat $saved)" "*chips lc75823"
reset

plug "a dark display" 123
save 'chips pt6523' 'pins 17 27 22 -1' dark dark dark dark dark dark
# levels: of the GPIOs that setup drives for measuring, in the order 17, 22, 27.
levels() {
	sed -n 's/.*ccbctl-setup.* out \(hi\|lo\).*/\1/p' /sys/kernel/debug/gpio | xargs
}
begin 'Only GPIO 17' '?'
is "CL is driven high for measuring" "$(levels)" "hi lo lo"
echo >&7
reaches 'Only GPIO 27'
is "then DI" "$(levels)" "lo lo hi"
echo >&7
reaches 'Only GPIO 22'
is "then CE" "$(levels)" "lo hi lo"
echo >&7
reaches 'Try again'
silent "and then none" levels
end
reads "DO has never been driven" $sims/sim/do_driven 0
save 'chips pt6523' 'pins 5 6 13 -1 faceplate=2' dark dark dark dark dark dark
ask '' '' '' y q >/dev/null
is "another try keeps the pins" "$(tail -n 1 $saved)" "pins 5 6 13 -1 faceplate=2"
like "after undo, the proposed pins are shown, and the faceplate stays the second" \
	"$(ask u ce=x '' q; cat $saved)" "*Not accepted*GPIO 17, which*faceplate 2*pins 17 27 22 -1 faceplate=2"
reset

plug "before the first question" 123 lc75823=scott
echo 87.9 >/dev/ccbdisp0
refuses "a plain file that hides the text line" "*/dev/ccbdisp0*rm *"
rm /dev/ccbdisp0
mount --bind $boot $boot && mount -o remount,bind,ro $boot
refuses "a read-only boot partition" "*$boot*ead-only*"
umount $boot
echo 'overlayroot=tmpfs console=tty1' >/tmp/cmdline
mount --bind /tmp/cmdline /proc/cmdline
refuses "a root file system that forgets changes" "*read-only overlay*raspi-config*"
umount /proc/cmdline
begin 'Is it wired' LC75823
refuses "a second setup" "another 'ccbctl setup' is running*"
is "which leaves the first one's answers alone" "$(tail -n 1 $saved)" "chips lc75823"
end
reset

plug "SIGKILL" 123 lc75823=scott
journey -v printed=PT6523
killall ccbd
begin 'Is the whole display' n PT6523 speed=50000
kill -9 $setup
end
is "leaves the test overlay behind" "$(cd $overlays && echo *)" "ccb-1-now ccb-1-try"
like "the next run says that it cleans up" "$(ask q)" "Removing the test overlay*"
is "and removes it" "$(cd $overlays && echo *)" ccb-1-now
like "the old faceplate works again" "$(ccbctl list)" "*/dev/ccbdisp*main*"
reset

exit $failures
