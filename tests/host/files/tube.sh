# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: an LC75710 on the Pi's own pins, from the overlay's parameters alone.

. /check.sh

echo 'Hi ア' >/dev/ccbdisp0
like "ccbctl list" "$(ccbctl list)" "ccb0-0-67  onnn,lc75710  dot matrix*/dev/ccbdisp0  10 digits*"
like "RES is released" "$(grep '^ gpio-538 ' /sys/kernel/debug/gpio)" "*|reset *out hi*"
like "ccbctl show" "$(ccbctl show)" "*: #...# ..#.. *: ##### ..#.. *Hi ア*"
like "the doctor" "$(ccbctl doctor)" "*10 digits, with grid 1 on the left*in order*"
exits 1 like "detect has nothing to find" "$(ccbctl detect 2>&1)" "*LC7573*"

printf '%s\n' 1a "icon stereo" - - n n n n | ccbctl map >/tmp/out
like "map takes no digits" "$(cat /tmp/out)" "*Not understood: only the icons*"
like "but icons" "$(cat ccb-panel.dts)" \
	'*onnn,digits = <*reset-gpios = <&gpio *label = "stereo"; segments = <1>;*'
exit $failures
