# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Download Debian packages of any suite and architecture. apt runs with private
# state, so the host's set-up is left alone. Needs common.sh.

: "${cache:?}"

# The keys that sign Debian 12, its security updates, and Debian 13.
debian_keys='B8B80B5B623EAB6AD8775C45B7C5D7D6350947F8 05AB90340C0C5E797F44A8C8254CF3B5AEC0A8F0'
debian_keys+=' 04B54C3CDCA79751B16BC6B5225629DF75B188BD'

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

# debian_sources SUITE [OPTIONS]: lines for sources.list.
debian_sources() {
	local mirror security

	mirror=$(debian_mirror) || exit
	[ -n "${CCB_DEBIAN_MIRROR:-}" ] || security=$(host_mirror Debian-Security)
	echo "deb ${2:-} $mirror $1 main non-free-firmware"
	[[ $1 = *-backports ]] || echo "deb ${2:-} ${security:-$mirror-security} $1-security main"
}

# The host's copy of Debian's keys, unless the user has had to fetch newer ones.
debian_keyring() {
	if [ -s "$cache/debian-keys.gpg" ]; then
		echo "$cache/debian-keys.gpg"
	else
		need debian-archive-keyring
		echo /usr/share/keyrings/debian-archive-keyring.gpg
	fi
}

# apt_private TOOL ARGUMENTS...: run TOOL on the archive that apt_open chose.
apt_private() {
	local tool=$1

	shift
	"$tool" -o Dir::State::lists="$apt_dir/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$apt_dir" -o Dir::Cache::pkgcache=pkgcache.bin \
		-o Dir::Etc::sourcelist="$apt_dir/sources.list" \
		-o Dir::Etc::sourceparts=/dev/null -o Dir::Etc::preferencesparts=/dev/null \
		-o APT::Architecture="$apt_arch" -o APT::Architectures::="$apt_arch" \
		-o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none "$@"
}

# apt_update SUITE
apt_update() {
	local keyring log=$apt_dir/update.log

	# Old lists name point versions that have left the archive.
	[ -z "$(find "$log.ok" -mmin -60 2>/dev/null)" ] || return 0

	keyring=$(debian_keyring) || exit
	mkdir -p "$apt_dir/lists/partial"
	debian_sources "$1" "[arch=$apt_arch signed-by=$keyring]" >"$apt_dir/sources.list"
	if apt_private apt-get --error-on=any update >"$log" 2>&1; then
		touch "$log.ok"
		return
	fi

	grep '^[EW]: ' "$log" >&2
	! grep -q 'NO_PUBKEY\|Missing key' "$log" ||
		die "$keyring is too old to verify Debian's $1, as Ubuntu 22.04's is.
Fetch the keys by their fingerprints, and try again:

  gpg --keyserver keyserver.ubuntu.com --recv-keys $debian_keys
  gpg --export $debian_keys >'$cache/debian-keys.gpg'"
	die "cannot read Debian's $1; the output is in $log"
}

# apt_open SUITE ARCH
apt_open() {
	apt_arch=$2
	apt_dir=$cache/apt/$1-$apt_arch
	locked "apt-$1-$apt_arch" apt_update "$1" || exit
}

# apt_names PATTERN: the packages whose names match, the newest first.
apt_names() {
	apt_private apt-cache pkgnames | grep -Ex "$1" | sort -rV | grep . ||
		die "no package is called anything like $1"
}

# headers_pattern SERIES FLAVOUR: matches the headers of every release. The meta
# package is of no use: until a new kernel is signed, it names one that is gone.
headers_pattern() {
	echo "linux-headers-$1\.[0-9]+[-+][a-z]*[0-9]+-$2"
}

# apt_depends PACKAGE PATTERN: the package's dependencies that match.
apt_depends() {
	apt_private apt-cache depends "$1" | sed -n 's/^ *|\?Depends: //p' | grep -E "$2" ||
		die "$1 no longer depends on anything like $2"
}

# apt_download DIRECTORY PACKAGE: the newest version that the archive still has.
# An index can list what is gone; any other failure is fatal.
apt_download() {
	local version log=$1/download.log

	for version in $(apt_private apt-cache madison "$2" | cut -d'|' -f2 | uniq); do
		(cd "$1" && apt_private apt-get download "$2=$version") >"$log" 2>&1 && return
		grep -q ' 404 ' "$log" || die "cannot download $2: $(grep -v '^Get' "$log")"
		say "$2 $version is missing from the archive"
	done
	[ -n "${version:-}" ] || say "$2 is not in the archive"
	return 1
}

# apt_try DIRECTORY PACKAGE...: unpack all of them, or fail and unpack none.
apt_try() {
	local dir=$1 package

	shift
	rm -rf "$dir/debs"
	mkdir -p "$dir/debs"
	for package; do
		apt_download "$dir/debs" "$package" || return
	done
	for package in "$dir"/debs/*.deb; do
		dpkg-deb -x "$package" "$dir" || die "cannot unpack $package"
	done
	rm -r "$dir/debs"
}

# apt_try_image DIRECTORY HEADERS: the kernel that belongs to a package of headers.
# Debian publishes the signed one later than the headers.
apt_try_image() {
	local image=${2/headers/image}

	apt_try "$1" "$image" || apt_try "$1" "$image-unsigned"
}

# apt_unpack DIRECTORY PACKAGE...
apt_unpack() {
	apt_try "$@" || die "the archive lacks one of ${*:2}"
}

# apt_unpack_all DIRECTORY PACKAGE...: with all that they depend on.
apt_unpack_all() {
	local dir=$1 package

	shift
	mkdir -p "$dir/debs/partial"
	quietly "$dir.log" apt_private apt-get -y --download-only --no-install-recommends \
		-o Debug::NoLocking=1 -o Dir::Cache::archives="$dir/debs" install "$@"
	for package in "$dir"/debs/*.deb; do
		dpkg-deb -x "$package" "$dir" || die "cannot unpack $package"
	done
	rm -r "$dir/debs"
}

# apt_newest PATTERN COMMAND...: run the command on each package that matches,
# the newest first, until it succeeds.
apt_newest() {
	local packages package

	packages=$(apt_names "$1") || exit
	for package in $packages; do
		! "${@:2}" "$package" || return 0
	done
	die "the archive has none of $(xargs <<<"$packages")"
}

# apt_unpack_series DIRECTORY NAME SERIES: the package NAME-SERIES or, once that has left the
# archive, NAME in the newest series that is there.
apt_unpack_series() {
	! apt_try "$1" "$2-$3" || return 0
	say "Taking the newest $2 in its place"
	apt_newest "$2-[0-9.]+" apt_try "$1"
}
