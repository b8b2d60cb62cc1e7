# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # lib.sh sets the variables
# Runs ccbd on the host beside real servers, all on loopback. Its line is a FIFO. Needs lib.sh.

need dbus-daemon perl procps python3 systemd
host_ccbctl
host_ccbd
ccbd_program ccbd "${ccbd%/*}/main.o" tests/ccbd/keys.c
trap '{ jobs -p | xargs -r kill -KILL; wait; } 2>/dev/null; rm -rf "$work"' EXIT

export CCBD_KEYS=$work/keys DBUS_SYSTEM_BUS_ADDRESS=unix:path=$work/bus HOME=$work
unset MPD_HOST MPD_PORT XDG_{CACHE,CONFIG,DATA}_HOME
# shellcheck disable=SC2034 # for the caller
clock=' [0-2][0-9]:[0-5][0-9]  '
mkfifo "$work/keys" "$work/line"
mkdir "$work/music"
cat <>"$work/line" >"$work/shown" &

free_port() {
	python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}
mpd_port=$(free_port)

# becomes NAME COMMAND PATTERN: within 30 s.
becomes() {
	local seen end=$((SECONDS + 30))

	# shellcheck disable=SC2053 # a pattern is meant
	until seen=$(eval "$2" 2>&1); [[ $seen = $3 ]] || ((SECONDS > end)); do sleep 0.05; done
	like "$1" "$seen" "$3"
}

shows() {
	becomes "$1" "tail -n 1 $work/shown" "$2"
}

logs() {
	becomes "$1" "cat $work/log" "*$2*"
}

# settings TEXT: [mpd] is the last section before it.
settings() {
	printf '%s\n' '[display]' "line = ${line:-$work/line}" "socket = $work/socket" "state = $work/state" \
		'[player]' 'idle = 2' '[mpd]' "host = ${mpd_host:-127.0.0.1}" "port = $mpd_port" "$1" >"$work/conf"
}

start_ccbd() {
	settings "${1:-}"
	"$work/ccbd" --config "$work/conf" 2>"$work/log" &
	daemon=$!
	becomes "ccbd starts" "ls $work" "*socket*"
}

stop_ccbd() {
	kill "$daemon"
	wait "$daemon"
	is "ccbd ends" "status $?" "status 0"
	[ "$failures" = 0 ] || cat "$work/log"
}

# reload TEXT
reload() {
	local before

	before=$(grep -c 'in effect' "$work/log")
	settings "$1"
	kill -HUP "$daemon"
	becomes "SIGHUP" "grep -c 'in effect' $work/log" $((before + 1))
}

# key NAME [SECONDS]
key() {
	echo "KEY_$1 1" >"$work/keys"
	sleep "${2:-0}"
	echo "KEY_$1 0" >"$work/keys"
}

message() {
	"$ccbctl" say --socket "$work/socket" "$@"
}

mpc() {
	local quiet=(-q)

	[ "$1" != status ] || quiet=()
	command mpc "${quiet[@]}" -h "${mpd_password:+$mpd_password@}127.0.0.1" -p "$mpd_port" "$@"
}

# The bus has the system bus's place in the environment, and a session's permissions.
start_bus() {
	dbus-daemon --session --nofork --address="$DBUS_SYSTEM_BUS_ADDRESS" 2>/dev/null &
	# shellcheck disable=SC2034 # for the caller
	bus=$!
	becomes "the bus starts" "busctl status" "*BusID*"
}

start_station() {
	echo ' - ' >"$work/title"
	tests/ccbd/station.py "$work" 2>/dev/null &
	becomes "the station starts" "cat $work/port" "[0-9]*"
	# shellcheck disable=SC2034 # for the caller
	station=http://127.0.0.1:$(<"$work/port")
}

# start_mpd [MORE_SETTINGS]: what it plays goes to $work/sound.
start_mpd() {
	cat >"$work/mpd.conf" <<-END
	music_directory "$work/music"
	db_file "$work/mpd.db"
	bind_to_address "127.0.0.1"
	bind_to_address "$work/mpd.socket"
	port "$mpd_port"
	zeroconf_enabled "no"
	audio_output {
		type "null"
		name "speakers"
		mixer_type "software"
	}
	audio_output {
		type "pipe"
		name "recorder"
		command "cat >>$work/sound"
	}
	${1:-}
	END
	mpd --no-daemon "$work/mpd.conf" 2>"$work/mpd.log" &
	# shellcheck disable=SC2034 # for the caller
	mpd=$!
	becomes "MPD starts" "mpc update --wait && mpc volume 50 && echo ready" ready
}
