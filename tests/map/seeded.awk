# SPDX-License-Identifier: GPL-2.0
# Prints the wiring of a glass of at most 264 D numbers, made up from "seed" in the ways of real
# ones: cells on whole pins with icons among them, gaps, mirrored cells, a small digit, a meter.

# The same in every awk.
function random(n) {
	seed = (seed * 75 + 74) % 65537
	return int(seed / 7) % n
}

function shuffle(list, count,	i, j, kept) {
	for (i = count; i > 1; i--) {
		j = random(i) + 1
		kept = list[i]; list[i] = list[j]; list[j] = kept
	}
}

function plain(count) {
	for (; count > 0 && at <= 264; count--)
		what[at++] = random(3) ? "icon i" at : ""
}

function cell(digit, mirrored,	i, slot, thing) {
	for (i = 0; i < width; i++) {
		slot = mirrored ? width - commons - (i - i % commons) + i % commons : i
		thing = shape[slot + 1]
		gsub(/[a-m][12]?/, digit "&", thing)
		if (thing == "")
			plain(1)
		else
			what[at++] = thing
	}
}

BEGIN {
	for (i = 0; i < 5; i++)
		random(2)
	kinds[0] = "a,b,c,d,e,f,g"
	kinds[1] = kinds[2] = "a,b,c,d,e,f,g1,g2,h,i l,j,k,m"
	kinds[3] = "a,b,c,d,e,f,g1,g2,h,i,j,k,l,m"
	kinds[4] = "a1,a2,b,c,d1,d2,e,f,g1,g2,h,i,j,k,l,m"
	commons = 3 + random(2)
	width = split(kinds[random(5)], shape, ",")
	width += (commons - width % commons) % commons
	shuffle(shape, width)
	cells = 6 + random(5)
	backwards = random(2)
	turn = random(3) ? cells : 2 + random(cells - 2)
	odd = random(4) ? -1 : random(cells)

	at = 1
	plain(commons * random(6))
	for (n = 0; n < cells; n++) {
		if (!random(5))
			plain(commons * (1 + random(3)))
		if (n == odd)
			shuffle(shape, 4)
		cell("1." (backwards ? cells - n : n + 1), n >= turn)
	}
	plain(random(6))
	for (n = random(2) * split("a b c d e f g", shape, " "); n && at < 257; n--)
		what[at++] = "2.1" shape[n]
	for (n = random(12); n && at < 264; n--)
		what[at++] = "meter " n " level"
	for (d = 1; d <= 264; d++)
		if (what[d] != "")
			print d, what[d]
}
