# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Paths and helpers for the host-side scripts. The caller sets $top to the checkout.

: "${top:?}"
cache=${CCB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ccb-linux}
# Each checkout builds in a directory of its own; kernels are shared.
build_directory() {
	echo "$cache/build/$(printf %s "$1" | cksum | cut -d' ' -f1)"
}
build=$(build_directory "$top")
mkdir -p "$build"

# Debian's Python tools need Debian's Python, and modprobe lives in sbin.
PATH=/usr/bin:/usr/sbin:/sbin:$PATH
# The options of a make that called us are not meant for the makes that we call.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR PREFIX

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 2
}

# quietly LOG COMMAND...: show the command's output only if it fails.
quietly() {
	local log=$1

	shift
	"$@" >"$log" 2>&1 && return
	tail -n 40 "$log" >&2
	die "'$1' failed; its output is in $log"
}

# locked NAME COMMAND...: run the command while no other script holds NAME.
locked() {
	local lock=$1

	shift
	(
		flock 9
		"$@"
	) 9>"$cache/$lock.lock"
}

sudo=()
[ "$(id -u)" = 0 ] || sudo=(sudo)

missing_packages() {
	printf '%s\n' "$@" | grep -vxFf <(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" \
		2>/dev/null | sed -n 's/^installed //p') || true
}

install_missing() {
	local missing install

	mapfile -t missing < <(missing_packages "$@")
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing ${missing[*]}"
	install=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive
		apt-get -o DPkg::Lock::Timeout=600 install -y --no-install-recommends "${missing[@]}")
	! "${install[@]}" >"$cache/install.log" 2>&1 || return 0

	# apt's lists may be missing or too old. One unreachable source need not stop the install.
	"${sudo[@]}" apt-get -qq update || true
	quietly "$cache/install.log" "${install[@]}"
}

# need PACKAGE...: install those of the host's packages that are missing.
need() {
	command -v apt-get >/dev/null || die "this needs Debian or Ubuntu, for the packages $*"
	[ -z "$(missing_packages "$@")" ] || locked install install_missing "$@" || exit
}

# ship_overlays ROOT: compiled, where an installed ccbctl finds them.
ship_overlays() {
	local source

	mkdir -p "$1/usr/share/ccb/overlays"
	for source in "$top"/dt-bindings/overlays/*.dts; do
		dtc -q -@ -O dtb -o "$1/usr/share/ccb/overlays/$(basename "$source" .dts).dtbo" "$source"
	done
}

# panel_chips OVERLAY.dts: print the part number of each chip, from its first compatible string.
panel_chips() {
	sed -n 's/.*compatible = "[a-z]*,\([a-z0-9]*\)"[,;].*/\1/p' "$1"
}

# panel_commands NAME: those that the manual gives for a shipped panel.
panel_commands() {
	sed -n "\\,pictures/$1.svg,,/^---/s/^   \\(echo .*\\)/\\1/p" "$top/Documentation/reference/panels.rst"
}
