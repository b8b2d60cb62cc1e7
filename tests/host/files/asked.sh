# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, which runs dtoverlay=ccb: the doctor holds config.txt against that.

. /check.sh

boot=/boot/firmware
mkdir -p $boot
cp -r /usr/share/ccb/overlays $boot

# finds NAME CONFIG_TXT PATTERN
finds() {
	# shellcheck disable=SC2059 # a format is meant
	printf "$2" >$boot/config.txt
	like "$1" "$(ccbctl doctor | tr -s '\n ' ' '; ccbctl doctor >/dev/null; echo "status $?")" "*$3*status ${4:-1}"
}

finds "all is well" 'dtoverlay=ccb,chip=lc75874,cl=17\ndtparam=spi=off,audio=on\n' \
	"CL is GPIO 17, which is pin 11 of*GPIO 27*pin 13*GPIO 22*pin 15*as config.txt asks*in order" 0
finds "under this model's heading" '[pi5]\ndtoverlay=ccb,cl=5\n[pi3]\ndtoverlay=ccb\n' "in order" 0
for name in LC75853 lc75853n LC75853NE; do
	finds "chip=$name" "dtoverlay=ccb,chip=$name\n" "has no such value. Write chip=lc75853."
done
finds "a clone" 'dtoverlay=ccb,chip=ld5203\n' "Write chip=lc75823."
finds "a slip" 'dtoverlay=ccb,chip=lc78574\n' "Did you mean lc7574 or lc75874?"
finds "unknown parameters" 'dtoverlay=ccb,clk=5,din=6\n' "'clk=5'*unknown. Did you mean cl?*'din=6'*mean di?"
finds "one on a dtparam line" 'dtoverlay=ccb\ndtparam=sped=9000\n' "Did you mean speed?"
finds "one that is like none" 'dtoverlay=ccb,latch=5\n' "It takes cl, di, ce,"
finds "no number" 'dtoverlay=ccb,cl=GPIO5\n' "takes a plain number. Write cl=5."
finds "other pins" 'dtoverlay=ccb,cl=5,do\n' "reboot is due*cl-gpios is GPIO 5 there, and GPIO 17 now*do-gpios"
finds "another chip" 'dtoverlay=ccb,chip=lc75854\n' "reboot is due*onnn,lc75854 is new*onnn,lc75874 is gone"
finds "a panel" 'dtoverlay=ccb-pajero\n' "reboot is due*the panel map is new"
finds "a second faceplate" 'dtoverlay=ccb\ndtoverlay=ccb,faceplate=2\n' "a bus called ccb-2, and there is none"
finds "no line" '#dtoverlay=ccb\n' "a reboot would end it"
finds "no file" 'dtoverlay=ccb-toyoda\n' "ccb-toyoda.dtbo is missing. Did you mean ccb-toyota?"
finds "another model's line" '[pi4]\ndtoverlay=ccb\n' "under ?pi4?, which this Raspberry Pi 3 Model B does not"
for heading in board-type=0x17 cm0 tryboot; do
	finds "under $heading" "[$heading]\n[gpio4=1]\ndtoverlay=ccb\n" "under ?$heading?, which this"
done
for heading in board-type=0x8 board-type=8 gpio4=1 EDID=DEL-U2422 0x12345678 HDMI:0 'boot_count<9'; do
	finds "under $heading" "[$heading]\ndtoverlay=ccb\n" "in order" 0
done
finds "a misspelt heading" 'dtoverlay=ccb\n[pi 4]\ndtoverlay=ccb-sony\n' "Line 3*No Pi is known as ?pi 4?"
moved="reboot is due*cl-gpios is GPIO 5 there"
finds "a parameter for this model" 'dtoverlay=ccb\n[pi3]\ndtparam=cl=5\n[all]\n' "$moved"
finds "one for another" 'dtoverlay=ccb\n[pi4]\ndtparam=cl=5\n[all]\n' "in order" 0
finds "one behind a skipped line" 'dtoverlay=ccb\n[pi4]\ndtoverlay=dwc2\n[all]\ndtparam=cl=5\n' "$moved"
finds "one before its line" 'dtparam=cl=5\ndtoverlay=ccb\n' "Line 1*'cl=5', which does nothing"
finds "one behind another overlay" 'dtoverlay=ccb\ndtoverlay=dwc2\ndtparam=cl=5\n' "Line 3*It goes to dwc2"
finds "one behind the scope's end" 'dtoverlay=ccb\ndtoverlay=\ndtparam=cl=5\n' "Line 3*does nothing"
for name in ccb_toyota toyota cbb-toyota ccbtoyota; do
	finds "dtoverlay=$name" "dtoverlay=ccb\ndtoverlay=$name\n" "$name.dtbo is missing. Did you mean ccb-toyota?"
done
finds "dtoverlay=cbb" 'dtoverlay=cbb,chip=lc75874\n' "cbb.dtbo is missing. Did you mean ccb[?]"
finds "the Pi's own overlays are not ours to miss" \
	'dtoverlay=ccb\ndtoverlay=cma\ndtoverlay=sdio\ndtoverlay=dwc2\ndtoverlay=vc4-kms-v3d\n' "in order" 0
finds "a chip that is like none" 'dtoverlay=ccb,chip=foo\n' "It can be lc7573, lc7574, *sc75823 or none."
finds "a fifth faceplate" 'dtoverlay=ccb,faceplate=5\n' "It can be 1, 2, 3 or 4."
finds "no such GPIO" 'dtoverlay=ccb,cl=99\n' "cl=99, but the header has GPIO 0 to 27*Correct that before"
finds "one GPIO twice" 'dtoverlay=ccb,cl=27\n' "GPIO 27 as both 'cl' and 'di'"
finds "a chip's pin on the bus's" 'dtoverlay=ccb,blank=22\n' "GPIO 22 as both 'ce' and 'blank'"
finds "no such duty" 'dtoverlay=ccb,chip=lc75847,duty=7\n' "duty=7, but that has to be 3 or 4"
finds "a duty for a chip with one" 'dtoverlay=ccb,duty=3\n' "the lc75874 has no choice"
finds "other numbers" 'dtoverlay=ccb,speed=50,keys=21\n' "speed=50, but*keys=21, but"
finds "numbers at their limits" 'dtoverlay=ccb,chip=lc75710,digits=16,speed=1000,cl=0\n' "A reboot is due"
finds "a line that is cut" "dtoverlay=ccb$(printf ',cl=17%.0s' $(seq 15))\n" "cut off after 98"
finds "a line that an update drops" '# DO NOT EDIT\ninclude userconfig.txt\ndtoverlay=ccb\n' \
	"Put that into $boot/userconfig.txt"
finds "another folder" 'overlay_prefix=ov/\ndtoverlay=ccb\n' "ov/ccb.dtbo is missing. Run 'ccbctl overlays install'"
ccbctl overlays install
finds "the advised command fixes that" 'overlay_prefix=ov/\ndtoverlay=ccb\n' "in order" 0

# debian NAME CUSTOM CONFIG_TXT PATTERN [STATUS]
debian() {
	mkdir -p /etc/default
	printf %b "$2" >/etc/default/raspi-firmware-custom
	finds "Debian: $1" "# See /etc/default/raspi-firmware-custom\n$3" "$4" "${5:-1}"
}

line='dtoverlay=ccb\n'
debian "the same lines" "${line}dtparam=cl=17,audio=on\n" 'dtoverlay=ccb,cl=17\n' "in order" 0
debian "a line that is yet to be copied" "$line" '' "custom has dtoverlay=ccb *run 'update-initramfs -u', and"
debian "other pins" 'dtoverlay=ccb,cl=4\n' "$line" "config.txt has dtoverlay=ccb only*has dtoverlay=ccb,cl=4"
debian "a further line" "${line}dtoverlay=ccb-sony\n" "$line" "custom has dtoverlay=ccb-sony"
debian "one of two lines" "$line" "${line}dtoverlay=ccb,cl=17\n" "only config.txt has dtoverlay=ccb,cl=17"

mkdir /etc/flash-kernel
finds "an overlay that an update drops" 'dtoverlay=ccb\n' "a kernel update may lose"
exits 1 like "a user is told to use sudo" "$(poke as 1000 44 101 ccbctl doctor)" "*Run 'sudo cp *"
printf 'dtoverlay=ccb\ndtoverlay=ccb\n' >$boot/config.txt
exits 1 is "once for two lines" "$(ccbctl doctor | grep -c "Run 'cp")" 1
exits 1 silent "its commands run" sh -c "$(ccbctl doctor | sed -n "s/.*Run '\(mkdir .*\|cp .*\)'\.$/\1/p")"
finds "and the commands work" 'dtoverlay=ccb\n' "in order" 0
mkdir -p $boot/current/overlays && touch $boot/current/overlays/README $boot/overlays/ccb-my.dtbo
finds "an overlay that the prefix hides" 'os_prefix=current/\ndtoverlay=ccb-my\n' \
	"cp $boot/overlays/ccb-my.dtbo $boot/current/overlays/ccb-my.dtbo"

for name in LC75874 lc75874e CCB0-0-45; do
	like "show $name" "$(ccbctl show $name 2>&1)" "ccb0-0-45*"
done

exit $failures
