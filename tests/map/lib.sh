# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# From overlays to the wiring of a glass, and back. Needs lib.sh.

: "${top:?}"
need device-tree-compiler

# wiring OVERLAY.dts [CHIP]
wiring() {
	dtc -q -I dts -O dts "$1" | awk -v chip="${2:-}" -f "$top/tests/map/wiring.awk"
}

# compare_map GLASS OVERLAY.dts [CHIP]: fails, and prints how, if they differ. The names of icons do not count.
compare_map() {
	local glass map

	glass=$(awk -f "$top/tests/map/canonical.awk" "$1" | sort) || return
	map=$(wiring "$2" "${3:-}" | awk -f "$top/tests/map/canonical.awk" | sort) || return
	diff <(echo "$glass") <(echo "$map") | sed -n '/^[<>]/p' | sed -n 1,10p
}

# shipped_glass FOLDER: a file for each shipped panel, or PANEL-CHIP for each of several chips.
shipped_glass() {
	local source name chip chips

	mkdir -p "$1"
	for source in "$top"/dt-bindings/overlays/ccb-*.dts; do
		name=$(basename "$source" .dts)
		mapfile -t chips < <(panel_chips "$source")
		for chip in "${chips[@]}"; do
			wiring "$source" "$chip" >"$1/${name#ccb-}${chips[1]:+-$chip}"
		done
	done
}
