# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Compile our schemas, along with the kernel's schemas that they refer to. Needs lib.sh.
#
# There are two sets, each in a folder of $work. The set "hardware" has only the hardware schemas.
# In the set "extended", the files of dt-bindings/extensions replace those of the same name.

: "${work:?}"
need dt-schema
mkdir "$work/hardware"
cp -r dt-bindings/*.yaml "$(tests/vm/kernel parts)"/kdir/Documentation/devicetree/bindings/* "$work/hardware"
cp -r "$work/hardware" "$work/extended"
cp dt-bindings/extensions/*.yaml "$work/extended"
for schemas in hardware extended; do
	passes "the $schemas schemas compile" dt-mk-schema -j -o "$work/$schemas.json" "$work/$schemas"
done

# validate_with SET TREE...: print the errors in our nodes, and fail if there are any. Errors in
# the Pi's own nodes are ignored.
validate_with() {
	dt-validate -s "$work/$1.json" "${@:2}" 2>&1 | { ! grep ': /\?\(ccb\|display\|example\)\|Traceback'; }
}

# validate TREE...: validate against the schemas with the extensions.
validate() {
	validate_with extended "$@"
}

# rejected_displays SET TREE: print the NAME of each node display-NAME that has an error, sorted.
# With -m, a compatible string that no schema lists is an error too.
rejected_displays() {
	validate_with "$1" -m "$2" | grep -oP ': (/ccb/)?display-\K[\w-]+' | sort -u | xargs
}
