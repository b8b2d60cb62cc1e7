# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: what ccbctl writes to a terminal, which the console is, and to a pipe.

. /check.sh

# part NAME COMMAND...: its output, between two lines for the host.
part() {
	echo "@begin $1"
	shift
	"$@"
	echo "@end"
}

export TERM=xterm LANG=en_GB.UTF-8

use tube
put "$dev" 'Lア'
use long
put "$dev" "$(printf '%064d' 0)"
put "$chip/raw_segments" "$(seq -s, 21 2 155)"
use control
control=$name
for led in "$chip"/leds/icon*; do echo 1 >"$led/brightness"; done
modprobe leds-gpio
use rude
rude=$name
use small
put "$dev" 7.

part digit ccbctl show one
part tube ccbctl show tube
part all ccbctl show
part pipe sh -c 'ccbctl show one | cat'
part no-color env NO_COLOR=1 ccbctl show one
part latin env LC_ALL=de_DE ccbctl show one
part dumb env TERM=dumb ccbctl show one
part digit.svg ccbctl show one --svg
part rude.svg ccbctl show "$rude" --svg
part control env NO_COLOR=1 ccbctl show "$control"
part control.svg ccbctl show "$control" --svg
part plain env NO_COLOR=1 ccbctl show
part list ccbctl list
part json ccbctl list --json

exits 1 like "--svg draws one chip" "$(ccbctl show --svg 2>&1)" "*name a chip*"
exits 2 is "options that do not go together" \
	"$(for line in "show --svg --watch" "list --svg" "show --json"; do
		# shellcheck disable=SC2086 # words are meant
		ccbctl $line 2>/dev/null || echo $?
	done | xargs)" "2 2 2"
exits 1 like "a full disk is noticed" "$(ccbctl show one --svg 2>&1 >/dev/full)" "*cannot write*"

# Each drawing is added to a file, and only when the glass has changed.
ccbctl show one >/tmp/expected
ccbctl show one --watch >/tmp/watched &
sleep 1
put "$dev" 1
ccbctl show one >>/tmp/expected
sleep 1
silent "--watch follows the glass" cmp /tmp/watched /tmp/expected
echo "$name" >"$driver/unbind"
sleep 1
echo "$name" >"$driver/bind"
sleep 1
like "and waits for a chip that has gone" "$(cat /tmp/watched)" "*has gone*$name*"
kill $!

rmmod leds-gpio 2>/dev/null
rmmod ccb-display
part driverless.json ccbctl list --json
rmmod ccb-gpio
is "with no chip the list is empty" "$(ccbctl list --json)" "[]"
exit $failures
