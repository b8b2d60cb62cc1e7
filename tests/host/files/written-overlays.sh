# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: has ccbctl map write overlays from ready answers, and prints them.

. /check.sh

# write NAME PART RECORD...: write NAME.dts for the present chip from those records of answers.
write() {
	local file=$1.dts part=$2

	shift 2
	printf '%s\n' "ccbctl-map 1" "chip onnn,$part" "$@" "label 1" keys-done >"$file.answers"
	yes skip | head -n "${skips:-0}" | ccbctl map --no-detect "$name" -o "$file" >/tmp/said
	sed "s/^/$file: /" "$file"
}

# grids NAME EXPECTED RECORD...: of an LC75725, whose grids have 43 segments each.
grids() {
	local what="$1" expected=$2

	shift 2
	write "grids-$expected" lc75725 "segment 1 1.1a" "$@" >/tmp/overlay
	is "$what" "$(sed -n 's/.*onnn,grids = <\(.*\)>;/\1/p' /tmp/overlay)" "$expected"
}

use vfd
if [ -e "$chip/of_node/onnn,grids" ]; then
	skips=4 grids "an unfinished map keeps the node's grids" 6
	grids "a finished map can lower them" 5 "segment 215 1.1b" "dark 2-214,216-258"
	exit $failures
fi
grids "the first segment of the sixth grid" 6 "segment 216 1.1b" "dark 2-215,217-473"
cat /tmp/overlay
grids "its last segment" 6 "segment 258 1.1b" "dark 2-257,259-473"
grids "no fewer grids than the chip allows" 4 "dark 2-473"
skips=4 grids "an unfinished map leaves no grid out" 11 "dark 2-100"
skips=4 grids "nor a grid with one unanswered segment" 9 "dark 2-344,346-473"

for entry in swapped:lc75854 mixed:lc75874 remote:lc75824; do
	use "${entry%:*}"
	write "$board" "${entry#*:}" "segment 1 1.1a" "dark 2-1024"
done
exit $failures
