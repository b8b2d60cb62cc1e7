# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: next
# soak: next
# boards: healing
# A DO that floats, with many seeds. Documentation/development/performance.rst has the results.

. /check.sh

count=50
[ -z "$soak" ] || count=5000

for file in /sys/bus/ccb/devices/*/refresh_ms; do echo 0 >"$file"; done

first=1
for board in irq poll; do
	use $board
	result=$(keytest "$keys" "$sim" floats $first $count)
	get "$sim/reads"
	echo "# $board: $count floats and $got reads made up one key ${result% *} times"
	within "reads of a floating DO" "$got" $count $((100 * count))
	is "$count floats make up no chord" "${result#* }" 0
	# No driver can tell these reads from requests.
	excuse "$sim" "$faulty_do"
	first=$((first + count))
done

finish
