# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Seeded runs of "ccbctl setup" by a user who makes slips, for the host and for the guest.
#
# They test one rule. When setup says that it has finished, the user has read a text back, the
# main line shows text correctly, and what runs now is what will run after a reboot. Otherwise
# setup has to end with an error or with "Stopped", and a careful user can still finish.
#
# The script that includes this file sets and defines:
#
#	$shipped		the folder in which ccbctl finds the shipped overlays
#	$show			a command that writes the text %s to the line $LINE, such as ccbdisp0
#	$patience		the seconds after which setup counts as hung
#	boot_with TREE		drop all overlays, and start from the firmware's merged tree
#	apply_overlay FOLDER FILE
#	plan_kill_at_work	prepare a SIGKILL between two questions of the next session
#
# For each seed, this prints lines of "SEED run|slip|session|success|fault|end|transcript TEXT".

: "${shipped:?}" "${show:?}" "${patience:?}"
files=/slips
scratch=/tmp/slips
boot=/boot/firmware
overlays=/sys/kernel/config/device-tree/overlays
board=/sys/kernel/debug/ccb-sim/sim
# The folder has a ccbd that does nothing, since a clock would write over the test's texts.
PATH=$files/bin:$PATH

# random N: set $random to a number below N. Every shell draws the same numbers. They are hashes of
# a counter, because a linear generator would give neighbouring seeds similar runs.
random() {
	random=$((counter += 1))
	for _ in 1 2 3; do random=$(((random ^ random >> 16) * 73244475 & 0xffffffff)); done
	random=$(((random >> 8) % $1))
}

# pick WORD...: set $pick to one of the words.
pick() {
	random $#
	shift $random
	pick=$1
}

report() {
	echo "$seed $*"
	echo "[$*]" >>$scratch/all
}

fault() {
	report fault "$*"
	faulty=yes
}

# merge OVERLAY[,PARAMETER...]...: merge these into base.dtb, as the firmware does with the lines
# of config.txt. It leaves out a line that it cannot apply, and then fails.
merge() {
	local line status=0

	cp $files/base.dtb $scratch/tree.dtb
	for line; do
		# shellcheck disable=SC2046 # one word for each parameter
		cp "$boot/overlays/${line%%,*}.dtbo" $scratch/line.dtbo &&
			dtparams $scratch/line.dtbo $(echo "$line," | cut -d, -f2- | tr , ' ') &&
			fdtoverlay -i $scratch/tree.dtb -o $scratch/tree.dtb $scratch/line.dtbo || status=1
	done >>$scratch/all 2>&1

	return $status
}

# apply_tree NAME: apply what merge() has added to base.dtb as an overlay at run time.
apply_tree() {
	dtc -q -I dtb -O dts $scratch/tree.dtb | awk -f $files/flatten.awk |
		dtc -q -I dts -O dtb -o $scratch/flat.dtbo
	mkdir "$overlays/$1"
	apply_overlay "$overlays/$1" $scratch/flat.dtbo
}

# Print the overlays that config.txt has for every model, each with the parameters of the dtparam
# lines behind it. The firmware reads only 98 characters of a line.
configured_overlays() {
	awk '{ $0 = substr($0, 1, 98) }
		/^\[/ { skip = $0 != "[all]" }
		!skip && sub(/^dtoverlay=/, "") { printf "\n%s", $0; name = $0; next }
		!skip && name != "" && sub(/^dtparam=/, "") { printf ",%s", $0 }' $boot/config.txt
}

# Fails if the firmware cannot apply a line of config.txt.
reboot() {
	local status=0

	echo "[reboot, with: $(configured_overlays | xargs)]" >>$scratch/all
	# shellcheck disable=SC2046 # one word for each line
	merge $(configured_overlays) || status=1
	boot_with $scratch/tree.dtb

	return $status
}

# Draw the faceplate. $chips lists CHIP=WIRING, and $panel is a shipped panel for those chips.
draw_faceplate() {
	pick 'scott lc75823=scott' 'roadstar lc75823=roadstar' 'mystery lc75823=mystery' \
		'hbuster lc75823=hbuster' 'sony lc75826=sony' 'toyota lc75853=toyota' \
		'kenwood-5060r lc75883=kenwood-5060r' \
		'clarion lc75824=clarion-lc75824 lc75854=clarion-lc75854'
	panel=${pick%% *} chips=${pick#* }
	pick shipped shipped hidden hidden seeded
	display=$pick
	if [ "$display" = seeded ]; then
		pick lc75874=seeded lc75874=seeded 'lc75874=seeded lc75854=clarion-lc75854'
		panel=pajero chips=$pick
		awk -v seed=$((seed % 65536)) -f $files/seeded.awk >$files/glass/seeded
	fi

	# The nth digit of $wiring is the signal on the nth of GPIO 17, 27 and 22.
	pick 123:17:27:22 123:17:27:22 123:17:27:22 132:17:22:27 213:27:17:22 231:22:17:27 \
		312:27:22:17 321:22:27:17
	wiring=${pick%%:*}
	true_pins=$(echo "${pick#*:}" | sed 's/\(.*\):\(.*\):/cl=\1,di=\2,ce=/')
	pick '' '' '17 27 22'
	wires=$pick
	pick 2 3
	bias=$pick
	pick quick full
	route=$pick
}

connect_faceplate() {
	local file pair

	sim='' glass='' printed=''
	echo "$wiring" >$board/wiring
	for file in "$board"/*/unplugged; do echo 1 >"$file"; done
	for pair in $chips; do
		echo 0 >"$board/${pair%=*}/unplugged"
		sim="$sim $board/${pair%=*}" glass="$glass $files/glass/${pair#*=}"
		printed="$printed${printed:+ }${pair%=*}"
	done
}

# Start from a new card, and draw what the user has tried before setup.
draw_start() {
	local chip lines=''

	rm -rf /var/lib/ccb $boot "${shipped:?}"
	mkdir -p $boot/overlays "$shipped"
	cp $files/config.txt $boot
	cp $files/overlays/* "$shipped"
	[ "$display" != hidden ] || rm "$shipped"/ccb-*.dtbo
	cp "$shipped"/* $boot/overlays

	pick "$true_pins" "$true_pins" cl=17,di=27,ce=22
	for chip in $printed; do lines="$lines ccb,chip=$chip,$pick"; done
	# The Pajero's panel is for one chip, and is wrong for a seeded display.
	case $display,$printed in
	shipped,* | seeded,lc75874) random 4 && [ $random = 0 ] || lines=ccb-$panel,$pick ;;
	esac

	pick nothing nothing configured run-time not-rebooted
	start=$pick
	# shellcheck disable=SC2086 # one word for each line
	case $start in
	nothing) reboot ;;
	configured) printf 'dtoverlay=%s\n' $lines >>$boot/config.txt && reboot ;;
	run-time) reboot && merge $lines && apply_tree "0_$(echo $lines | cut -d, -f1)" ;;
	not-rebooted) reboot && printf 'dtoverlay=%s\n' $lines >>$boot/config.txt ;;
	esac || fault "the test cannot prepare the start"
	[ "$start" = nothing ] || start="$start (${lines# })"
}

# Add a slip to $slips, at an answer that the user will probably get to.
draw_slip() {
	local kind answers=45 yes_or_no=14 mapping='digit digit digit segment segment segment number'

	[ "$display" != shipped ] || answers=6 yes_or_no=4 mapping=
	# shellcheck disable=SC2086 # several words
	pick $mapping yes-or-no yes-or-no option option misreading undo quit kill-at-question \
		kill-at-work kill-at-work second-setup
	kind=$pick
	case $kind in
	digit | segment) random 8 ;;
	number | option) random=0 ;;
	misreading) random 2 ;;
	yes-or-no) random $yes_or_no ;;
	# One in four of the others comes after setup has installed the overlay.
	*) random 4 && if [ $random = 0 ]; then random=-1; else random $answers; fi ;;
	esac
	if [ "$kind" = kill-at-work ]; then
		plan_kill_at_work $((random + 1))
	else
		slips="$slips $kind:$((random + 1))"
	fi
}

# Print the first line of text that is called "main", or else the first that there is.
main_line() {
	local file

	for file in $(grep -slx main /sys/class/misc/ccbdisp*/label) /sys/class/misc/ccbdisp*/label; do
		[ -e "$file" ] && basename "${file%/label}" && return
	done
}

# check_text WHEN
check_text() {
	local reading='there is no line of text' line

	line=$(main_line)
	[ -z "$line" ] || reading=$(LINE=$line awk -v sim="$sim" -v glass="$glass" -v show="$show" \
		-f $files/user.awk -f $files/read-line.awk 2>&1)
	[ "$reading" = right ] || fault "$1, $reading"
}

# Print the properties of each bus that has a driver, and the settings of its chips. The names of
# the buses and the values of the phandles may change at a reboot, so they are left out.
describe_buses() {
	local bus chip

	for bus in /sys/bus/platform/devices/ccb*; do
		[ -e "$bus/driver" ] || continue
		grep -q ccb-gpio "$bus/of_node/compatible" || continue
		dtc -q -s -E no-name_properties -I fs -O dts "$bus/of_node/" |
			sed '/^\t*\(name\|phandle\|pinctrl-[0-9]\) = /d; s/gpios = <[^ ]*/gpios = </'
		for chip in "$bus"/ccb*-*-*; do
			echo "the chip at ${chip##*-}: $(cat "$chip/bias" "$chip/frames" 2>&1)"
		done
	done
}

# Check the rule after a success. With "no-reboot", check only what can be seen at once.
check_success() {
	local folder

	grep -q 'What does it read?$' $scratch/said || fault "the user has read no text back"
	for folder in "$overlays"/*-try; do
		[ ! -e "$folder" ] || fault "the trial overlay ${folder##*/} is left"
	done
	check_text "after setup"
	[ "${1:-}" != no-reboot ] || return 0

	describe_buses >$scratch/before
	reboot || fault "the firmware cannot apply a line of config.txt"
	check_text "after a reboot"
	[ -z "$faulty" ] || return 0
	describe_buses >$scratch/after
	grep -q cl-gpios $scratch/before || fault "the test cannot read the bus's properties"
	diff -U 0 $scratch/before $scratch/after >$scratch/changes ||
		fault "a reboot changes the faceplate: $(tail -n +4 $scratch/changes | head -n 6 | xargs)"
}

# Run setup once, with the user making $slips. Any arguments are for awk.
converse() {
	rm -f $scratch/second* $scratch/slips
	: >$scratch/said
	# shellcheck disable=SC2016,SC2086,SC2094 # the inner shell expands $$; several words; a FIFO
	{
		env $kill_plan timeout -s ALRM "$patience" \
			sh -c 'echo $$ >"$0" && exec ccbctl setup' $scratch/pid <$scratch/answers 2>&1
		echo $? >$scratch/status
	} 2>/dev/null | awk ${interactive:-} -v sim="$sim" -v glass="$glass" -v printed="$printed" \
		-v bias="$bias" -v hurry="$([ "$route" = full ] || echo 1)" -v pins=PINS -v wires="$wires" \
		-v slips="$slips" -v dice="$dice" -v option="$option" -v scratch=$scratch \
		-v transcript=$scratch/said "$@" \
		-f $files/slips.awk -f $files/plain-user.awk -f $files/setup.awk >$scratch/answers
	cat $scratch/said >>$scratch/all
}

# session SLIPS [AWK ARGUMENTS]: run setup with that many slips, and set $ending to how it ends.
session() {
	local count=$1 kind status

	shift
	slips='' kill_plan=''
	while [ $((count -= 1)) -ge 0 ]; do draw_slip; done
	pick blank=GPIO24 blank=GPIO23 sped=5 'do=24 blank=on' BLANK=24 blank=on blank=22 blank=024 \
		ce=GPIO22 speed=50k speed=0x10000 idle_high=yes half-bias=on keys=17
	option=$pick
	random 30000
	dice=$random

	echo "[ccbctl setup;${slips:+ slips:}$slips $kill_plan $*]" >>$scratch/all
	converse "$@"
	read -r status <$scratch/status
	[ "$status" != 137 ] || [ -z "$kill_plan" ] || grep -qs ^kill $scratch/slips ||
		echo kill-at-work >>$scratch/slips
	[ ! -e $scratch/slips ] || while read -r kind; do report slip "$kind"; done <$scratch/slips

	if [ "$status" = 0 ] && grep -q '^Setup has finished\.' $scratch/said; then
		ending=finished
	elif [ "$status" = 0 ] && grep -q '^Stopped' $scratch/said; then
		ending=stopped
	elif [ "$status" = 137 ] && grep -qs ^kill $scratch/slips; then
		ending=killed
	elif [ "$status" = 1 ] && grep -q '^ccbctl: ' $scratch/said; then
		ending=error
	else
		ending=unclear
		case $status in
		124 | 142) fault "setup hangs, or asks a question that the user does not know" ;;
		*) fault "setup ends with status $status, and says neither that it has finished nor why not" ;;
		esac
	fi
	report session $ending

	if [ -e $scratch/second ] &&
		! { grep -qx 1 $scratch/second-status && grep -q '^ccbctl: ' $scratch/second; }; then
		fault "a second setup at the same time is not refused: $(tail -n 1 $scratch/second)"
	fi
	! grep -q ^crash "$CCB_EXIT_LOG" || fault "ccbctl has crashed"
	: >"$CCB_EXIT_LOG"
}

# succeeded HOW: return whether the last session has finished, and if so, report what it took.
succeeded() {
	[ $ending = finished ] && report success "$1"
}

# Go on until setup finishes. The user may reboot and slip once more, and is careful from then on.
reach_success() {
	succeeded at-once && return

	random 4
	[ $random != 0 ] || reboot
	random 3
	[ $random != 0 ] || session 1
	[ $ending = finished ] || session 0
	succeeded by-going-on && return

	session 0 -v afresh=1
	succeeded by-starting-afresh && return

	fault "a careful user cannot finish"
	return 1
}

run() {
	local again

	seed=$1 counter=$(($1 * 1000 & 0xffffffff)) faulty=''
	rm -rf $scratch
	mkdir -p $scratch
	mkfifo $scratch/answers
	draw_faceplate
	connect_faceplate
	draw_start
	report run "$display display, $chips, wiring $wiring, $route route, start: $start"

	pick '' '' '' reboot no-reboot
	again=$pick
	pick 1 1 2 2 3
	session "$pick"
	if reach_success && check_success "$again" && [ -n "$again" ] && [ -z "$faulty" ]; then
		report slip second-run
		pick 0 1
		session "$pick" -v afresh=$((dice % 2))
		reach_success && check_success
	fi

	report end "of the run"
	[ -z "$faulty${verbose:-}" ] || sed "s/^/$seed transcript /" $scratch/all
}

: >"${CCB_EXIT_LOG:?}"
read -r first last verbose <$files/seeds
for seed in $(seq "$first" "$last"); do run "$seed"; done
