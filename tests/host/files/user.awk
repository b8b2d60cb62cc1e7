# SPDX-License-Identifier: GPL-2.0
# A user of "ccbctl map", who reads its questions and sees only the simulated glass.
#
#	sim	the simulated chip's directory
#	glass	a file of lines "D_NUMBER WHAT", such as "17 1.3a" or "40 icon FM"
#	slip	get this answer wrong, then undo it
#	stop	quit instead of giving this answer
#	keys	KD=NAME ... to press and name
#	look	instead of all that, print what is on the glass

BEGIN {
	while ((getline <glass) > 0) {
		number = $1
		sub(/^[0-9]+ /, "")
		what[number] = $0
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

# Sets "seen" to all that is lit, and "one" to the last such thing.
function observe(	list, runs, n, ends, d, words, w) {
	getline list <(sim "/lit")
	close(sim "/lit")
	split("", seen)
	one = ""
	for (n = split(list, runs, ","); n; n--) {
		if (split(runs[n], ends, "-") == 1)
			ends[2] = ends[1]
		for (d = ends[1] + 0; d <= ends[2] + 0; d++) {
			if (!(d in what))
				continue
			one = what[d]
			if (one ~ /^icon/)
				seen[one]
			else
				for (w = split(one, words, " "); w; w--)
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

undo && /\?( \(y\/n\))?$/ { undo = 0; say("undo"); next }

/^Expected:/ {
	split("", expected)
	for (i = 2; i <= NF && $i != "nothing"; i++)
		note(expected, $i)
}

/what is lit\?$/ {
	observe()
	undo = slip && answers >= slip
	if (undo)
		slip = 0
	say(undo ? "9.9colon" : one == "" ? "-" : one)
}

/^Is anything lit/ { observe(); say(one == "" ? "n" : "y") }
/^A guess/ { say(differences() == "" ? "y" : "n") }
/^A check/ { wrong = differences(); say(wrong == "" ? "y" : wrong) }
/^Line 1 is lit/ { say("main") }
/^Line [2-9] is lit/ { say("") }
/^Not / { print "quit"; exit 1 }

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
