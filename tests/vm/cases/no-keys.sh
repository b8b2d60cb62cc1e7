# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# runs: next:no-keys
# Without CONFIG_CCB_KEYS, a chip that has keys is only a display.

. /check.sh

use plain
shows_seven "text"
lacks "there is no input device" input ls "$chip"
suspend_devices
settle
glass "the text is back after resume" 17-19
use mapped
is "a keymap is an error" "$(logged "$name: .*linux,keymap: needs CONFIG_CCB_KEYS")" 1
no_violations
exit $((failures > 0))
