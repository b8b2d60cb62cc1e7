# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock debug next
# boards: radio
# Chips that share their blank pin.

. /check.sh

be_patient 0.2

pin() {
	like "$1" "$(cat "$sim/pins")" "*blank_pin=$2"
}

sleep 3
use half a 41
shows_seven "a chip that is refused does not keep the other dark"
reads "though its own glass is random" $sims/half/b/violation "the blank pin was released before power and data"
echo 0 >$sims/half/b/violations
echo half_bus >$bus_driver/unbind
no_violations

for entry in "radio 41 42" "tubes 50 6e"; do
	# shellcheck disable=SC2086 # three words
	set -- $entry
	use "$1" b "$3"
	shows_seven "the second chip works"
	other=$chip
	use "$1" a "$2"
	shows_seven "and so does the first"

	for setting in blank sleep; do
		put "$chip/$setting" 1
		is "$setting darkens one chip alone" "$(cat "$sim/lit" "$sims/$1/b/lit" | xargs)" 17-19
		put "$other/$setting" 1
		pin "on both, it asserts the pin where that is the way to go dark" "$([ "$1" = tubes ]; echo $?)"
		put "$chip/$setting" 0
		is "and ends for one alone" "$(cat "$sim/lit")/$(cat "$sims/$1/b/lit")" 17-19/
		put "$other/$setting" 0
	done

	echo "$name" >$chip_driver/unbind
	is "an unbind darkens one chip alone" "$(cat "$sim/lit")/$(cat "$sims/$1/b/lit")" /17-19
	suspend_devices
	settle
	reads "the other is back at once after a suspend" "$sims/$1/b/lit" 17-19
	echo "$name" >$chip_driver/bind
	use "$1" a "$2"
	shows_seven "it binds again"

	echo "$name" >$chip_driver/unbind
	echo "${other##*/}" >$chip_driver/unbind
	pin "the last to go asserts the pin" 0
	for each in a b; do echo 0 >"$sims/$1/$each/unplugged"; done
	echo "${other##*/}" >$chip_driver/bind
	pin "which waits for the second chip" 0
	echo "$name" >$chip_driver/bind
	pin "and no longer" 1
done

use radio b 42
echo "${name%-*}-41" >$chip_driver/unbind
is "keys outlast the other chip" "$(keytest "$keys" "$sim" play 3/100 0/300)" "+3 -3"

finish
