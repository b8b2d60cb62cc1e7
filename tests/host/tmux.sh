# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A real terminal, to type into and to look at. Needs lib.sh.

: "${work:?}"
need procps tmux
export LC_ALL=C.UTF-8
unset NO_COLOR

term() {
	tmux -u -S "$work/socket" -f /dev/null "$@"
}
trap 'term kill-server 2>/dev/null; rm -rf "$work"' EXIT

# shellcheck disable=SC2120 # only some suites give options
screen() {
	term capture-pane -p "$@" -t "$session:"
}

# shows NAME PATTERN [SECONDS]
shows() {
	local end=$((SECONDS + ${3:-60})) seen

	# shellcheck disable=SC2053 # a pattern is meant
	until seen=$(screen) && [[ $seen = $2 ]] || ((SECONDS > end)); do sleep 0.2; done
	like "$1" "$seen" "$2"
}

# open SESSION DIRECTORY
open() {
	# shellcheck disable=SC2034 # the checks use it
	session=$1 context="$1: "
	term new-session -d -s "$1" -x 80 -y 30 -c "$2" 'PS1="host> " exec bash --norc'
}

keys() {
	term send-keys -t "$session:" "$@"
}
