# SPDX-License-Identifier: GPL-2.0
# What the user of user.awk says to the questions of "ccbctl setup".
#
#	printed	what is on the chips
#	pins	the answer about the wiring
#	bias	2 if the glass is made for 1/2 bias
#	lamps	PORT=NAME ... on the first chip
#	key_line	CHIP:FIRST:COUNT, the D numbers of that chip's first key line
#	hurry	leave all for later that can be
#	gullible	say once that this known panel fits, without looking
#	without_text	y to install a map that has no text line
#	sceptical	say that no known panel fits
#	no_clock	decline the clock
#	undo_clock	answer the first offer of the clock with undo

BEGIN {
	split(key_line, first_key, ":")
	for (n = split(lamps, lamp, " "); n; n--) {
		split(lamp[n], pair, "=")
		lamp_name[pair[1]] = pair[2]
	}
}

# The strokes of a digit, on whichever line has any.
function strokes_of(number,	parts, n, text, line) {
	for (n = split("m l k j i h g2 g1 f e d1 c b a1", parts, " "); n; n--)
		for (line = 1; line <= 3; line++)
			if ((line "." number parts[n]) in seen)
				text = text substr(parts[n], 1, 1)
	return text
}

function lit_lamp(	port, levels) {
	levels = latch(1, "port_levels")
	for (port = 1; levels; levels = int(levels / 2)) {
		if (levels % 2 && port in lamp_name)
			return lamp_name[port]
		port++
	}
	return ""
}

/^What is printed on the faceplate/ { say(printed) }
/^Do you want to set up that faceplate\?|^Continue with that faceplate\?/ { say("") }
/^Start the clock\?/ { say(undo_clock-- > 0 ? "undo" : no_clock ? "n" : "") }
/^Add a test overlay|^Try the next order|^Only GPIO [0-9]* .* is high/ { say("") }
/^Use these pins anyway\?/ { say("n") }
/Install it anyway\?/ { say(without_text) }
/^Is it wired like that\?/ { say(pins) }
/^Try again\?/ { say("n") }
/^Do you also want to / { say(hurry ? "n" : "") }

# Some pins may be key lines or ports as yet.
/^Is the whole display lit\?|^Has the display lit up/ {
	observe()
	say(count > 0.9 * wired || (!wired && read_file(chip[1] "/text") ~ /^8888/) ? "y" : "n")
}

/^Is every segment of the display lit/ { observe(); say(count > 0.9 * wired ? "y" : "n") }
/^To find the display's size/ { say(read_file(chip[1] "/text")) }

/^Trying the overlay/ { tried = $4 }
/^Does the display read/ && sceptical { say("n"); next }
/^Does the display read HELLO/ && tried == gullible "." { gullible = ""; say("y"); next }

/^Does the display read HELLO/ {
	observe()
	if (split($0, quoted, "'") == 3) {
		count -= ("icon " quoted[2]) in seen ? 0 : 1000
		delete seen["icon " quoted[2]]
	}
	for (thing in seen)
		count -= thing ~ /^1\.[1-5][a-m]/ ? 0 : 1000
	say(count > 0 && strokes_of(1) ~ /^bcefg+$/ && strokes_of(3) strokes_of(4) == "defdef" ? "y" : "n")
}

/^Are they crisp|^Is the pattern clearer/ {
	for (c = num_chips; c > 1 && read_file(chip[c] "/lit") == ""; c--)
		;
	say(latch(c, "half_bias") == (bias == 2) ? "y" : "n")
}

/^Has a lamp or the backlight/ { say(lit_lamp() == "" ? "n" : "y") }
/^Output [0-9]+ is on/ { say(lit_lamp()) }
