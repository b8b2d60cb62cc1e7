# SPDX-License-Identifier: GPL-2.0
# Prints the wiring of a made-up glass, for user.awk.

BEGIN {
	split("f a e g d b c dot", part, " ")

	# 160 segments: 20 digits, in order.
	if (kind == "regular") {
		for (d = 0; d < 160; d++)
			print d + 1, "1." int(d / 8) + 1 part[d % 8 + 1]
		print 161, "icon FM"
		print 162, "icon a \"b\"; }; /* \\ \303\274 */ &gpio"
		print 163, "icon FM"
	}

	# 161 segments among 264 D numbers: two lines, right to left, with gaps.
	if (kind == "sparse") {
		for (digit = 0; digit < 23; digit++)
			for (i = 1; i <= 7; i++)
				print 20 + 8 * digit + i, (digit < 12 ? "1." 12 - digit : "2." 23 - digit) part[i]
	}

	# 160 segments whose D numbers run across the digits.
	if (kind == "across") {
		for (d = 0; d < 160; d++)
			print d + 1, "1." d % 20 + 1 part[int(d / 20) + 1]
	}

	# 6 digits, with the upper halves wired from the left and the lower ones from the right.
	if (kind == "edges") {
		for (d = 0; d < 24; d++) {
			print d + 1, "1." int(d / 4) + 1 substr("afgb", d % 4 + 1, 1)
			print d + 97, "1." 6 - int(d / 4) (d % 4 < 3 ? substr("edc", d % 4 + 1, 1) : "dot")
		}
	}

	# A tube with every fifth pin unwired, from the first. What no digit needs is an icon.
	if (kind == "tube") {
		per_grid = int((outputs - int((outputs + 4) / 5)) / 8)
		for (grid = 0; grid < grids; grid++) {
			for (pin = i = 0; pin < outputs; pin++) {
				if (pin % 5 == 0)
					continue
				d = grid * outputs + pin + 1
				digit = grid * per_grid + int(i / 8) + 1
				print d, (i < 8 * per_grid ? "1." digit part[i % 8 + 1] : "icon i" d)
				i++
			}
		}
	}

	# 5 x 7 cells, column by column, with an eighth row as on the Kenwood KDC-MP6090R.
	if (kind == "columns") {
		for (d = 0; d < 480; d++)
			if (d % 8 < 7)
				print d + 1, "1." int(d / 40) + 1 "r" d % 8 + 1 "c" int(d / 8) % 5 + 1
	}

	# Row by row across all of ten cells, from the bottom right.
	if (kind == "rows") {
		for (d = 0; d < 350; d++)
			print d + 1, "1." 10 - int(d % 50 / 5) "r" 7 - int(d / 50) "c" 5 - d % 5
		print 420, "icon stereo"
	}

	# A digit that only looks regular, a half digit, a 14-segment one in pieces, and a meter.
	if (kind == "odd") {
		for (d = 0; d < 32; d++)
			print (d == 17 ? 22 : d == 21 ? 18 : d + 1), "1." int(d / 8) + 1 part[d % 8 + 1]
		print 33, "1.5b 1.5c"
		for (i = split("a b c d e f g1 g2 h i j k l m colon", part, " "); i; i--)
			print 55 - i, "1.6" part[i]
		print 56, "also 1.6colon"
		print 57, "also 1.6a"
		for (i = 1; i <= 3; i++)
			print 61 - i, "meter " i " level"
	}
}
