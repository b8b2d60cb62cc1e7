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

# damaged_module TEXT OFFSET: load ccb-gpio with "secret" OFFSET bytes after the string TEXT.
damaged_module() {
	local position

	cp "$(find /lib/modules -name ccb-gpio.ko)" /tmp/damaged.ko
	position=$(strings -t d /tmp/damaged.ko | awk -v text="$1" '$2 ~ text { print $1; exit }')
	printf secret | dd of=/tmp/damaged.ko bs=1 seek=$((position + $2)) conv=notrunc 2>/dev/null
	insmod /tmp/damaged.ko 2>/dev/null
}

# A symbol's checksum is in the 8 bytes before its name.
damaged_module '^module_layout$' -8
damaged_module ^vermagic= 36
rmmod ccb-keys
insmod "$(find /lib/modules -name ccb-display.ko)" 2>/dev/null
like "the loader has logged personal text" "$(dmesg)" "*ccb_gpio: version magic *secret*"
like "the loader's errors" "$(report)" \
	"*of the drivers *ccb_gpio: disagrees about version of symbol *ccb_display: Unknown symbol *status 1 "
lacks "but not the one that quotes the kernel's release" secret cat /tmp/report

rm -r /lib/modules
like "buses without a driver" "$(report)" \
	"*Bus vfd_bus driver no cl line 17 *onnn,lc7573 driver no; *not built for this kernel*status 1 "
like "the settings of a chip without a device" "$(report)" \
	"*lc75854 driver no; * lamps 2 settings onnn,half-bias onnn,keys = 25 *status 1 "
suffix=$(uname -r | sed 's/^[0-9.]*.//')
lacks "the suffix of the kernel's release is left out" "$suffix" cat /tmp/report

exit $failures
