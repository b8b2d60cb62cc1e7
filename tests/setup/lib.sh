# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the jobs setup-slips and setup-slips-guest share. Needs tests/host/lib.sh.

: "${top:?}" "${work:?}"
. "$top/tests/map/lib.sh"

root=$work/root
# The chips of the faceplates that runs.sh draws.
export CHIPS='lc75823 lc75824 lc75826 lc75853 lc75854 lc75874 lc75883'

# slips_files FIRST LAST: put what runs.sh needs for these seeds in $root/slips. SEED=N asks for
# that run alone, with its transcript, and SEED=M-N for those runs.
slips_files() {
	local files=$root/slips

	case ${SEED:-} in
	'') ;;
	*-*) set -- "${SEED%-*}" "${SEED#*-}" ;;
	*) set -- "$SEED" "$SEED" verbose ;;
	esac
	[[ $1,$2 =~ ^[0-9]{1,9},[0-9]{1,9}$ ]] || die "SEED has to be a number, or a range such as 1-200"
	runs=$(($2 - $1 + 1))

	mkdir -p "$files/bin"
	echo "$*" >"$files/seeds"
	cp tests/setup/*.{awk,sh} tests/map/{seeded,setup,user}.awk "$files"
	sed 's/^function say(/function say_plainly(/' tests/map/user.awk >"$files/plain-user.awk"
	dtc -q -@ -O dtb -o "$files/base.dtb" tests/setup/base.dts
	printf 'dtparam=audio=on\n\n[pi4]\narm_boost=1\n\n[all]\n' >"$files/config.txt"
	ship_overlays "$work/shipped"
	mv "$work/shipped/usr/share/ccb/overlays" "$files"
	shipped_glass "$files/glass"
	echo '#!/bin/sh' >"$files/bin/ccbd"
	chmod +x "$files/bin/ccbd"
}

# count_results FILE KIND: how often each text of that kind occurs in the output of runs.sh.
count_results() {
	sed -n "s/^[0-9]* $2 //p" "$1" | sort | uniq -c |
		awk '{ printf "%s%s %s", (NR > 1 ? ", " : ""), $1, $2 }'
}

# check_runs FILE: make a check of each run in the output of runs.sh, and print the counts.
check_runs() {
	local seed kind text faults=

	[ -z "${SEED:-}" ] || [[ $SEED = *-* ]] || sed -n 's/^[0-9]* transcript //p' "$1"
	while read -r seed kind text; do
		case $kind in
		fault) faults+="${faults:+; }$text" ;;
		end)
			is "SEED=$seed keeps the rule" "${faults:-no fault}" "no fault"
			faults=
			;;
		esac
	done < <(grep -E '^[0-9]+ (fault|end) ' "$1")

	echo "Slips: $(count_results "$1" slip)"
	echo "How setup has ended: $(count_results "$1" session)"
	echo "How the user has reached a success: $(count_results "$1" success)"
	is "every run has ended" "$(grep -c '^[0-9]* end ' "$1")" "$runs"
}
