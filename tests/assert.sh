# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Checks, for the host and the guest. Each prints "ok" or "not ok".

failures=0
context=

# is NAME ACTUAL EXPECTED
is() {
	if [ "$2" = "$3" ]; then
		printf 'ok - %s\n' "$context$1"
	else
		printf 'not ok - %s: got "%s", expected "%s"\n' "$context$1" "$2" "$3"
		failures=$((failures + 1))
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
