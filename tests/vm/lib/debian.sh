# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Download Debian packages of any suite and architecture. apt runs with private
# state, so the host's set-up is left alone. Needs common.sh.

: "${cache:?}"

# host_mirror LABEL: where the host gets the archive with this Release label.
host_mirror() {
	# shellcheck disable=SC2016 # apt expands these
	apt-get indextargets --format '$(LABEL)|$(REPO_URI)' |
		sed -n "s,^$1|\(.*\)/\$,\1,p" | sed -n 1p
}

debian_mirror() {
	local mirror=${CCB_DEBIAN_MIRROR:-$(host_mirror Debian)}

	if [ -z "$mirror" ]; then
		# Not a Debian host. debootstrap knows a mirror.
		need debootstrap
		mirror=$(sed -n 's/^DEF_MIRROR="\(.*\)"$/\1/p' /usr/sbin/debootstrap)
	fi
	[ -n "$mirror" ] || die "no Debian mirror found: set CCB_DEBIAN_MIRROR"
	echo "$mirror"
}

# apt_private TOOL ARGUMENTS...: run TOOL on the archive that apt_open chose.
apt_private() {
	local tool=$1

	shift
	"$tool" -o Dir::State::lists="$apt_dir/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$apt_dir" -o Dir::Etc::sourcelist="$apt_dir/sources.list" \
		-o Dir::Etc::sourceparts=/dev/null -o Dir::Etc::preferencesparts=/dev/null \
		-o APT::Architecture="$apt_arch" -o APT::Architectures::="$apt_arch" \
		-o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none "$@"
}

# apt_open SUITE ARCH
apt_open() {
	local suite=$1 mirror security options

	apt_arch=$2
	apt_dir=$cache/apt/$suite-$apt_arch
	# Old lists name point versions that have left the archive.
	[ -z "$(find "$apt_dir/update.log.ok" -mmin -60 2>/dev/null)" ] || return 0

	need debian-archive-keyring
	mirror=$(debian_mirror)
	security=$(host_mirror Debian-Security)
	options="[arch=$apt_arch signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]"
	mkdir -p "$apt_dir/lists/partial"
	{
		echo "deb $options $mirror $suite main"
		[[ $suite = *-backports ]] ||
			echo "deb $options ${security:-$mirror-security} $suite-security main"
	} >"$apt_dir/sources.list"
	quietly "$apt_dir/update.log" apt_private apt-get --error-on=any update
	touch "$apt_dir/update.log.ok"
}

# apt_depends PACKAGE PATTERN: the package's dependencies that match.
apt_depends() {
	apt_private apt-cache depends "$1" | sed -n 's/^ *|\?Depends: //p' | grep -E "$2" ||
		die "$1 no longer depends on anything like $2"
}

# apt_unpack DIRECTORY PACKAGE...
apt_unpack() {
	local dir=$1 deb

	shift
	mkdir -p "$dir/debs"
	(cd "$dir/debs" && quietly "$apt_dir/download.log" apt_private apt-get download "$@")
	for deb in "$dir"/debs/*.deb; do
		dpkg-deb -x "$deb" "$dir"
	done
	rm -r "$dir/debs"
}
