# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: the report after detect, and the report on a system that is full of personal text.

. /check.sh

# report [COMMAND...]: the report and its exit status, on one line. COMMAND runs ccbctl.
report() {
	{ "$@" ccbctl doctor --report 2>&1; echo "status $?"; } | tee /tmp/report | tr -s '\n ' ' '
}

use vfd
context=
echo 'PRETTY_NAME="Test OS 13"' >/etc/os-release
text=$(report)
like "the system" "$text" \
	"System ccbctl $(ccbctl --version | cut -d' ' -f2) kernel [1-9]*[0-9] $(uname -m) model Raspberry Pi* OS Test OS 13 *"
like "a bus with the default clock rate" "$text" \
	"*Bus lcd_bus driver yes cl line 17 *di line 27 *ce line 22 *do line 23 * 250000 Hz clock idles high *"
like "a bus without DO" "$text" "*Bus vfd_bus * do none clock rate at most 10000000 Hz clock idles low *"
like "a chip with keys" "$text" "*onnn,lc75854 driver yes * icons 0 keys yes layout source confirmed*"
like "a chip with an icon" "$text" \
	"*onnn,lc7573 driver yes * text lines 1 $dev has 2 digits icons 1 keys no layout source provisional*"
like "a chip's settings" "$text" \
	"*lc75854 driver yes blank line 24 * lcd reset none lamps 2 settings onnn,half-bias onnn,keys = 25 onnn,ports = 4 bias in use 1/2 text*"
like "a chip without settings" "$text" "*lc7573 driver yes blank none reset none lamps 0 settings the defaults text*"
like "a dot-matrix VFD" "$text" \
	"*lc75710 driver yes blank none reset line 24 * settings onnn,digits = 1 onnn,left-to-right text lines 1 /dev/ccbdisp? has 1 digit icons * frame layout none, because *Bus lcd_bus*"
like "the note about a VFD with one digit" "$text" "*set up for 1 digit, with grid 1 on the left*"
like "the findings, and then the driver's warning" "$text" \
	"*Findings*in order*of the drivers ccb-display $name: *provisional*status 0 "

mkfifo /tmp/answers
# shellcheck disable=SC2094 # a pipe
ccbctl detect "$name" </tmp/answers | awk -v sim="$sim" -v glass=/glass -f /user.awk >/tmp/answers
sed -n 's/^  onnn,frames = /detected: &/p' /tmp/transcript
frames=$(sed -n 's/^  onnn,frames = //p' /tmp/transcript | tr -d '",;')
is "the frame layout that detect has found" "$(report | grep -o 'custom;.* Findings')" \
	"custom; the overlay has no onnn,frames frame layout $frames Findings"

# Map saves the frame layout with the same code as setup.
echo quit | ccbctl map "$name" -o /tmp/panel.dts >/dev/null
mkdir -p /var/lib/ccb
mv /tmp/panel.dts*answers /var/lib/ccb/ccb-two.dts.lc7573.answers
is "the saved frame layout" "$(report | grep -o 'chip onnn,lc7573 frames .* Findings' | tr -s '; ' ' ')" \
	"chip onnn,lc7573 frames $frames Findings"

# Each personal text has the word "secret", or the serial number 12345678.
hostname secret-host
export USER=secret-user HOME=/home/secret-user
put "$dev" secret-song
# tmpfs logs the unknown option as an error of the kernel's own. A write to /dev/kmsg would not do.
mount -t tmpfs -o secret-ccb-option none /root 2>/dev/null
like "the kernel has logged an unrelated error" "$(dmesg -r | grep secret)" "<3>*secret-ccb-option*"
mkdir -p /etc/ccb /etc/default /boot/firmware/overlays
printf '[mpd]\nport = secret-password@http://secret.example/\n' >/etc/ccb/ccbd.conf
exits '[12]' like "a problem that is left out still sets the exit status" "$(report)" \
	"*PROBLEM The checks of ccbd and other programs have found 1 problem.*status 1 "

cp /ccb.dtbo /boot/firmware/overlays
echo 'gpio=22=op ; secret-remark' >/boot/firmware/secret-file.txt
echo 'dtoverlay=ccb-secret-overlay' >/etc/default/raspi-firmware-custom
cat >/boot/firmware/config.txt <<END
# See /etc/default/raspi-firmware-custom
include secret-file.txt
[0x12345678]
dtoverlay=ccb # secret-comment
[all]
dtoverlay=ccb,cl=17 ; secret-note
[serial=0x12345678]
dtoverlay=ccb
END
# This shell and another program both have the display open. Nothing ever arrives on descriptor 9.
printf '#!/bin/sh\nread -r _ <&9\n' >/tmp/secret-program && chmod +x /tmp/secret-program
exec 8>"$dev"
/tmp/secret-program &
writer=$!
exits '[12]' like "the plain doctor prints personal text" "$(ccbctl doctor)" \
	"*secret-note*12345678*secret-remark*secret-file*secret-overlay*secret-password*secret.example*secret-program*"
exits '[12]' like "the report says that there are problems" "$(report)" \
	"*lines in config.txt have found 2 problems*GPIO 22*a line of config.txt*programs have found 2*status 1 "
lacks "but has no personal text" 'secret|12345678' cat /tmp/report
kill $writer
exec 8>&-

echo 1 >/proc/sys/kernel/dmesg_restrict
chmod 600 /boot/firmware/secret-file.txt /etc/ccb/ccbd.conf
like "without root" "$(report poke as 1000 1000 44)" \
	"*as root no*custom*config.txt cannot be checked*log cannot be read. Run 'sudo *status 1 "
lacks "the unreadable file is not named" secret cat /tmp/report
exits 1 like "advice about permissions fits both ways of installing" "$(poke as 1000 1000 1000 ccbctl doctor)" \
	"*no permission*udev rules*'sudo make install'*package ccb-tools*"

finish
