# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, whose kernel takes overlays at run time: one faceplate after the other.

. /journey.sh
modprobe -a ccb-sim-overlays leds-gpio

# left_alone NAME
left_alone() {
	silent "$1: no overlay is left" ls $overlays
	lacks "$1: the pins are free" '\|(cl|di|ce|do) ' cat /sys/kernel/debug/gpio
	silent "$1: config.txt is as it was" cmp /tmp/config.txt $boot/config.txt
}

plug "a known glass, CL and DI crossed" 213 lc75823=scott
exits 1 like "it takes root" "$(poke as 1000 44 101 ccbctl setup 2>&1)" "*sudo*"
journey -v printed=LD5203
within "answers" "$(said '^>')" 8 12
is "its line" "$(ours)" dtoverlay=ccb-scott,cl=27,di=17,ce=22,do=off
sed 's/^/walk: /' /tmp/transcript
tells_time
killall ccbd
journey
is "a second run asks whether to continue, for three texts and for the clock" "$(said '^>') $(ours | wc -l)" "5 1"
tells_time
killall ccbd
rm -r /var/lib/ccb
journey
is "without its answers, it starts from what runs" "$(said 'is already running\|overlay that is running now')" 2
tells_time
reset

plug "the Clarion, in the last order" 312 lc75824=clarion-lc75824 lc75854=clarion-lc75854
journey -v printed="SANYO LC75824W and lc75854e"
is "its line" "$(ours)" dtoverlay=ccb-clarion,cl=27,di=22,ce=17,do=23
tells_time
reset

# From here on, no glass is known.
mkdir /tmp/known
mv /usr/share/ccb/overlays/ccb-*.dtbo /tmp/known
rm $boot/overlays/ccb-*.dtbo

plug "an irregular glass" 123 lc75853=toyota
journey -v printed=LC75853N -v stop=30 -v interrupt=1
exits 130 reads "Ctrl-C ends it" /tmp/status 130
left_alone "Ctrl-C"
given=$(sed -n '/How many characters/,$p' /tmp/transcript | grep -c '^>')
journey -v hurry=1
is "it goes on, with no answer lost" "$(said "^Continuing where you stopped.* so far: $((given - 1))\.")" 1
is "to the main line, and no further" "$(sed -n '/^The main line can show/,$p' /tmp/transcript | grep -c '^>')" 6
tells_time
killall ccbd
journey -v keys="25=play 20=menu 21=exit" -v twice=1
is "the rest is done later" "$(grep -c 'KD25: KEY_PLAYPAUSE\|KD20: KEY_MENU\|KD21: KEY_EXIT' /var/lib/ccb/*.dts)" 3
is "its line" "$(ours)" dtoverlay=ccb-panel
tells_time
show_map toyota
reset

plug "two chips to map" 123 lc75824=clarion-lc75824 lc75854=clarion-lc75854
journey -v printed=LC75824,LC75854 -v bias=2 -v key_line=2:157:4 -v keys="12=volumeup"
is "the bias and the key line" "$(cat $sims/sim/lc758[25]4/half_bias $sims/sim/lc75854/key_pins | xargs)" "1 1 1"
tells_time
is "icons keep their names" "$(logged 'name collision')" 0
show_map clarion
reset

plug "a chip whose name is rubbed off, with lamps" 132 lc75883=kenwood-5060r
journey -v printed='?' -v key_line=1:166:3 -v lamps="3=green 4=red"
tells_time
is "the second question about the key scan pins gives its reason" "$(said 'Now only KS2 is on')" 1
like "the legend draws the inner segments" "$(cat /tmp/transcript)" '*\\*|*/*'
reads "the first lamp is on" "$sim/port_levels" 4
put /sys/class/leds/red/brightness 1
usleep 200000
reads "and the other an LED" "$sim/port_levels" 12
show_map kenwood-5060r
killall ccbd
journey -v no_clock=1
like "its map can be corrected" "$(cat /tmp/status /tmp/transcript)" "0*What is to be corrected?*Setup has finished.*"
put /sys/class/leds/red/brightness 1
usleep 200000
reads "and its lamps work afterwards" "$sim/port_levels" 12
reset

plug "an LC75742 with a hidden layout" 213 lc75742=tube
journey -v printed=LC75742E -v stop=15 -v interrupt=1
exits 130 reads "Ctrl-C ends detect" /tmp/status 130
left_alone "Ctrl-C in detect"
journey -v keys="7=play 8=next"
like "detect goes on" "$(grep -m 1 ^Question /tmp/transcript)" "Question [3-7]:*"
tells_time
is "the keys" "$(keytest /dev/input/event* "$sim" play 7/300 0/400 8/300 0/400)" \
	"+7=164 -7=164 +8=163 -8=163"
reset

plug "a dot-matrix tube" 123 lc75710=none
journey -v printed=LC75710NE
like "its line" "$(ours)" "dtoverlay=ccb,*chip=lc75710,digits=16"
date -s 12:34:00 >/dev/null
sleep 2
like "the clock" "$(cat "$sim/text")" "     12?34*"
reset

plug "no chip at all" 123
glass=/glass/scott sim=$sims/sim/lc75823
journey -v printed=LC75823
is "six orders, then what to measure" "$(said 'Is the whole display lit') $(said 'stayed dark with every order')" "6 1"
left_alone "a dark glass"
reset

printf '%s\n' LC78523 'lc75823 pt6524' lc75823 '17 17 22' '17 40 22' 'sped=5' '11 13 15' blank=22 \
	undo help lc75824 q | ccbctl setup >/tmp/out
like "slips are explained" "$(grep '^Not \|^Undone' /tmp/out | xargs -0)" \
	"*did you mean*one CE line*a GPIO of their own*'40' is not a GPIO*'sped'*header pins*blank= and reset=*Undone: the chip*"
like "a corrected chip has its own pins shown" "$(cat /tmp/out)" "*On the LC75823*On the LC75824*"
reset

mv /tmp/known/* /usr/share/ccb/overlays

plug "going back" 123 lc75823=scott
like "out of detect" "$(ask LC75742E '' u u q)" "*Question 1*Undone: the pins*Undone: the chip*What is printed*"
like "pins by name" "$(ask PT6523 'CL 17, DI: 27 and CE GPIO22' q; cat /var/lib/ccb/*.setup)" "*pins 17 27 22 -1"
like "from the bias to a known panel" "$(ask y n n n n u q)" "*ccb-scott*crisp*Undone*overlay ccb-scott*"
like "from the last check to a wrong yes" "$(ask y u y u q)" \
	"*Undone*overlay ccb-roadstar*As a last check*overlay ccb-roadstar*Stopped*"
journey -v undo_clock=1
like "from the clock" "$(cat /tmp/transcript)" "*Start the clock*Does the display read*Start the clock*Setup has finished.*"
killall ccbd
like "its line" "$(ours)" "dtoverlay=ccb-scott,*"
cp /var/lib/ccb/ccb-panel.dts.setup /tmp/earlier
like "to the start, for another faceplate" "$(ask what n q)" \
	"*Continue with that faceplate?*To add a second faceplate*The earlier answers are now*What is printed*"
silent "which keeps the earlier answers" cmp /tmp/earlier /var/lib/ccb/ccb-panel.dts.setup.1
reset

plug "a second faceplate" 123 lc75823=scott
journey -v printed=PT6523 -v pins=faceplate=2
like "is told its own line" "$(cat /tmp/transcript)" "*echo 87.9 > /dev/ccbdisp0*LINE=/dev/ccbdisp0 *"
like "in config.txt too" "$(ours)" "dtoverlay=ccb-scott,*faceplate=2"
reset

plug "behind an inverting shifter" 123 lc75823=scott
mkdir $overlays/own
dtc -q -@ -O dtb >$overlays/own/dtbo <<'END'
/dts-v1/;
/plugin/;
&{/} {
	ccb {
		compatible = "ccb-gpio";
		#address-cells = <2>;
		#size-cells = <0>;
		cl-gpios = <&gpio 17 1>;
		di-gpios = <&gpio 27 1>;
		ce-gpios = <&gpio 22 1>;
		display@0,41 { compatible = "onnn,lc75823"; reg = <0 0x41>; };
	};
};
END
sleep 1
ask y y q >/dev/null
is "no known panel is offered, whose pins would not be inverted" \
	"$(grep -c 'is already running' /tmp/out) $(grep -c 'Trying the overlay' /tmp/out) $(grep -c crisp /tmp/out)" "1 0 1"
reset

plug "other options" 123 lc75823=scott
mkfifo /tmp/typed
ccbctl setup </tmp/typed >/tmp/out 2>&1 &
exec 7>/tmp/typed
printf '%s\n' PT6523 '' u 'blank=24 speed=50000' >&7
for _ in $(seq 100); do [ "$(grep -c '^Is the whole' /tmp/out)" = 2 ] || usleep 200000; done
is "are tried" "$(find /proc/device-tree/ccb*try* -name blank-gpios -o -name clock-frequency | wc -l)" 2
exec 7>&-
wait
reset

plug "a panel with ports" 123 lc75826=sony
ccbctl setup </tmp/typed >/tmp/out 2>&1 &
exec 7>/tmp/typed
printf '%s\n' LC75826 '' y >&7
for _ in $(seq 100); do grep -q '^Does the display read' /tmp/out || usleep 200000; done
like "has them lit beside the word, as segments" "$(cat "$sim/lit")" "1-*"
exec 7>&-
wait
reset

exit $failures
