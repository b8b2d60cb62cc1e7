# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest, which runs dtoverlay=ccb-clarion: its second chip has LEDs and no text.

. /check.sh

like "a map of LEDs alone is a map" "$(ccbctl doctor)" "*lc75854) has its driver.*segment map has LEDs*"

exit $failures
