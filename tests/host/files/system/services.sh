# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For scripts in the guest that has systemd.

. /check.sh

# becomes NAME COMMAND PATTERN: within 20 s.
becomes() {
	local seen

	for _ in $(seq 100); do
		seen=$(eval "$2" 2>&1)
		# shellcheck disable=SC2254 # a pattern is meant
		case $seen in $3) break ;; esac
		usleep 200000
	done
	like "$1" "$seen" "$3"
}

# says NAME UNIT PATTERN: its last message.
says() {
	becomes "$1" "journalctl -q -o cat -u $2 | grep '^$2:' | tail -n 1" "$2: $3"
}

# rests NAME [SECONDS]: for that long, or for 40 s, only this shell starts a process.
rests() {
	sleep 5
	trace sched_process_fork
	sleep "${2:-40}"
	like "$1" "$(sed -n 's/.*fork: comm=\(ccb[^ ]*\|sh\) .*/\1/p' $tracing/trace | sort -u | xargs)" sh
	trace ""
}
