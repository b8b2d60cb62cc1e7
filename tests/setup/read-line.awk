# SPDX-License-Identifier: GPL-2.0
# Writes ten texts to a line, so that each digit shows each numeral once, and reads them on the
# display's true wiring. It prints "right", or else what is wrong. From user.awk it takes only the
# wiring and what is lit, so it does not depend on how the scripted user reads characters.
#
#	show	the command that shows a text, with %s for the text

# Return the numeral that a digit of line 1 shows, or "?", followed by its dot or colon if lit.
# These are the shapes of tests/reader/eye.c. A name in capitals may have anything lit inside it.
function numeral_in(number,	names, i, name, all, outline) {
	split("a b c d e f g h i j k l m", names, " ")
	for (i = 1; i in names; i++) {
		name = "1." number names[i]
		if (name in seen || (name 1) in seen || (name 2) in seen) {
			all = all names[i]
			outline = outline (i <= 7 ? toupper(names[i]) : "")
		}
	}
	name = "1." number
	return (all in numerals ? numerals[all] : outline in numerals ? numerals[outline] : "?") \
	       ((name "dot") in seen ? "." : "") ((name "colon") in seen ? ":" : "")
}

function read_every_numeral(	words, i, width, first, text, reading) {
	for (i = split("ABCDEF 0 BC 1 ef 1 il 1 ABDEG 2 ABCDG 3 BCFG 4 ACDFG 5 adfgm 5 ACDEFG 6 " \
		       "ABC 7 abcf 7 ajl 7 ABCDEFG 8 ABCDFG 9 abcfg 9", words, " "); i; i -= 2)
		numerals[words[i - 1]] = words[i]
	width = main_length()

	for (first = 0; first < 10; first++) {
		text = reading = ""
		for (i = 0; i < width; i++)
			text = text (first + i) % 10
		if (system(sprintf(show, text)))
			return "the line does not take the text " text
		observe()
		for (i = 1; i <= width; i++)
			reading = reading numeral_in(i)
		if (reading != text)
			return "the text " text " reads " reading
	}
	return width ? "right" : "the display has no main line"
}

BEGIN {
	print read_every_numeral()
	# This keeps user.awk from writing a transcript at its end.
	look = 1
	exit
}
