# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The guest's files for "ccbctl setup", with the shipped panels' wiring as glass. Needs lib.sh.

: "${top:?}" "${work:?}"
. "$top/tests/vm/lib/journey.sh"
. "$top/tests/map/lib.sh"

root=$work/root
export CCB_VM_FILES=$root CCB_VM_DTB=$work/pi.dtb

journey_files "$root"
cp tests/map/{user,setup}.awk tests/host/files/journey.sh "$root"
shipped_glass "$root/glass"
