# SPDX-License-Identifier: GPL-2.0
# Turns a tree, as "dtc -O dts" prints it, back into the source of one overlay. The tree is
# base.dts with overlays merged into it. A running kernel cannot take the overlays as they are,
# because some of their fragments change nodes that other fragments add.

# Replace each phandle in a property with a label. A GPIO has two more cells after its phandle.
function name_phandles(text,	cell, count, i, step, result) {
	step = text ~ /gpios = / ? 3 : 1
	result = substr(text, 1, index(text, "<"))
	gsub(/.*<|>;/, "", text)
	count = split(text, cell, " ")
	for (i = 1; i <= count; i++)
		result = result " " ((i - 1) % step ? cell[i] : cell[i] == gpio ? "&gpio" : "&p" cell[i])
	return result ">;"
}

/[{]$/ {
	opened[++depth] = NR
	if (depth == 2)
		node = $1
}

$1 == "phandle" {
	gsub(/[<>;]/, "", $3)
	if (depth == 2 && node == "gpio")
		gpio = $3
	else
		lines[opened[depth]] = "p" $3 ": " lines[opened[depth]]
	next
}

# The GPIO controller is in the running tree already, so only its pin groups are kept.
depth > 1 + (node == "gpio") && node != "__symbols__" {
	# dtc joins the strings of a list with \0, which it would misread before a digit.
	gsub(/\\0/, "\", \"")
	lines[NR] = $0
	is_group[NR] = node == "gpio"
}

/[}];$/ { depth-- }

END {
	print "/dts-v1/;\n/plugin/;"
	for (groups = 1; groups >= 0; groups--) {
		print groups ? "&gpio {" : "&{/} {"
		for (i = 1; i <= NR; i++)
			if (i in is_group && is_group[i] == groups)
				print lines[i] ~ /(gpios|pinctrl-[0-9]) = </ ? name_phandles(lines[i]) : lines[i]
		print "};"
	}
}
