# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, which runs dtoverlay=ccb: the doctor checks config.txt and compares it with that bus.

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
	"'ce' pin is GPIO 22*pin 15*'cl' pin is GPIO 17, which is pin 11 of*GPIO 27*pin 13*as config.txt asks*in order" 0
finds "under this model's heading" '[pi5]\ndtoverlay=ccb,cl=5\n[pi3]\ndtoverlay=ccb\n' "in order" 0
for name in LC75853 lc75853n LC75853NE; do
	finds "chip=$name" "dtoverlay=ccb,chip=$name\n" "the firmware cannot read. Write chip=lc75853 instead."
done
finds "a clone" 'dtoverlay=ccb,chip=ld5203\n' "Write chip=lc75823 instead."
finds "a slip" 'dtoverlay=ccb,chip=lc78574\n' "Did you mean lc7574 or lc75874?"
finds "unknown parameters" 'dtoverlay=ccb,clk=5,din=6\n' "'clk=5'*no parameter 'clk'. Did you mean cl?*'din=6'*mean di?"
finds "one on a dtparam line" 'dtoverlay=ccb\ndtparam=sped=9000\n' "Did you mean speed?"
finds "one that is like none" 'dtoverlay=ccb,latch=5\n' "Use cl, di, ce,"
finds "no number" 'dtoverlay=ccb,cl=GPIO5\n' "the firmware cannot read. Write cl=5 instead."
finds "other pins" 'dtoverlay=ccb,cl=5,do\n' "reboot is due*cl-gpios is GPIO 17 now, and will be GPIO 5*do-gpios"
finds "another chip" 'dtoverlay=ccb,chip=lc75854\n' "reboot is due*onnn,lc75854 will be added*onnn,lc75874 will be removed"
finds "a panel" 'dtoverlay=ccb-pajero\n' "reboot is due*the segment map will be added"
finds "a second faceplate" 'dtoverlay=ccb\ndtoverlay=ccb,faceplate=2\n' "a bus called ccb-2, but that bus is not running"
finds "no line" '#dtoverlay=ccb\n' "a reboot will remove that bus"
finds "no file" 'dtoverlay=ccb-toyoda\n' "ccb-toyoda.dtbo is missing. Did you mean ccb-toyota?"
finds "another model's line" '[pi4]\ndtoverlay=ccb\n' "under the filter ?pi4?, so this Raspberry Pi 3 Model B skips it"
for heading in board-type=0x17 cm0 tryboot; do
	finds "under $heading" "[$heading]\n[gpio4=1]\ndtoverlay=ccb\n" "under the filter ?$heading?, so this"
done
for heading in board-type=0x8 board-type=8 gpio4=1 EDID=DEL-U2422 0x12345678 HDMI:0 'boot_count<9'; do
	finds "under $heading" "[$heading]\ndtoverlay=ccb\n" "in order" 0
done
finds "a misspelt heading" 'dtoverlay=ccb\n[pi 4]\ndtoverlay=ccb-sony\n' "Line 3*No Pi is known as ?pi 4?"
moved="reboot is due*cl-gpios is GPIO 17 now, and will be GPIO 5"
finds "a parameter for this model" 'dtoverlay=ccb\n[pi3]\ndtparam=cl=5\n[all]\n' "$moved"
finds "one for another" 'dtoverlay=ccb\n[pi4]\ndtparam=cl=5\n[all]\n' "in order" 0
finds "one behind a skipped line" 'dtoverlay=ccb\n[pi4]\ndtoverlay=dwc2\n[all]\ndtparam=cl=5\n' "$moved"
finds "one before its line" 'dtparam=cl=5\ndtoverlay=ccb\n' "Line 1*'cl=5', which does nothing"
finds "one behind another overlay" 'dtoverlay=ccb\ndtoverlay=dwc2\ndtparam=cl=5\n' "Line 3*passed to the overlay dwc2"
finds "one behind the scope's end" 'dtoverlay=ccb\ndtoverlay=\ndtparam=cl=5\n' "Line 3*does nothing"
for name in ccb_toyota toyota cbb-toyota ccbtoyota; do
	finds "dtoverlay=$name" "dtoverlay=ccb\ndtoverlay=$name\n" "$name.dtbo is missing. Did you mean ccb-toyota?"
done
finds "dtoverlay=cbb" 'dtoverlay=cbb,chip=lc75874\n' "cbb.dtbo is missing. Did you mean ccb[?]"
finds "the Pi's own overlays are not ours to miss" \
	'dtoverlay=ccb\ndtoverlay=cma\ndtoverlay=sdio\ndtoverlay=dwc2\ndtoverlay=vc4-kms-v3d\n' "in order" 0
finds "a chip that is like none" 'dtoverlay=ccb,chip=foo\n' "Use lc7573, lc7574, *sc75823 or none."
finds "a fifth faceplate" 'dtoverlay=ccb,faceplate=5\n' "Use 1, 2, 3 or 4."
finds "no such GPIO" 'dtoverlay=ccb,cl=99\n' "'cl=99'*the header has GPIO 0 to 27*Correct these mistakes before"
finds "the first GPIO that no Pi can use" 'dtoverlay=ccb,cl=54\n' "PROBLEM*54*has*GPIO 0 to 27"
finds "the last GPIO of a Compute Module" 'dtoverlay=ccb,cl=53\n' "A reboot is due"
for value in off no ''; do
	finds "cl=$value" "dtoverlay=ccb,cl=$value\n" "has 'cl=$value'*has to be a GPIO number"
	exits 1 is "a reboot onto GPIO 0 is not advised" "$(ccbctl doctor | grep -c 'reboot is due')" 0
done
finds "one GPIO twice" 'dtoverlay=ccb,cl=27\n' "GPIO 27 is given to both 'cl' and 'di'"
finds "a chip's pin on the bus's" 'dtoverlay=ccb,blank=22\n' "GPIO 22 is given to both 'blank' and 'ce'"
finds "no such duty" 'dtoverlay=ccb,chip=lc75847,duty=7\n' "'duty=7'*has to be 3 or 4"
finds "a duty for a chip with one" 'dtoverlay=ccb,duty=3\n' "The lc75874 has a fixed duty"
finds "other numbers" 'dtoverlay=ccb,speed=50,keys=21\n' "'speed=50'*1000 or more*'keys=21'*20, 25 or 30"
finds "numbers at their limits" 'dtoverlay=ccb,chip=lc75710,digits=16,speed=1000,cl=0\n' "A reboot is due"
finds "a line that is cut" "dtoverlay=ccb$(printf ',cl=17%.0s' $(seq 15))\n" "reads only 98 characters"
finds "a line that an update drops" '# DO NOT EDIT\ninclude userconfig.txt\ndtoverlay=ccb\n' \
	"Move that line to $boot/userconfig.txt"
finds "another folder" 'overlay_prefix=ov/\ndtoverlay=ccb\n' "ov/ccb.dtbo is missing. Run 'ccbctl overlays install'"
ccbctl overlays install
finds "the advised command fixes that" 'overlay_prefix=ov/\ndtoverlay=ccb\n' "in order" 0

# warns NAME LINES PATTERN: the doctor has this one warning about the running pins, and no problem.
warns() {
	finds "$1" "$2\ndtoverlay=ccb\n" "warning $3*in order" 0
	is "$1: one warning" "$(ccbctl doctor | grep -c ^warning)" 1
}

warns "an amplifier's mute pin" 'dtoverlay=amplifier' \
	"GPIO 22, the faceplate's 'ce' pin, is used by the overlay amplifier in config.txt. Two devices"
warns "the same, moved by a parameter" 'dtoverlay=amplifier,mute=17' "GPIO 17*overlay amplifier"
warns "the Codec Zero's button" 'dtoverlay=rpi-codeczero' "GPIO 27*overlay rpi-codeczero"
warns "a gpio= line" 'gpio=17=op,dh' "GPIO 17*'cl' pin, is set by the line 'gpio=17=op,dh' in config.txt"
printf 'dtoverlay=ccb\ngpio=4-16=op\n[pi4]\ndtoverlay=amplifier\n' >$boot/config.txt
lacks "other pins and other models are no reason to warn" warning ccbctl doctor
finds "reserved pins" 'dtoverlay=ccb,cl=0,di=2\n' "warning GPIO 0*'cl'*EEPROM*warning GPIO 2*pull-up*reboot is due"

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
finds "an overlay that an update drops" 'dtoverlay=ccb\n' "A kernel update may lose"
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
