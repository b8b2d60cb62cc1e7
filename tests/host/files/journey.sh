# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: what the journeys through "ccbctl setup" share.

. /check.sh

boot=/boot/firmware
overlays=/sys/kernel/config/device-tree/overlays
mkdir -p /dev/pts
mount -t devpts devpts /dev/pts
mkfifo /tmp/answers
cp $boot/config.txt /tmp/config.txt

# plug NAME WIRING CHIP=GLASS...: only these chips are on the wires.
plug() {
	context="$1: " sim='' glass=''
	echo "$2" >$sims/sim/wiring
	shift 2
	for file in "$sims"/sim/*/unplugged; do echo 1 >"$file"; done
	for pair; do
		echo 0 >"$sims/sim/${pair%=*}/unplugged"
		sim="$sim${sim:+ }$sims/sim/${pair%=*}" glass="$glass /glass/${pair#*=}"
	done
}

# journey USER_OPTIONS...: in a terminal.
journey() {
	: >/tmp/transcript
	date -s 12:34:00 >/dev/null
	# shellcheck disable=SC2094 # a pipe
	{ timeout 600 terminal ccbctl setup </tmp/answers; echo $? >/tmp/status; } |
		awk -v sim="$sim" -v glass="$glass" "$@" -f /user.awk -f /setup.awk >/tmp/answers
}

# ask ANSWERS...: prints setup's output, and keeps it in /tmp/out.
ask() {
	local status=0

	printf '%s\n' "$@" | ccbctl setup >/tmp/out 2>&1 || status=$?
	cat /tmp/out
	return $status
}

said() {
	grep -c "$1" /tmp/transcript
}

ours() {
	grep ccb $boot/config.txt
}

# The outline of each digit of line 1 that has any, as in "bc abdeg".
outlines() {
	awk -v sim="$sim" -v glass="$glass" -v look=1 -f /user.awk |
		sed -n 's/^1\.\([0-9]*\)\([a-g]\)[12]\?$/\1 \2/p' | sort -u -k 1,1n -k 2 |
		awk '{ printf "%s%s", (NR > 1 && $1 != digit ? " " : ""), $2; digit = $1 }'
}

# By the true wiring of the glass. The colon may take a cell.
tells_time() {
	local before=$failures

	is "setup finishes" "$(cat /tmp/status) $(said '^Setup has finished')" "0 1"
	date -s 12:34:00 >/dev/null
	sleep 2
	like "the clock reads 12:34" "$(outlines)" "bc abdeg *abcdg bcfg"
	lacks "the doctor has no complaint" PROBLEM ccbctl doctor
	reads "DO has never been driven" $sims/sim/do_driven 0
	[ "$before" = $failures ] || tail -n 60 /tmp/transcript
}

# show_map NAME: for the host, which compares it with the glass.
show_map() {
	sed "s/^/map $1: /" /var/lib/ccb/ccb-panel.dts
}

# As if nothing had been set up, and the Pi had been rebooted.
reset() {
	killall -q ccbd
	rmdir "$overlays"/* 2>/dev/null
	rm -rf /var/lib/ccb $boot/overlays/ccb-panel.dtbo* $boot/config.txt.*
	cp /tmp/config.txt $boot
}
