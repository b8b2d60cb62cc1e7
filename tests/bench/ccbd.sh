# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest that has systemd: prints "bench ccbd|old NAME VALUE" for each measurement.

. /check.sh

for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done
use clock
echo 1000 >"$chip/refresh_ms"
thread=$(pidof "${name%%-*}")
# One CPU does everything, because QEMU counts the instructions of all on one clock.
systemctl start mpd dbus
for pid in $$ "$thread" $(ls "/proc/$(pidof mpd)/task"); do taskset -p 1 "$pid" >/dev/null; done
mpc -q update --wait && mpc -q add /
date -s 12:00:00 >/dev/null
mkfifo /tmp/line
exec 8<>/tmp/line

# family PID...: those processes and their children.
family() {
	for pid; do echo "$pid" && pgrep -P "$pid"; done
}

# sum PATTERN FILE PID...: add up the numbers in the matching lines of that file in /proc.
sum() {
	for pid in $(shift 2 && family "$@"); do cat "/proc/$pid/$2"; done |
		awk "/$1/ { sum += \$2 } END { print sum }"
}

# start WHO LINE: set $clock and $titles to the processes that show these.
start() {
	if [ "$1" = ccbd ]; then
		printf '[display]\nline = %s\n' "$2" >/tmp/ccbd.conf
		ccbd --config /tmp/ccbd.conf 2>/dev/null &
		clock=$! titles=$!
	else
		LINE=$dev /old/ccb-clock 2>/dev/null &
		clock=$! titles=
		sleep 5
		[ "$2" = "$dev" ] || { LINE=$2 /old/ccb-now-playing 2>/dev/null & titles=$!; }
	fi
	sleep 5
}

stop() {
	# shellcheck disable=SC2046,SC2086 # a word for each process
	kill $(family $clock $titles)
	sleep 1
}

for who in ccbd old; do
	mpc -q stop
	start $who "$dev"
	echo "bench $who clock $(bench cpu "$clock" "$thread")"

	# The old scripts would overwrite each other, which does not change what they cost.
	mpc -q play 1
	[ $who = ccbd ] || { LINE=$dev /old/ccb-now-playing 2>/dev/null & titles=$!; }
	sleep 5
	# shellcheck disable=SC2046 # a word for each process
	echo "bench $who memory $(sum ^Private_ smaps_rollup $(printf '%s\n' "$clock" "$titles" | uniq))"
	before=$(sum ^voluntary_ctxt status "$titles")
	trace sched_process_fork
	sleep 60
	echo "bench $who forks $(grep -c " pid=$titles " $tracing/trace)"
	trace ""
	echo "bench $who wakeups $(($(sum ^voluntary_ctxt status "$titles") - before))"
	stop

	start $who /tmp/line
	[ $who = ccbd ] || kill "$clock"
	clock=
	echo "bench $who latency $(python3 /latency.py /tmp/line)"
	stop
done
exit 0
