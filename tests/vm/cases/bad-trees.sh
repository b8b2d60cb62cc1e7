# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: old debug next
# Each wrong device tree is refused with one line: node, property and cause.

. /check.sh

dmesg | grep -v 'probe with driver' >/tmp/log
for node in /sys/bus/ccb/drivers/*/ccb*/of_node /sys/bus/platform/drivers/ccb-gpio/*_bus/of_node; do
	cat "$node/name" && echo
done | tr -d '\0' | sort | xargs >/tmp/bound

while read -r node message; do
	like "$node" "$(grep -E " /([^ :]*/)?${node}(/[^ ]*)?: " /tmp/log | sed "s,.* /[^ :]*$node,,")" \
		"$message"
done <<'END'
d-high /lines/line@0/digit@0: segments: D265 is in no frame of this LC75874
d-huge /lines/line@0/digit@0: segments: D65537 is in no frame of this LC75874
six-segments /lines/line@0/digit@0: segments: has 6 cells, not 7, 14 or 16
many-segments /lines/line@0/digit@0: segments: has 256 cells; the limit is 16
no-segments /lines/line@0/digit@0: segments: missing or empty
dot-high /lines/line@0/digit@0: dot: D265 is in no frame of this LC75874
many-colons /lines/line@0/digit@0: colon: has 16 cells; the limit is 8
few-dots /lines/line@0/digit@0: dots: has 16 cells, not 7 rows of 5
many-dots /lines/line@0/digit@0: dots: has 64 cells; the limit is 35
dots-and-segments /lines/line@0/digit@0: dots: does not go with segments or also-lit
dots-high /lines/line@0/digit@0: dots: D265 is in no frame of this LC75874
also-odd /lines/line@0/digit@0: also-lit: needs pairs of an entry of segments and a D number
also-entry /lines/line@0/digit@0: also-lit: segments has no D number in entry 7, counting from 0
also-none /lines/line@0/digit@0: also-lit: segments has no D number in entry 0, counting from 0
also-high /lines/line@0/digit@0: also-lit: D265 is in no frame of this LC75874
also-many /lines/line@0/digit@0: also-lit: has 256 cells; the limit is 64
bad-align /lines/line@0: align: is not left, right, center or auto
wide-gap /lines/line@0: scroll-gap: 256 is outside 0..255
two-kinds /leds/led: steps: an LED has either this or segments
no-steps /leds/led: steps: missing or empty
dot-label /leds/led: label: needs a name of 1 to 63 bytes, other than . and ..
no-label /leds/led: label: needs a name of 1 to 63 bytes, other than . and ..
long-label /leds/led: label: needs a name of 1 to 63 bytes, other than . and ..
step-high /leds/led: steps: D265 is in no frame of this LC75874
digit-gap /lines/line@0/digit@2: reg: 2 leaves a gap: 2 nodes count from 0 to 1
digit-twice /lines/line@0/*: reg: 0 is used twice
digit-no-reg /lines/line@0/digit: reg: needs exactly one cell
line-gap /lines/line@1: reg: 1 leaves a gap: 1 nodes count from 0 to 0
line-twice /lines/*: reg: 0 is used twice
empty-line /lines/line@0: digit nodes: 0 is outside 1..64
many-digits /lines/line@0: digit nodes: 256 is outside 1..64
many-lines /lines: line nodes: 64 is more than 16
many-icons /leds: led nodes: 257 is more than 256
icon-empty /leds/led: segments: missing or empty
icon-label /leds/led: label: needs a name of 1 to 63 bytes, other than . and ..
icon-on-port /leds/led: segments: D8 is on the pin of port P2
digit-on-port /lines/line@0/digit@0: segments: D4 is on the pin of port P1
nine-ports : onnn,ports: 9 is outside 0..8
lcd-dimmer : default-brightness: the LC75874 has no such setting
lcd-keymap : linux,keymap: the LC75874 has no keys
bad-token : onnn,frames: frame 2, token 'Q': unknown name
many-frames : onnn,frames: needs 1 to 32 strings
frames-number : onnn,frames: needs 1 to 32 strings
few-port-bits : onnn,ports: the layout has too few P bits for the ports
blank-in-use : blank-gpios: the pin is in use
no-such-ce : reg: no CE line 32; the last is 31
first : reg: address 0x45 clashes with /wrong_bus/second
wrong-address : reg: the LC75874 has address 0x45, not 0x41
wide-address : reg: address 0x145 is above 0xff
overheard : reg: /wrong_bus/four-bits also answers to 0x45
three-grids : onnn,grids: 3 is outside 4..11
unused-grid /lines/line@0/digit@0: segments: D173 is in no frame of this LC75725
one-port : onnn,ports: the LC75854 has no setting for 1
unconfirmed-ports : onnn,ports: 2 is outside 0..0
lcd-duty : onnn,duty: the LC75874 has no such setting
lcd-contrast : onnn,contrast: the LC75874 has no such setting
lcd-digits : onnn,digits: the LC75874 has no such setting
half-duty : onnn,duty: 2 is outside 3..4
faint : onnn,contrast: 7 is outside 0..6
third-high /leds/led: segments: D319 is in no frame of this LC75847
third-port /leds/led: segments: D4 is on the pin of port P2
two-ports : onnn,ports: the LC75883 has no setting for 2
five-ports : onnn,ports: 5 is outside 0..4
odd-keys : onnn,keys: 24 is not 20, 25 or 30
bright : default-brightness: 1023 is outside 0..1022
no-digits : onnn,digits: 0 is outside 1..16
more-digits : onnn,digits: 17 is outside 1..16
tube-bright : default-brightness: 256 is outside 0..255
tube-blank : blank-gpios: the LC75710 has no such setting
icon-grid /leds/led: segments: 81 is on grid 11; there are 10
icon-huge /leds/led: segments: 4294967295 is on grid 536870912; there are 16
icon-pin /leds/led: segments: 8 is on AA8, which is a grid with 12 digits
tube-lines /lines: line nodes: the LC75710 has one line
tube-map /lines/line@0: digit nodes: the LC75710 takes onnn,digits instead
reset-in-use : reset-gpios: the pin is in use
tube-address : reg: the LC75711 has address 0x67, not 0x66
no-frames : onnn,frames: needs 1 to 32 strings
five-bits : onnn,address-bits: 5 is not 0, 4 or 8
odd-short : reg: a 4-bit address has to end in 0
slow-pulse : onnn,min-pulse-ns: 4294967295 is outside 1..100000
same-read : onnn,read-address: is the write address
two-lines : reg: a chip has one CE line
same-twice : reg: has address 0x28 twice
wide-second : reg: address 0x129 is above 0xff
many-addresses : reg: has more than 8 addresses
one-of-two : reg: address 0x29 clashes with /n3_bus/other-of-two
no-address : reg: /n1_bus/beside-none is on CE line 0 too, and a chip with no address needs one of its own
beside-none : reg: /n1_bus/no-address is on CE line 0 too, and a chip with no address needs one of its own
none-read : onnn,read-address: the chip takes no address
one-cell : reg: needs two cells: CE line and address
nameless : compatible: missing
key-row : linux,keymap: 0x06000001 is outside rows 0..5 and columns 0..4
key-code : linux,keymap: 0x0000ffff has a key code above KEY_MAX
key-twice : linux,keymap: 0x00000002 maps a key a second time
many-keys : linux,keymap: needs 1 to 30 cells
no-oscillator : onnn,oscillator-hz: 0 is outside 400000..3000000
on-read : reg: /k7_bus/reader also answers to 0x43
key-on-pin : linux,keymap: 0x00000001 is on a row that onnn,keys makes a segment pin
no_cl_bus : cl-gpios: missing
no_di_bus : di-gpios: missing
no_ce_bus : ce-gpios: missing
same_pin_bus : cl-gpios: the pin is in use
many_ce_bus : ce-gpios: more than 64 lines
spare_bus : clock-frequency: 0 is outside 1000..4294967295
END

# gpiolib takes a pin that no controller has for one whose controller is yet to come.
is no_such_pin_bus "$(grep -c '/no_such_pin_bus: ce-gpios: cannot get the pin' \
	/sys/kernel/debug/devices_deferred)" 1

reads "only what is right is bound" /tmp/bound \
	"four-bits k1_bus k2_bus k3_bus k4_bus k5_bus k6_bus k7_bus k8_bus keys-a keys-b more_bus most_bus n1_bus n2_bus n3_bus reader second utmost wrong_bus"

ccbctl doctor >/tmp/doctor
exits 1 is "the doctor's status" $? 1
is "it gives a probe error" "$(grep -c 'The kernel says: .*nine-ports: onnn,ports' /tmp/doctor)" 1
is "it explains a pin in use" "$(grep -A1 'same_pin_bus: cl-gpios' /tmp/doctor | grep -c gpioinfo)" 1
is "it knows what a probe waits for" "$(grep -c 'waiting.*no_such_pin_bus: ce-gpios' /tmp/doctor)" 1
is "it finds nodes that are no chips" "$(grep -c 'chips, but the kernel accepted only' /tmp/doctor)" 2

finish
