# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: three buses that each have one pin twice, and one that is right.

. /check.sh

pinctrl=$(echo /sys/kernel/debug/pinctrl/*gpio*)

# states PIN...: the function and the level of each, such as "gpio_out:lo".
states() {
	for pin; do
		sed -n "s/^pin $pin .* function \([a-z_]*\) in \([a-z]*\).*/\1:\2/p" "$pinctrl/pins"
	done | xargs
}

for slip in ccb:27 ccb-2:23 ccb-3:20; do
	bus=${slip%:*} context="${slip%:*}: "
	is "the probe names the pin" "$(logged "$bus: .*GPIO ${slip#*:} is given to two signals")" 1
	echo "$bus" 2>/dev/null >$bus_driver/unbind
	is "and fails again" "$(poke write $bus_driver/bind "$bus")" EINVAL
done

context=
is "only the older overlay needs a reboot" "$(logged 'ccb-3: .*reboot') $(logged 'two signals.*reboot')" "2 2"
lacks "today's overlays have muxed none of their pins" ': ccb(-2)? ' cat "$pinctrl/pinmux-pins"
like "the older overlay's groups are kept" "$(cat "$pinctrl/pinmux-pins")" \
	"*pin 20 (gpio20): ccb-3 * group gpio20*"
like "the right one has claimed its pins" "$(cat "$pinctrl/pinmux-pins")" \
	"*pin 7 (gpio7): ccb-4 *pin 10 (gpio10): ccb-4 *"

exits 1 is "the doctor names the signals" "$(ccbctl doctor | grep 'PROBLEM.*GPIO' | sort)" \
	"$(printf "PROBLEM  GPIO %s is given to both '%s' and '%s'.\n" 20 cl di 23 blank "do" 27 cl di)"

like "a running bus drives CL, DI, CE and the blank pin" "$(states 7 8 9 10)" \
	"gpio_out:hi gpio_out:?? gpio_out:lo gpio_out:hi"
echo ccb-4 >$bus_driver/unbind
like "an unbound bus drives only the blank pin, which is asserted" "$(states 7 8 9 10)" \
	"gpio_in:?? gpio_in:?? gpio_in:?? gpio_out:lo"

rmmod ccb-display ccb-keys ccb-gpio ccb
read_pinctrl_files() {
	cat /sys/kernel/debug/pinctrl/pinctrl-* "$pinctrl/pinmux-pins" >/dev/null
}
silent "pinctrl's files can still be read" read_pinctrl_files
exit $failures
