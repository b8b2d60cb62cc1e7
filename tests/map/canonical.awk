# SPDX-License-Identifier: GPL-2.0
# A glass's wiring in a form that can be sorted and compared: a line for each half of a bar,
# and an icon called after its first D number.

{ sub(/\r$/, "") }
$1 !~ /^[0-9]+$/ { next }
$2 == "meter" { print; next }

$2 == "icon" {
	number = $1
	$1 = ""
	icon[number] = $0
	if (!($0 in first) || number + 0 < first[$0])
		first[$0] = number + 0
	next
}

{
	for (i = 2; i <= NF; i++) {
		if ($i ~ /[0-9][adg]$/)
			print $1, $i "1\n" $1, $i "2"
		else if ($i != "also")
			print $1, $i
	}
}

END { for (number in icon) print number, "icon", first[icon[number]] }
