# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Our schemas, compiled with those of the kernel's that they refer to. Needs lib.sh.

: "${work:?}"
need dt-schema
mkdir "$work/bindings"
cp -r dt-bindings/*.yaml "$(tests/vm/kernel parts)"/kdir/Documentation/devicetree/bindings/* "$work/bindings"
passes "the schemas compile" dt-mk-schema -j -o "$work/schema.json" "$work/bindings"

# validate TREE...: the Pi's own nodes are not ours to judge.
validate() {
	dt-validate -s "$work/schema.json" "$@" 2>&1 | { ! grep ': /\?\(ccb\|display\|example\)\|Traceback'; }
}
