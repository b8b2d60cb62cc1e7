# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, whose kernel takes no overlays at run time: one boot of the journey.

. /journey.sh

plug "boot $(cat /boots)" 123 lc75823=roadstar
journey -v printed=PT6523
case $(cat /boots) in
1) is "it asks for a reboot" "$(said '^Reboot, and run') $(ours)" "1 dtoverlay=ccb-first-light" ;;
2)
	is "it goes on with first light" "$(said 'What is printed') $(said 'Is the whole display lit')" "0 1"
	like "and installs the panel" "$(said 'so that setup can check') $(said 'has finished') $(ours) $(ls $boot/overlays/*first* 2>&1)" \
		"1 0 dtoverlay=ccb-roadstar,* *No such file*"
	;;
3) tells_time ;;
esac

tar -C / -cz boot var/lib/ccb | base64 | sed 's/^/card: /'
exit $failures
