# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Starts ccbd beside a scripted MPD, in order to look at its screens without booting a whole system.
# The tests named ccbd-* use real players.

cat >/tmp/mpd <<'EOF'
#!/bin/sh
echo OK MPD 0.19.0
while read -r command _; do
	case $command in
	status) told=$(cat /tmp/status) && echo "$told" ;;
	command_list_end) echo OK ;;
	idle)
		until [ "$(cat /tmp/status)" != "$told" ] || read -r -t 0.1 _; do :; done
		echo OK
		;;
	esac
done
EOF
chmod +x /tmp/mpd

# mpd_reports STATE VOLUME [TITLE]
mpd_reports() {
	printf '%s\n' "state: $1" "volume: $2" "file: http://one" "Title: ${3:-}" >/tmp/status.new
	mv /tmp/status.new /tmp/status
	sleep 0.4
}

# play_station TITLE
play_station() {
	mpd_reports play 50 "$1"
}

printf '[stations]\n1 = http://one Radio 1\n[alarm]\ntime = 6:45\n' >/tmp/ccbd.conf
date -s '2026-01-01 12:00:00' >/dev/null
mpd_reports stop 50
ip link set lo up
nc -ll -p 6600 -e /tmp/mpd &
sleep 1
mkdir -p /var/lib
ccbd --config /tmp/ccbd.conf 2>/tmp/ccbd.log &
sleep 2
