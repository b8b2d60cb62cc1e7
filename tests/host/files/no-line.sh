# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest without a bus: where the doctor says that the first line goes, and what a bug
# report says after a setup that has not finished.

. /check.sh

mkdir -p /boot/firmware
: >/boot/firmware/config.txt
exits 1 like "the first line" "$(ccbctl doctor)" "*to /boot/firmware/config.txt, and reboot:*"
echo '# See /etc/default/raspi-firmware-custom' >/boot/firmware/config.txt
exits 1 like "on Debian" "$(ccbctl doctor)" "*to /etc/default/raspi-firmware-custom,*run 'update-initramfs -u', and reboot:*"
exits 1 like "a report without a bus" "$(ccbctl doctor --report)" "System*no CCB bus.*PROBLEM  No overlay*none"
echo dtoverlay=ccb >/boot/firmware/config.txt
exits 1 like "advice about missing overlays fits both ways of installing" "$(ccbctl doctor)" \
	"*come with ccbctl are missing*'make install'*package ccb-tools*"

mkdir -p /var/lib/ccb
saved=/var/lib/ccb/ccb-panel.dts
cat >$saved.setup <<END
ccbctl-setup 1
# lit secret-comment
chips lc7573 lc75854
pins 17 27 22 -1 blank=24 idle_high secret-option
dark
lit
not ccb-secret
panel ccb-secret
tube 12 left
chip 1 looks 0312
chip 2 bias 1/2
chip 2 keys 25
chip 2 lamps low
chip 2 lamp 1 secret-lamp
chip 2 lamp 2 lit
END
printf '%s\r\n' 'ccbctl-map 5' 'chip onnn,lc7573' 'frames D1-D19 DM9-DM0 !T0 0;D20-D38 0*11 1' \
	'frames secret' 'icon 3 secret-icon' 'dark 4-9' 'digits 2 secret-line' >$saved.lc7573.answers
echo 'chips lc75874' >$saved.setup.1
report=$(ccbctl doctor --report; echo "status $?")
exits 1 like "a report after an unfinished setup" "$report" "*no CCB bus.*saved answers*status 1"
is "has the answers about the hardware" \
	"$(echo "$report" | sed -n '/saved answers/,/^$/s/^  //p' | tr '\n' '|')" \
	"chip onnn,lc7573|frames D1-D19 DM9-DM0 !T0 0;D20-D38 0*11 1|chips lc7573 lc75854|\
pins 17 27 22 -1 blank=24 idle_high|dark|lit|tube 12 left|chip 1 looks 0312|chip 2 bias 1/2|\
chip 2 keys 25|chip 2 lamps low|"
lacks "and no personal text" secret echo "$report"
chmod 600 $saved.setup
exits 1 like "unreadable answers" "$(poke as 1000 1000 44 ccbctl doctor --report)" \
	"*chip onnn,lc7573*A file of answers cannot be read.*"

exit $failures
