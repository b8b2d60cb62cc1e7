# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# From overlays to the wiring of a glass, and back. Needs lib.sh.

: "${top:?}"
need device-tree-compiler

# wiring OVERLAY.dts [CHIP]
wiring() {
	dtc -q -I dts -O dts "$1" | awk -v chip="${2:-}" -f "$top/tests/map/wiring.awk"
}

# map_differs GLASS OVERLAY.dts [CHIP]: prints how, if it does. The names of icons do not count.
map_differs() {
	diff <(awk -f "$top/tests/map/canonical.awk" "$1" | sort) \
		<(wiring "$2" "${3:-}" | awk -f "$top/tests/map/canonical.awk" | sort) | sed -n '/^[<>]/p' | sed 10q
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
