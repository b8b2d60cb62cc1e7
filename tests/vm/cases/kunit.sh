# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: stock:kunit debug next
# boards: stress
# The unit tests.

. /check.sh

modprobe kunit enable=1
modules=$(cd /lib/modules/* && for file in *-test.ko; do echo "${file%.ko}"; done)
# shellcheck disable=SC2086 # one word for each
modprobe -a $modules
dmesg | sed -n 's/^\[[^]]*\] *\(not ok\|ok\) [0-9]* \(.*_.*\)/\1 - \2/p'
dmesg | grep -A 5 'FAILED'
is "every suite ran and passed" "$(dmesg | grep -c '\] ok [0-9]* ccb-')" "$(echo "$modules" | wc -l)"
# shellcheck disable=SC2086
rmmod $modules

finish
