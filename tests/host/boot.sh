# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2059 # the contents of files are printf formats
# A made-up boot partition in $boot, and a ccbctl that is installed beside the overlays.
# Needs lib.sh.

: "${top:?}" "${work:?}"
need device-tree-compiler
host_ccbctl
shipped=$top/dt-bindings/overlays
share=$work/usr/share/ccb
root=$work/root
boot=$root/boot/firmware

built_ccbctl=${ccbctl:?}
install -D "$built_ccbctl" "$work/usr/bin/ccbctl"
ccbctl=$work/usr/bin/ccbctl
install -Dt "$share" tools/packaging/ccb-overlays
cp -r "$shipped" "$share"
ship_overlays "$work"
cd "$work" || exit

# partition CONFIG_TXT
partition() {
	rm -rf "$root"
	mkdir -p "$boot/overlays"
	printf "$1" >"$boot/config.txt"
}

contents() {
	(cd "$root" && find . -type f | sort | xargs -d '\n' cksum)
}

# holds NAME FILE FORMAT
holds() {
	is "$1" "$(sed -n l "$boot/$2"; cksum <"$boot/$2")" "$(printf "$3" | sed -n l; printf "$3" | cksum)"
}

# package install|remove: as the packages' scripts and "make install" do.
package() {
	DESTDIR=$root "$share/ccb-overlays" "$1" 2>&1
	echo "status $?"
}
