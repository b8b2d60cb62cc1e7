# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: the report with onnn,frames in the overlay, and then without the drivers.

. /check.sh

report() {
	{ ccbctl doctor --report 2>&1; echo "status $?"; } | tee /tmp/report | tr -s '\n ' ' '
}

is "the frame layout after a reboot" "$(report | grep -o 'custom;.* Findings')" \
	"custom; the overlay has onnn,frames frame layout $(cut -d'"' -f2- /detected | tr -d '",;') Findings"

# The lamps keep the module in use.
echo lamps >/sys/bus/platform/drivers/leds-gpio/unbind
rmmod ccb-display
like "chips without a driver" "$(report)" "*onnn,lc7573 driver no blank * the defaults Findings*not loaded*status 1 "
rmmod ccb-gpio
rm -r /lib/modules
like "buses without a driver" "$(report)" \
	"*Bus vfd_bus driver no cl line 17 *onnn,lc7573 driver no; *not built for this kernel*status 1 "
like "the settings of a chip without a device" "$(report)" \
	"*lc75854 driver no; * lamps 2 settings onnn,half-bias onnn,keys = 25 *status 1 "
suffix=$(uname -r | sed 's/^[0-9.]*.//')
lacks "the suffix of the kernel's release is left out" "$suffix" cat /tmp/report

exit $failures
