# SPDX-License-Identifier: GPL-2.0
# A user of "ccbctl map" and "detect", who reads the questions and sees only the simulated glass.
#
#	sim	the simulated chip's directory
#	glass	a file of lines "D_NUMBER WHAT", such as "17 1.3a" or "40 icon FM"
#	slip	get this answer wrong, then undo it
#	intruder	a file to write to, before the first answer
#	stop	quit instead of giving this answer
#	keys	KD=NAME ... to press and name
#	look	instead of all that, print what is on the glass

BEGIN {
	while ((getline <glass) > 0) {
		number = $1
		sub(/^[0-9]+ /, "")
		what[number] = $0
		wired++
	}
	num_keys = split(keys, key, " ")
	if (look) {
		observe()
		for (thing in seen)
			print thing
		exit
	}
}

# Add each part in a word like 1.3a+b to the set.
function note(set, word,	digit, parts, n) {
	match(word, /^[0-9]+\.[0-9]+/)
	digit = substr(word, 1, RLENGTH)
	for (n = split(substr(word, RLENGTH + 1), parts, "+"); n; n--) {
		if (parts[n] == "g") {
			set[digit "g1"]
			set[digit "g2"]
		} else {
			set[digit parts[n]]
		}
	}
}

# Sets "seen" to all that is lit, "one" to the last such thing, and "count" to their number.
function observe(	list, runs, n, ends, d, words, w) {
	getline list <(sim "/lit")
	close(sim "/lit")
	split("", seen)
	one = ""
	count = 0
	for (n = split(list, runs, ","); n; n--) {
		if (split(runs[n], ends, "-") == 1)
			ends[2] = ends[1]
		for (d = ends[1] + 0; d <= ends[2] + 0; d++) {
			if (!(d in what))
				continue
			one = what[d]
			count++
			if (one ~ /^(icon|meter)/)
				seen[one]
			else
				for (w = split(one, words, " "); w; w--)
					if (words[w] != "also")
						note(seen, words[w])
		}
	}
}

# The digits that do not look as expected.
function differences(	thing, digits, list) {
	observe()
	for (thing in seen)
		if (!(thing in expected))
			digits[thing]
	for (thing in expected)
		if (!(thing in seen))
			digits[thing]
	for (thing in digits) {
		sub(/[a-z].*/, "", thing)
		if (!index(list " ", " " thing " "))
			list = list " " thing
	}
	return list
}

function latch(name,	value) {
	getline value <(sim "/" name)
	close(sim "/" name)
	return value + 0
}

# Also sets "before" and "now" to the brightness at the last look and at this one.
function look_at_tube() {
	observe()
	before = now
	now = !count ? 0 : latch("analog") ? 512 : latch("dimmer")
}

function say(text) {
	if (++answers == stop)
		text = "quit"
	print text
	fflush()
}

function press(mask) {
	print mask >(sim "/keys")
	close(sim "/keys")
}

{ print >>"/tmp/transcript" }

undo && /\?( \(y\/n\)| \[.*)?$/ { undo = 0; say("undo"); next }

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
}

# A drawing of the 5 x 7 cells of line 1.
/^: [#. ]*:$/ {
	row++
	for (i = 0; i < length($0) - 3; i++)
		if (substr($0, i + 3, 1) == "#")
			drawn["1." int(i / 6) + 1 "r" row "c" i % 6 + 1]
}

!/^[:+]/ { split("", drawn); row = 0 }

/what is lit\?$/ {
	observe()
	undo = slip && answers >= slip
	if (undo)
		slip = 0
	say(undo ? "9.9colon" : one == "" ? "-" : one)
}

/^Is anything lit/ { observe(); say(one == "" ? "n" : "y") }
/still dark\?/ { observe(); say(count < wired ? "y" : "n") }
/^A guess/ { say(differences() == "" ? "y" : "n") }
/^A check/ { wrong = differences(); say(wrong == "" ? "y" : wrong) }
/^Line 1 is lit/ { say("main") }
/^Line [2-9] is lit/ { say("") }
/^Not / && !/another program/ { print "quit"; exit 1 }

/^Press a key/ {
	if (++pressed > num_keys) {
		say("")
	} else {
		split(key[pressed], pair, "=")
		for (mask = 1; --pair[1]; mask *= 2)
			;
		press(mask)
	}
}

/^That is KD/ { press(0); say(pair[2]) }
