# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock old debug next
# VDD outlasts the drive supply, whoever holds that.

. /check.sh

be_patient
regulators=/sys/bus/platform/drivers/reg-fixed-voltage

# levels NAME "VDD DRIVE..." CHIP...
levels() {
	is "$1" "$(shift 2 && for each; do cut -d' ' -f1,2 "$sims/$each/pins"; done | tr -cd '01 \n' | xargs)" "$2"
}

unbind() {
	use "$@"
	echo "$name" >"$driver/unbind"
}

bind() {
	use "$@"
	echo "$name" >"$driver/bind"
	use "$@"
}

# The milliseconds from the drive supply's switch to that of VDD.
fall_time() {
	trace regulator_disable_complete
	unbind "$@"
	sed -n 's/.* \([0-9.]*\): regulator_disable.*/\1/p' $tracing/trace | xargs |
		awk '{ printf "%d", 1000 * ($2 - $1) }'
	trace ""
}

# These had their drive supply before any driver could give them VDD.
excuse $sims/tube/chip 'VFL came before VDD|VDD was switched under VFL'
excuse $sims/always/chip 'the drive supply came before VDD|VDD was switched with the display live'
no_violations

levels "a misspelt vdd-supply keeps the drive supply off" "0 0 0 0 0 0" typo/chip other/a other/b
is "and each probe names it" "$(logged 'typo_bus/display@0,45: vcc-supply: is not a valid vdd-supply') $(
	logged 'other_bus/display@1,8e: vdd-spply: is not a valid vdd-supply')" "1 2"

levels "a tube that is refused has VDD under the other's VFL" "1 1 1 1" first/a second/b
unbind first b 1-8e
unbind second a 0-8e
levels "and no longer" "0 0 0 0" first/a second/b
context=

trace regulator_disable
suspend_devices
is "a suspend takes VDD only where the drive supply has gone" \
	"$(sed -n 's/.*name=\(.*_vdd.*\)/\1/p' $tracing/trace | sort | xargs)" \
	"both_vdd each_vdd each_vdd_b single_vdd slow_vdd"
trace ""
no_violations

for each in always tube lcd; do
	unbind $each
	levels "VDD outlasts the unbind" "1 1" $each/chip
	bind $each
	shows_seven "and the chip binds again"
	echo ${each}_bus >$bus_driver/unbind
	levels "also that of the bus" "1 1" $each/chip
	echo ${each}_bus >$bus_driver/bind
	use $each
	shows_seven "which binds again"
	reads "and VDD has two users, the chip and its drive supply" \
		"$(echo /sys/bus/platform/devices/${each}_vdd/regulator/*/num_users)" 2
done
within "a VDD that stays is pointed out" "$(logged "$name: vdd-supply without")" 1 3

for each in both each; do
	unbind $each a 0-8e
	levels "VDD stays under the other tube's VFL" "1 1 1 1" $each/a $each/b
	use $each b 1-8e
	shows_seven "which goes on working"
	suspend_devices
	levels "it comes back with that VFL" "1 1 1 1" $each/a $each/b
	unbind $each b 1-8e
	levels "and goes after that" "0 0 0 0" $each/a $each/b
	bind $each a 0-8e
	levels "one tube that is bound again switches on the VDD of both" "1 1 1 1" $each/a $each/b
	unbind $each a 0-8e
done

context=
within "milliseconds for VFL to fall, as its regulator says" "$(fall_time slow)" 700 800
bind both a 0-8e
within "and otherwise" "$(fall_time both a 0-8e)" 100 200
unbind single
levels "one switch for both goes off" "0 0" single/chip
no_violations

# The second chip's VDD is removed from under the first chip's VFL.
bind each a 0-8e
echo each_vdd_b >$regulators/unbind
levels "the drive supply goes before a regulator that is removed" "0 0 0 0" each/a each/b
echo "$name" 2>/dev/null >/sys/bus/ccb/drivers_probe
levels "and does not come back without it" "0 0 0 0" each/a each/b
like "the probe says what it waits for" "$(cat /sys/kernel/debug/devices_deferred)" \
	"*$name*/each_bus/display@1,8e: vdd-supply: cannot get the regulator*"
echo each_vdd_b >$regulators/bind
sleep 1
levels "and goes on when that comes" "1 1 1 1" each/a each/b
no_violations

unbind lcd
echo lcd_vdd >$regulators/unbind
levels "a regulator that is removed is let go" "0 1" lcd/chip
echo lcd_vdd >$regulators/bind
echo "$name" 2>/dev/null >/sys/bus/ccb/drivers_probe
use lcd
shows_seven "and taken again when it is back"
excuse "$sim" 'VDD went before the drive supply had fallen'

rmmod ccb-display
levels "VDD outlasts the module" "1 1 1 1" always/chip tube/chip
modprobe ccb-display
use always
shows_seven "which loads again"
levels "and gives VDD to both tubes of each pair" "1 1 1 1 1 1" each/b first/a second/b

finish
