# SPDX-License-Identifier: GPL-2.0
# A user of "ccbctl map", "detect" and "setup". It reads the questions, sees only the simulated
# glass, and types only what the questions and the help offer.
#
#	sim	the directory of each simulated chip
#	glass	for each, a file of lines "D_NUMBER WHAT", such as "17 1.3a" or "40 icon FM"
#	names	give every icon its name; otherwise only those that are in several pieces
#	slip	get this answer wrong, then undo it
#	intruder	a file to write to, before the first answer
#	stop	quit instead of giving this answer
#	interrupt	or rather press Ctrl-C then
#	keys	KD=NAME ... on the last chip. play, next and so on are pressed when asked for
#	miscount	count this many characters too few on the main line
#	twice	press each of the others again before naming it
#	transcript	the file for all that is said; /tmp/transcript by default
#	look	instead of all that, print what is on the glass
#
# At the end the transcript gets "main-line N answers N keystrokes N", which leaves out the keys.

BEGIN {
	transcript = transcript ? transcript : "/tmp/transcript"
	num_chips = split(sim, chip, " ")
	split(glass, file, " ")
	for (c = 1; c <= num_chips; c++) {
		while ((getline <file[c]) > 0) {
			number = $1
			sub(/\r$/, "")
			sub(/^[0-9]+ /, "")
			if (number !~ /^[0-9]+$/)
				continue
			what[c, number] = $0
			pieces[$0]++
			wired++
		}
	}
	for (num_keys = n = split(keys, key, " "); n; n--) {
		split(key[n], pair, "=")
		key_of[pair[2]] = pair[1]
	}
	learn_font()
	if (look) {
		observe()
		for (thing in seen)
			print thing
		exit
	}
}

END {
	if (!look)
		print "main-line", main_line + 0, "answers", counted + 0, "keystrokes", strokes + 0 >>transcript
}

# Add each part in a word like 1.3a+b to the set.
function note(set, word,	digit, parts, n) {
	match(word, /^[0-9]+\.[0-9]+/)
	digit = substr(word, 1, RLENGTH)
	for (n = split(substr(word, RLENGTH + 1), parts, "+"); n; n--) {
		if (parts[n] ~ /^[adg]$/) {
			set[digit parts[n] 1]
			set[digit parts[n] 2]
		} else {
			set[digit parts[n]]
		}
	}
}

# Put each number of a list like 1-4,7 into the set.
function unfold(list, set,	runs, ends, n, d) {
	split("", set)
	for (n = split(list, runs, ","); n; n--) {
		if (split(runs[n], ends, "-") == 1)
			ends[2] = ends[1]
		for (d = ends[1] + 0; d <= ends[2] + 0; d++)
			set[d]
	}
}

function read_file(path,	value) {
	getline value <path
	close(path)
	return value
}

function latch(c, name) {
	return read_file(chip[c] "/" name) + 0
}

# Sets "seen" to all that is lit, "one" to the last such thing, and "count" to their number.
# For an icon, "seen" has how many of its pieces are. A pin that scans keys lights none.
function observe(	c, lit, d, words, w) {
	split("", seen)
	one = ""
	count = 0
	if (first_key[1])
		dead = first_key[2] + first_key[3] * latch(first_key[1], "key_pins")
	for (c = 1; c <= num_chips; c++) {
		unfold(read_file(chip[c] "/lit"), lit)
		for (d in lit) {
			if (!((c, d) in what) || (c == first_key[1] && d + 0 >= dead))
				continue
			one = what[c, d]
			count++
			if (one ~ /^(icon|meter)/)
				seen[one]++
			else
				for (w = split(one, words, " "); w; w--)
					if (words[w] != "also")
						note(seen, words[w])
		}
	}
}

# A digit, a meter's name, or nothing for an icon.
function owner(thing) {
	if (thing ~ /^icon/)
		return ""
	if (!sub(/^meter [0-9]+ /, "", thing))
		sub(/[a-z].*/, "", thing)
	return thing
}

# The digits and meters that lack something that is expected; or if none does, that have more.
function differences(	thing, list) {
	observe()
	for (thing in expected)
		if (!(thing in seen) && !index(list " ", " " owner(thing) " "))
			list = list " " owner(thing)
	if (list == "")
		for (thing in seen)
			if (!(thing in expected) && !index(list " ", " " owner(thing) " "))
				list = list " " owner(thing)
	return list
}

# Also sets "before" and "now" to the brightness at the last look and at this one.
function look_at_tube() {
	observe()
	before = now
	now = !count ? 0 : latch(1, "analog") ? 512 : latch(1, "dimmer")
}

function say(text) {
	if (++answers == stop)
		text = interrupt ? "\003" : "quit"
	if (!at_keys) {
		counted++
		strokes += length(text) + 1
	}
	print "> " text >>transcript
	fflush(transcript)
	print text
	fflush()
}

function press(number,	mask) {
	for (mask = number > 0; number > 1; number--)
		mask *= 2
	print mask >(chip[num_chips] "/keys")
	close(chip[num_chips] "/keys")
}

# As short as the help allows: the line stays chosen, and a bare letter is on the same digit.
function places(thing,	words, n, i, word, text) {
	n = split(thing, words, " ")
	for (i = 1; i <= n; i++) {
		word = words[i]
		if (match(word, /^[0-9]+\.[0-9]+/)) {
			split(substr(word, 1, RLENGTH), place, ".")
			word = substr(word, RLENGTH + 1)
			if (place[1] != (line ? line : 1))
				word = place[1] "." place[2] word
			else if (place[2] != digit)
				word = place[2] word
			line = place[1]
			digit = place[2]
		}
		text = text (i > 1 ? " " : "") word
	}
	return text
}

function describe(thing, offered,	text) {
	if (thing == "")
		text = "-"
	else if (thing ~ /^icon/)
		text = names || pieces[thing] > 1 ? thing : "icon"
	else if (thing !~ /^meter/)
		text = places(thing)
	else
		text = thing
	if (text == offered) {
		text = ""
	} else if (thing ~ /^meter/ && owner(thing) == meter) {
		match(text, /^meter [0-9]+/)
		text = substr(text, 1, RLENGTH)
	}
	if (thing ~ /^meter/)
		meter = owner(thing)
	return text
}

# How many segments of line 1, without dots and colons, there are among the keys of @set.
function main_segments(set,	thing, n) {
	for (thing in set)
		n += thing ~ /^1\./ && thing !~ /dot$|colon$/
	return n
}

# The shapes in which the user recognises a character: its segments, or its rows of dots. In a
# shape, a, d and g stand for both halves of a bar, and 1 and 2 for the halves of g.
function learn_font(	forms, n, shape) {
	n = split("0abcdef 0abcdefjk 1bc 1bcj 2abdeg 3abcdg 3abcd2 4bcfg 5acdfg 5adf1m 6acdefg " \
		  "7abc 7ajl 8abcdefg 9abcdfg -g Aabcefg Cadef Eadefg Eadef1 Faefg Faef1 Hbcefg " \
		  "Ldef Pabefg Ubcdef Kef1jm Kefgjm Mbcefhj Mabcefi Mabcefil Nbcefhm Rabefgm " \
		  "Tail Wbcefkm Wbcdefl Wbcdefil Xhjkm Yhjl Zadjk " \
		  "0.###.#...##...##.#.##...##...#.###. 1..#...##..#.#....#....#....#..##### " \
		  "2.###.#...#....#..##..#...#....##### 3.###.#...#....#..##.....##...#.###. " \
		  "4#..#.#..#.#..#.#####...#....#....#. 5######....#....####.....#....#####. " \
		  "6.###.#....#....####.#...##...#.###. 7#####....#....#...#...#....#....#.. " \
		  "8.###.#...##...#.###.#...##...#.###. 9.###.#...##...#.####....#....#.###.",
		  forms, " ")
	for (; n; n--) {
		shape = substr(forms[n], 2)
		gsub(/g/, "12", shape)
		gsub(/[ad]/, "&&", shape)
		font[shape] = substr(forms[n], 1, 1)
	}
}

# The character on a digit of line 1, with its dot and colon; * if it is not recognised.
function read_digit(number,	at, parts, n, i, shape, dots, thing) {
	at = "1." number
	n = split("a1 a2 b c d1 d2 e f g1 g2 h i j k l m", parts, " ")
	for (i = 1; i <= n; i++)
		if ((at parts[i]) in seen)
			shape = shape substr(parts[i], 1 + (parts[i] ~ /^g/), 1)
	for (i = 0; i < 35; i++)
		dots = dots ((at "r" int(i / 5) + 1 "c" i % 5 + 1) in seen ? "#" : ".")
	if (dots ~ /#/)
		shape = dots
	# The texts fill the whole line, so a digit that could light and does not is wrong.
	for (thing in pieces)
		if (shape == "" && thing ~ ("^1\\." number "([a-m][12]?|r[0-9]c[0-9])$"))
			shape = "blank"
	return (shape == "" ? " " : shape in font ? font[shape] : "*") \
	       ((at "dot") in seen ? "." : "") ((at "colon") in seen ? ":" : "")
}

# The number of characters that line 1 really has.
function main_length(	thing, n) {
	for (thing in pieces)
		if (sub(/^(also )?1\./, "", thing) && match(thing, /^[0-9]+/) && substr(thing, 1, RLENGTH) + 0 > n)
			n = substr(thing, 1, RLENGTH) + 0
	return n + 0
}

# What line 1 reads. Also sets "cells" to the reading of each digit.
function read_text(	i, text) {
	observe()
	split("", cells)
	# A dot-matrix VFD has no wiring of segments.
	if (!wired)
		return read_file(chip[1] "/text")
	for (i = 1; i <= main_length(); i++)
		text = text (cells[i] = read_digit(i))
	return text
}

# The digits on which the last reading differs from this text.
function misread_digits(text,	i, list) {
	for (i = 1; match(text, /^.[.:]?/); i++) {
		if (substr(text, 1, RLENGTH) != cells[i])
			list = list " " i
		text = substr(text, RLENGTH + 1)
	}
	return substr(list, 2)
}

# A terminal echoes the answers behind its prompt, and ends lines with CR.
{
	sub(/\r$/, "")
	if (/^> /)
		next
	print >>transcript
}

undo && /\?( \(y\/n\)| \[.*)?$|\[y\]$/ { undo = 0; line = digit = "?"; say("undo"); next }
/^Not / && !/another program/ { print "quit"; exit 1 }
/^The main line can show text/ { main_line = counted }

/^How many segments/ {
	if (intruder) {
		print "88" >intruder
		close(intruder)
		intruder = ""
	}
	look_at_tube()
	undo = slip && answers >= slip
	if (undo) {
		slip = 0
		count = !count
	}
	say(count > 2 ? "many" : count)
}

/^Is it brighter/ {
	look_at_tube()
	say(now == before ? "same" : now >= 2 * before ? "brighter" : before >= 2 * now ? "dimmer" : "same")
}

/^Expected:/ {
	split("", expected)
	for (i = 2; i <= NF && $i ~ /^[0-9]/; i++)
		note(expected, $i)
	for (dot in drawn)
		expected[dot]
	for (n = split($0, meters, /[()]/) - 1; n > 1; n -= 2) {
		split(meters[n], pair, /: steps? /)
		unfold(pair[2], steps)
		for (step in steps)
			expected["meter " step " " pair[1]]
	}
}

# A drawing of the 5 x 7 cells of line 1.
/^: [#. ]*:$/ {
	row++
	for (i = 0; i < length($0) - 3; i++)
		if (substr($0, i + 3, 1) == "#")
			drawn["1." int(i / 6) + 1 "r" row "c" i % 6 + 1]
}

!/^[:+]/ { split("", drawn); row = 0 }

/How many characters has the main line/ {
	observe()
	n = 0
	for (thing in seen)
		if (thing ~ /^1\./ && substr(owner(thing), 3) + 0 > n)
			n = substr(owner(thing), 3) + 0
	line = digit = meter = ""
	say(n - miscount)
}

/what is lit\? \[.*\]$/ {
	observe()
	undo = slip && answers >= slip
	if (undo)
		slip = 0
	sub(/[^[]*\[/, "")
	sub(/\]$/, "")
	say(undo ? "9.9colon" : describe(one, $0))
}

/^How many whole icons/ {
	observe()
	n = 0
	for (thing in seen)
		n = n == "x" || thing !~ /^icon/ || seen[thing] < pieces[thing] ? "x" : n + 1
	say(n)
}

/^Is any segment of the main line lit/ { observe(); say(main_segments(seen) ? "y" : "n") }

/^Is all of the main line lit/ {
	observe()
	for (thing in pieces)
		for (n = split(thing, words, " "); n && thing !~ /^(icon|meter)/; n--)
			if (words[n] != "also")
				note(all, words[n])
	say(main_segments(seen) == main_segments(all) ? "y" : "n")
}

/^Is anything lit/ { observe(); say(one == "" ? "n" : "y") }
/still dark\?/ { observe(); say(count < wired ? "y" : "n") }

/^A guess.*\[y\]$|^or the numbers of the digits that differ/ {
	wrong = differences()
	digits = " "
	for (thing in expected)
		if (!index(digits, " " owner(thing) " "))
			digits = digits owner(thing) " "
	meter = ""
	# Where that says no more than a no, it is a no.
	if (wrong != "" && (!/digits that differ/ || wrong !~ /^[ 0-9.]*[0-9]$/ ||
			    split(digits, words, " ") == 1))
		wrong = " n"
	gsub(/ 1\./, " ", wrong)
	say(substr(wrong, 2))
}

/^If not, name the digits or meters that differ/ { say(substr(differences(), 2)) }
/^Line [0-9]+ is lit/ { label = $2 == 1 ? "main" : "" }
/^What is this line to be called/ { say(label) }
/What is to be corrected/ { say(to_correct); to_correct = "" }

/^Does the main line have at least/ {
	say(main_length() >= $8 ? "y" : "n")
	line = digit = "?"
}

/Which dot or colon is lit\?$/ {
	observe()
	mark = "n"
	for (n = main_length(); n; n--)
		mark = ("1." n "dot") in seen ? n "dot" : ("1." n "colon") in seen ? n "colon" : mark
	say(mark)
}

/^Searching for one part of digit/ {
	observe()
	part = "1." $(NF - 2)
	say(part in seen || (part 1) in seen ? "y" : "n")
}

/What does it read\?$/ { reading = read_text(); say(reading ~ /[^ ]/ ? reading : "*") }

# The user gives up if corrections do not help.
/^The display should read "/ {
	split($0, pair, "\"")
	to_correct = ++misreadings > 4 ? "quit" : misread_digits(pair[2])
}

/^Press .* on the faceplate, or Enter here if/ {
	press(0)
	at_keys = 1
	sub(/^Press /, "")
	sub(/ on the faceplate.*/, "")
	sub(/ /, "")
	legend = tolower($0)
	if (legend in key_of) {
		system("usleep 150000")
		press(key_of[legend])
		delete key_of[legend]
	} else {
		say("")
	}
}

/^Press a key/ {
	press(0)
	at_keys = 1
	while (++pressed <= num_keys && split(key[pressed], pair, "=") && !(pair[2] in key_of))
		;
	system("usleep 150000")
	if (pressed > num_keys)
		say("")
	else
		press(pair[1])
}

/^That is KD/ {
	press(0)
	# An impatient finger.
	if (twice) {
		system("usleep 150000")
		press(pair[1])
		system("usleep 150000")
		press(0)
		system("usleep 150000")
	}
	say(pair[2])
}
