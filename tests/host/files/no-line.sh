# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest without a bus: where the doctor says that the first line goes.

. /check.sh

mkdir -p /boot/firmware
: >/boot/firmware/config.txt
exits 1 like "the first line" "$(ccbctl doctor)" "*to /boot/firmware/config.txt, and reboot:*"
echo '# See /etc/default/raspi-firmware-custom' >/boot/firmware/config.txt
exits 1 like "on Debian" "$(ccbctl doctor)" "*to /etc/default/raspi-firmware-custom,*run 'update-initramfs -u', and reboot:*"
exits 1 like "a report without a bus" "$(ccbctl doctor --report)" "System*no CCB bus.*PROBLEM  No overlay*none"

exit $failures
