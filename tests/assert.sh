# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Checks, for the host and the guest. Each prints "ok" or "not ok".
#
# A check sees only the output of a command in $(...). So the test builds of ccbctl and of the
# tests' own programs add a line to the file $CCB_EXIT_LOG whenever they crash or fail (see
# exit-log.c), and the next check fails unless it expects that status. It does so if its
# expected text contains "status N", or if it is run through exits().

failures=0
context=
# The pattern that exits() has been given, and the last status that has matched it.
allowed_status='' matched_status=0
: >"${CCB_EXIT_LOG:?}"
export CCB_EXIT_LOG

# fail NAME REASON
fail() {
	printf 'not ok - %s: %s\n' "$context$1" "$2"
	failures=$((failures + 1))
}

# check_exits NAME [EXPECTED OUTPUT]: empty the log, and fail if it has a status that is not expected.
check_exits() {
	local status command unexpected=

	[ -s "$CCB_EXIT_LOG" ] || return 0
	while read -r status command; do
		# shellcheck disable=SC2254 # a pattern is meant
		case $status in
		crash) unexpected="$unexpected; '$command' crashed" && continue ;;
		$allowed_status) matched_status=$status && continue ;;
		esac
		case "${2:-} " in
		*"status $status"[!0-9]*) ;;
		*) unexpected="$unexpected; '$command' exited with $status" ;;
		esac
	done <"$CCB_EXIT_LOG"
	: >"$CCB_EXIT_LOG"

	[ -z "$unexpected" ] && return
	fail "$1" "${unexpected#; }${3:+; the output was \"$3\"}"
	return 1
}

# exits STATUS CHECK...: a check whose command has to exit with STATUS, which can be a pattern.
exits() {
	local allowed_status="$1" matched_status=0

	shift
	"$@"
	check_exits "${2:-$1}"
	# shellcheck disable=SC2254 # a pattern is meant
	case $matched_status in
	$allowed_status) ;;
	*) fail "${2:-$1}" "no command exited with $allowed_status" ;;
	esac
}

# compare NAME ACTUAL EXPECTED: for helpers that have made sure that an empty ACTUAL is no failure.
compare() {
	check_exits "$1" "$3" "$2" || return 0
	if [ "$2" = "$3" ]; then
		printf 'ok - %s\n' "$context$1"
	else
		fail "$1" "got \"$2\", expected \"$3\""
	fi
}

# is NAME ACTUAL EXPECTED
is() {
	if [ -n "$3" ]; then
		compare "$@"
	else
		fail "$1" "a command that fails prints nothing too; use silent or lacks"
	fi
}

# like NAME ACTUAL PATTERN
like() {
	# shellcheck disable=SC2254 # a pattern is meant
	case $2 in
	$3) is "$1" "$3" "$3" ;;
	*) is "$1" "$2" "$3" ;;
	esac
}

# within NAME NUMBER LOWEST HIGHEST
within() {
	if [ "$2" -ge "$3" ] && [ "$2" -le "$4" ]; then
		is "$1 ($2)" ok ok
	else
		is "$1" "$2" "$3..$4"
	fi
}

# run_strictly COMMAND...: a function fails if any part of its last pipeline does.
run_strictly() {
	# shellcheck disable=SC3040 # busybox has it
	(set -o pipefail && "$@") 2>&1
}

# silent NAME COMMAND...: the command succeeds and prints nothing.
silent() {
	compare "$1" "$(shift && run_strictly "$@" || echo "status $?")" ""
}

# lacks NAME REGEX COMMAND...: the command succeeds, and no line of its output matches.
lacks() {
	local output status=0

	output=$(shift 2 && run_strictly "$@") || status=$?
	if [ $status != 0 ]; then
		: >"$CCB_EXIT_LOG"
		fail "$1" "status $status after \"$output\""
	else
		compare "$1" "$(printf '%s\n' "$output" | grep -E -- "$2" 2>&1; echo "grep: $?")" "grep: 1"
	fi
}
