# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: the bus ccb from config.txt, and ccb-now, with which setup has replaced it.

. /check.sh

echo ccb 2>/dev/null >$bus_driver/unbind
echo ccb-now 2>/dev/null >$bus_driver/bind
lacks "while the old bus is unbound, there is no problem" PROBLEM ccbctl doctor

rmmod ccb-gpio
modprobe ccb-gpio
is "a reload gives the pins to the old bus" "$(cd $bus_driver && echo ccb*)" ccb
exits 1 is "once the old bus has the pins, the only finding is a reboot" \
	"$(ccbctl doctor | grep '^[^ ]')" \
	"PROBLEM  A reboot is due. Setup has replaced the bus ccb with ccb-now."

exit $failures
