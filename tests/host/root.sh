# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # common.sh sets $sudo
# A fresh Debian 12 in $root, dressed as a Raspberry Pi OS, with real apt. Needs lib.sh.

: "${top:?}" "${work:?}" "${cache:?}"
. "$top/tests/vm/lib/debian.sh"

root=$work/root
host_arch=$(dpkg --print-architecture)
trap '"${sudo[@]}" rm -rf --one-file-system "$work"' EXIT

bootstrap() {
	local keyring mirror

	[ ! -e "$cache/bookworm.tar" ] || return 0
	need debootstrap
	keyring=$(debian_keyring) && mirror=$(debian_mirror) || exit
	quietly "$cache/bookworm.log" "${sudo[@]}" debootstrap --variant=minbase --include=sudo \
		--keyring="$keyring" bookworm "$work/base" "$mirror"
	"${sudo[@]}" tar -C "$work/base" -c . >"$cache/bookworm.new" &&
		mv "$cache/bookworm.new" "$cache/bookworm.tar"
}

# as_root SCRIPT: the mounts and any stray process end with it.
as_root() {
	# shellcheck disable=SC2016 # for the inner shell
	"${sudo[@]}" unshare --mount --pid --fork sh -ec '
		mount -t proc proc "$1/proc"
		mount --rbind /dev "$1/dev"
		mkdir -p "$1$2" "$1/var/cache/ccache"
		mount --bind -o ro "$2" "$1$2"
		mount --bind "$3" "$1/var/cache/ccache"
		exec chroot "$1" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root sh -ec "$4"
	' sh "$root" "$cache/kernels" "$cache/ccache" "$1"
}

# as_user DIRECTORY SCRIPT: in that directory of the user's home.
as_user() {
	put_file /tmp/script <<<"cd $1"$'\n'"$2"
	as_root "su - pi -c 'sh -e /tmp/script'"
}

# put_file PATH: from standard input.
put_file() {
	"${sudo[@]}" install -Dm644 /dev/stdin "$root$1"
}

# put_clone DIRECTORY: from the tar file on standard input.
put_clone() {
	as_root "mkdir /home/pi/$1; tar -C /home/pi/$1 -x; chown -R pi /home/pi/$1"
}

# offer PACKAGE DEPENDS: make what is in /tmp/PACKAGE a package that apt can install.
offer() {
	put_file "/tmp/$1/DEBIAN/control" <<-END
	Package: $1
	Version: 1
	Architecture: all
	Depends: $2
	Maintainer: The ccb-linux developers
	Description: made for a test
	END
	as_root "cd /srv; dpkg-deb -Znone -b /tmp/$1 $1.deb
		{ dpkg-deb -f $1.deb; echo Filename: ./$1.deb; stat -c 'Size: %s' $1.deb
		  sha256sum $1.deb | sed 's/ .*/\n/; s/^/SHA256: /'; } >>Packages
		apt-get update"
}

# newest_headers SERIES FLAVOUR
newest_headers() {
	apt_open bookworm "$host_arch"
	apt_names "$(headers_pattern "$1" "$2")" | sed -n 1p
}

# A chroot has its host's kernel; this makes "uname -r" name one of its own.
pretend_running() {
	put_file /etc/running-kernel <<<"$1"
}

# Debian's headers bring their kernel along. Nothing boots it, so it needs no modules or initramfs.
skip_kernel_contents() {
	printf 'path-exclude=%s/lib/modules/*/kernel/*\n' '' /usr | put_file /etc/dpkg/dpkg.cfg.d/modules
	as_root 'dpkg-divert --no-rename /usr/sbin/update-initramfs; ln -s /bin/true /usr/sbin/update-initramfs'
}

# The tests have DKMS compile the same sources for the same kernels many times over. ccache still
# needs the real compiler, so a missing dependency is noticed.
use_ccache() {
	put_file /etc/ccache.conf <<-'END'
	cache_dir = /var/cache/ccache
	max_size = 1G
	umask = 0
	base_dir = /tmp
	hash_dir = false
	depend_mode = true
	compiler_check = %compiler% --version
	sloppiness = include_file_ctime, include_file_mtime
	END
	put_file /etc/apt/apt.conf.d/ccache <<<'DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";'
	# shellcheck disable=SC2016 # for the root's shell
	as_root 'chmod 777 /var/cache/ccache
		apt-get install ccache
		for name in cc gcc gcc-12 $(uname -m)-linux-gnu-gcc $(uname -m)-linux-gnu-gcc-12 \
			aarch64-linux-gnu-gcc aarch64-linux-gnu-gcc-12; do
			ln -sf /usr/bin/ccache /usr/local/bin/$name
		done'
}

make_fresh_root() {
	mkdir -p "$root" "$cache"/{ccache,kernels}
	locked bookworm bootstrap && "${sudo[@]}" tar -C "$root" -xf "$cache/bookworm.tar" || return
	{ debian_sources bookworm && echo 'deb [trusted=yes] file:/srv ./'; } | put_file /etc/apt/sources.list
	"${sudo[@]}" cp /etc/resolv.conf "$root/etc"
	{ apt-config dump | grep -i '^Acquire::.*proxy'; echo 'APT::Get::Assume-Yes "true";'; } |
		put_file /etc/apt/apt.conf.d/test
	put_file /etc/dpkg/dpkg.cfg.d/test <<<force-unsafe-io
	put_file /etc/sudoers.d/pi <<<'pi ALL=(ALL) NOPASSWD: ALL'
	put_file /boot/firmware/config.txt <<<'[all]'
	put_file /usr/bin/uname.new <<-'END'
	#!/bin/sh
	if [ "$*" = -r ]; then cat /etc/running-kernel; else uname.real "$@"; fi
	END
	pretend_running 6.6.0-without-headers
	# shellcheck disable=SC2016 # for the root's shell
	as_root 'useradd -m pi
		echo "127.0.0.1 localhost $(hostname)" >/etc/hosts
		echo debconf debconf/frontend select Noninteractive | debconf-set-selections
		echo man-db man-db/auto-update boolean false | debconf-set-selections
		mkdir /boot/firmware/overlays
		mv /usr/bin/uname /usr/bin/uname.real
		install /usr/bin/uname.new /usr/bin/uname
		apt-mark hold coreutils' &&
		offer linux-headers-rpi-v8 "$(newest_headers 6.12 "$host_arch")" &&
		skip_kernel_contents && use_ccache
}
