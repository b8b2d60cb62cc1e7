# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock
# boards: matrix
# The simulated LC75710 by itself, with no driver, on the instructions that others have published.

. /check.sh

sim=$sims/sanyo/chip
for gpiochip in /sys/bus/platform/devices/sanyo/gpiochip*; do :; done

# send INSTRUCTION...: a star is a digit that does not matter, and becomes $any.
send() {
	# shellcheck disable=SC2046 # one word for each
	poke send "/dev/${gpiochip##*/}" 67 $(echo "$*" | tr '*' "$any") >/dev/null
}

# Table 2, on page 17 of Sanyo No. 4907.
for any in 0 F; do
	context="Sanyo's example, with $any for a star: "
	echo 0 >"$sim/unplugged"
	send '6*0020' '6*014F' '6*0259' '6*034E' '6*0441' '6*0553' '6*0620' '6*0720' \
		'6*3D49' '6*3E53' '6*3F4C' '38****' '5*FF**'
	reads "steps 1 to 14" "$sim/text" "        "
	while IFS='|' read -r step instruction display _; do
		send "$instruction"
		reads "step $step" "$sim/text" "$display"
	done <<-'END'
	15|1500FF|  SANYO |
	16|25****| SANYO L|
	17|25****|SANYO LS|
	18|25****|ANYO LSI|
	19|4*00**|  SANYO |
	END
	reads "the intensity" "$sim/dimmer" 255
done
no_violations

# The bytes EE D7 1F 7F 05 00 80 are from github.com/emsyscode/LC75711.
send 8000057F1FD7EE 600700
spells "a published CGRAM pattern" "⟦01110 11111 10101 11111 10001 11111 10101⟧ SANYO"

# objects WHAT INSTRUCTION...
objects() {
	local what=$1

	shift
	send "$@"
	reads "it objects: $what" "$sim/violation" "$what"
	echo 0 >"$sim/violations"
}

objects "a malformed frame" 60002
objects "a malformed frame" 800000
objects "a malformed frame" 900000
echo 100000 >"$sim/oscillator_hz"
objects "an instruction came before the last had been executed" 600041 600141

finish
