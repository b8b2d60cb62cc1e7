# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Made-up captures, with the bytes that Roger Cheng recorded from a Toyota radio. Needs $top.

: "${top:?}"

# capture OPTION...: from a script to a VCD; see capture.py.
capture() {
	python3 "$top/tests/host/files/capture.py" "$@"
}

# again TIMES FILE: that capture, so many times over.
again() {
	awk -v times="$1" '
		/^#/ { end = substr($1, 2) }
		end == "" { print; next }
		{ lines[count++] = $0 }
		END {
			for (n = 0; n < times * count; n++) {
				line = lines[n % count]
				if (line ~ /^#/)
					printf "#%.0f\n", substr(line, 2) + int(n / count) * end
				else
					print line
			}
		}' "$2"
}

# toyota dark|87.9|bas0|bas1 [ROUNDS]
toyota() {
	local frames round

	case $1 in
	dark) frames=("00 00 00 00 00 C0 10" "00 00 00 00 00 00 80" "00 00 00 00 00 00 40") ;;
	87.9) frames=("00 00 00 D0 DD 02 00" "70 55 00 00 00 00 80" "06 04 0B 00 00 00 40") ;;
	bas0) frames=("00 00 00 00 C0 02 00" "0D 80 DC F4 2F 02 80" "00 00 00 00 00 00 40") ;;
	bas1) frames=("00 00 00 00 80 02 00" "00 80 DC F4 2F 02 80" "00 00 00 00 00 00 40") ;;
	esac
	for ((round = 0; round < ${2:-1}; round++)); do
		printf 'send 42 56 %s\n' "${frames[@]}"
		echo wait 0.049
	done
}

# The radio is switched on, its mode knob is pressed, and the bass goes up.
radio() {
	toyota dark 2
	echo read 43 33 @25 && toyota dark
	echo read 43 33 @25 && toyota 87.9 8
	echo read 43 33 @20 && toyota bas0 8
	toyota bas1 2
}

# An LC75742 whose frames are not the guessed ones, while its text and brightness change.
vfd() {
	local ones

	for ones in 1-7,47-53 3-9,30,49-53 1,12-29,44,53 10-11,31-41,45-46,48; do
		printf 'send 8e 56 @%s\nsend 8e 56 @%s,55\nwait 0.1\n' $ones ${ones%%,4*}
	done
}

# Put the program $ccbctl into $PATH, with the shipped overlays where it looks for them. Needs lib.sh.
host_listen() {
	local file name

	need device-tree-compiler
	mkdir -p "${work:?}"/{bin,overlays}
	cp "${ccbctl:?}" "$work/bin"
	for file in "$top"/dt-bindings/overlays/*.dts; do
		name=${file##*/}
		dtc -q -@ -I dts -O dtb -o "$work/overlays/${name%.*}.dtbo" "$file"
	done
	PATH=$work/bin:$PATH
}
