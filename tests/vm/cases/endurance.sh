# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: debug
# soak: debug
# No update and no keystroke is lost or doubled.

. /check.sh

updates=300 strokes=30
[ -z "$soak" ] || updates=100000 strokes=2000

use lcd
put "$chip/refresh_ms" 0
echo 0 >"$sim/frames"
is "$updates updates, each waited for" "$(poke repeat-sync 3 $updates "$(printf '\r1')" \
	"$(printf '\r7')" 3>"$dev")" ok
reads "make as many frames" "$sim/frames" $updates
glass "and the last one shows" 17-19

echo 100000 >"$sim/oscillator_hz"
echo 100 >"$line/scroll_step_ms"
echo 0123456789 >"$dev"
is "$strokes keystrokes while text scrolls" "$(keytest "$keys" "$sim" strokes $strokes 12 50)" 0

finish
