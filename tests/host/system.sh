# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # lib.sh sets the variables
# A guest in $root with Debian's own systemd, udev and MPD, and our services installed. Needs lib.sh.

. "$top/tests/vm/lib/debian.sh"

packages=(bash coreutils dash dbus findutils libc-bin libinput10 libpython3.11-stdlib mount mpc
	mpd python3-minimal sed shairport-sync systemd udev)
# These two would bring Perl and GTK, which the programs that are used do not need.
bare=(lcdproc libinput-tools)
debian=$cache/system-arm64
root=$work/root

fetch_system() {
	[ "$(cat "$debian/ready" 2>/dev/null)" != "${packages[*]} ${bare[*]}" ] || return 0
	rm -rf "$debian"
	apt_open bookworm arm64
	apt_unpack_all "$debian" "${packages[@]}"
	apt_unpack "$debian" "${bare[@]}"
	# It all has to fit into the guest's memory.
	rm -rf "$debian"/usr/share/{doc,fonts,info,locale,man,zoneinfo} "$debian"/lib/udev/hwdb.d/* \
		"$debian"/usr/{lib/*/{gconv,perl,perl-base},share/{perl,sounds,X11}}
	echo "${packages[*]} ${bare[*]}" >"$debian/ready"
}

# song FILE AMPLITUDE ARTIST TITLE
song() {
	tests/ccbd/song "${@:2}" >"$root/music/$1"
}

make_system() {
	need perl
	locked system fetch_system || exit
	cp -a "$debian" "$root"
	make -s install-examples install-service DESTDIR="$root" PREFIX=/usr/local || return
	install -d "$root/usr/local/bin"
	ln -s /usr/bin/ccbd "$root/usr/local/bin"
	cp tools/packaging/60-ccb.rules "$root/lib/udev/rules.d"
	cp tools/packaging/ccb-permissions "$root/lib/udev"
	cp -r tests/host/files/system/. "$root"
	# With this script, "systemctl enable mpd" would need Perl.
	rm "$root/etc/init.d/mpd"
	# What the packages' scripts would do.
	ln -sf python3.11 "$root/usr/bin/python3"
	mkdir -p "$root"/{etc/udev/hwdb.d,music,run,var/log,var/tmp}
	rm -rf "$root/var/run"
	ln -s /run "$root/var/run"
	od -An -N16 -tx1 /dev/urandom | tr -d ' ' >"$root/etc/machine-id"
	echo 127.0.0.1 localhost >"$root/etc/hosts"

	export CCB_VM_FILES=$root
	# A tmpfs would take only half of the memory that is left.
	export CCB_VM_APPEND='rootfstype=ramfs rdinit=/lib/systemd/systemd systemd.unit=check.service'
	CCB_VM_APPEND+=' systemd.show_status=no'
}
