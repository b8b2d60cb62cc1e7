# SPDX-License-Identifier: GPL-2.0
# Prints the wiring of a glass, for user.awk, from an overlay as "dtc -I dts -O dts" prints it.
# With "chip", only that of the chip whose compatible has this part number.

BEGIN {
	order[7] = "a b c d e f g"
	order[14] = "a b c d e f g1 g2 h i j k l m"
	order[16] = "a1 a2 b c d1 d2 e f g1 g2 h i j k l m"
}

# Sets "cell", and returns how many there are.
function cells(	text, n, i, word, value) {
	text = $0
	sub(/^[^<]*/, "", text)
	gsub(/[<>,;]|0x/, " ", text)
	n = split(text, cell, " ")
	for (i = 1; i <= n; i++) {
		value = 0
		for (word = cell[i]; word != ""; word = substr(word, 2))
			value = 16 * value + index("0123456789abcdef", substr(word, 1, 1)) - 1
		cell[i] = value
	}
	return n
}

function add(number, thing) {
	if (number && ours)
		what[number] = what[number] (what[number] == "" ? "" : " ") thing
}

$1 == "compatible" { ours = !chip || index($0, "," chip "\"") }
/line@/ { node = "line" }
/digit@/ { node = "digit" }
/led-.* {/ { node = "led" }
$1 == "label" { label = $0; sub(/^[^"]*"/, "", label); sub(/";$/, "", label) }
$1 == "reg" && node == "line" { cells(); line = cell[1] + 1 }
$1 == "reg" && node == "digit" { cells(); digit = line "." cell[1] + 1 }

$1 == "segments" && node == "digit" {
	for (n = split(order[cells()], part, " "); n; n--)
		add(cell[n], digit part[n])
}

$1 == "also-lit" { for (n = cells(); n; n -= 2) add(cell[n], "also " digit part[cell[n - 1] + 1]) }
$1 == "dots" { for (n = cells(); n; n--) add(cell[n], digit "r" int((n + 4) / 5) "c" (n - 1) % 5 + 1) }
$1 == "dot" || $1 == "colon" { for (n = cells(); n; n--) add(cell[n], (n > 1 ? "also " : "") digit $1) }
$1 == "segments" && node == "led" { for (n = cells(); n; n--) add(cell[n], "icon " label) }
$1 == "steps" { for (n = cells(); n; n--) add(cell[n], "meter " n " " label) }

END {
	for (number = 1; number <= 1024; number++)
		if (number in what)
			print number, what[number]
}
