# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: unit debug next
# boards: cost
# The unit tests.

. /check.sh

modprobe kunit enable=1
modprobe ccb-kunit
dmesg | sed -n 's/^\[[^]]*\] *\(not ok\|ok\) [0-9]* \(.*_.*\)/\1 - \2/p'
dmesg | grep -A 5 'FAILED'
is "all four suites ran and passed" "$(dmesg | grep -c '\] ok [0-9]* ccb-')" 4
rmmod ccb-kunit

finish
