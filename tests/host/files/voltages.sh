# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: gives "ccbctl setup" each answer in /answers, and prints its wiring advice.

. /check.sh

while read -r answer; do
	rm -rf /var/lib/ccb
	printf '%s\n' "$answer" quit | ccbctl setup >/tmp/out
	is "setup accepts $answer" "$? $(grep -c '^Is it wired like that' /tmp/out)" "0 1"
	sed "s/^/$answer: /" /tmp/out
done </answers

exit $failures
