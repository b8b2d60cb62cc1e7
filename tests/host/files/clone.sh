# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, which runs ccb-scott: ccbctl's commands on a chip with two compatible strings.
# Prints the overlay that ccbctl map writes.

. /check.sh

like "list names the clone" "$(ccbctl list)" "ccb0-0-41  princeton,pt6523  *"
like "so does its JSON" "$(ccbctl list --json)" '*"compatible": "princeton,pt6523",*'
like "show finds the clone by its part number" "$(ccbctl show pt6523 --svg)" "*<title>princeton,pt6523</title>*"

mkdir /boot && cp -r /usr/share/ccb/overlays /boot
echo dtoverlay=ccb-scott >/boot/config.txt
like "the doctor finds that config.txt agrees" "$(ccbctl doctor)" "*(princeton,pt6523) has its driver*as config.txt asks*"
cp /without-fallback.dtbo /boot/overlays/ccb-scott.dtbo
exits 1 like "the doctor says when only the fallback differs" "$(ccbctl doctor | tr -s '\n ' ' ')" \
	"*compatible is princeton,pt6523 with the fallback onnn,lc75823 now, and will be princeton,pt6523 *"

printf '%s\n' "ccbctl-map 1" "chip princeton,pt6523" "segment 1 1.1a" "dark 2-1024" "label 1" keys-done \
	>mapped.dts.answers
ccbctl map pt6523 -o mapped.dts >/dev/null
sed 's/^/overlay: /' mapped.dts
exit $failures
