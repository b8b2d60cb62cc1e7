# SPDX-License-Identifier: GPL-2.0
# A layer around the user of user.awk and setup.awk, who then makes slips. Their say() has been
# renamed to say_plainly(), so each answer passes through the say() below.
#
#	slips	KIND:N ... makes that slip at the Nth answer that is fit for it; with an N of 0,
#		at the first question that has the user read a text back
#	dice	a random number, which chooses the wrong digit, segment or number
#	option	what the slip "option" types at the question about the pins
#	wires	the right answer to that question; "pins" has to be PINS
#	afresh	decline to go on with an earlier faceplate
#	scratch	the folder with setup's process ID in "pid"; each slip is noted in its file "slips"

BEGIN {
	for (n = split(slips, planned, " "); n; n--) {
		split(planned[n], pair, ":")
		slip_at[pair[1]] = pair[2]
	}
	forget_shortcuts()
}

# Make the user name the next segment or meter in full, since setup may have another in mind.
function forget_shortcuts() {
	line = digit = meter = "?"
}

# Return whether a kind of slip is due at this answer, which is fit for it, and note it if so.
function is_due(kind) {
	if (!(kind in slip_at) || (slip_at[kind] ? ++chances[kind] != slip_at[kind] : !reading_back))
		return 0

	delete slip_at[kind]
	forget_shortcuts()
	print kind >>(scratch "/slips")
	close(scratch "/slips")
	print "[slip: " kind "]" >>transcript
	return 1
}

# Return the lit segment, such as 1.3a, with its digit or its letter replaced by another.
# Every other wrong digit is the one just beyond the end of the line.
function misname(wrong_digit,	name, number, part, width) {
	width = main_length()
	name = one
	sub(/ .*/, "", name)
	match(name, /^1\.[0-9]+/)
	number = substr(name, 3, RLENGTH - 2)
	part = substr(name, RLENGTH + 1)
	if (wrong_digit)
		return "1." (dice % 2 ? width : (number + int(dice / 2) % (width - 1)) % width) + 1 part
	return "1." number substr("abcdefgabcdefg", index("abcdefg", substr(part, 1, 1)) + 1 + dice % 6, 1)
}

# Return the answer that the user gives when the right one is @text.
function spoil(text) {
	if (text == "PINS")
		return is_due("option") ? option : wires
	if (reading_back)
		return is_due("misreading") ? (text ~ /^7/ ? 1 : 7) substr(text, 2) : text
	if (question ~ /^D[0-9]/ && one ~ /^1\./)
		return is_due("digit") ? misname(1) : is_due("segment") ? misname(0) : text
	if (text ~ /^[yn]$/ || (text == "" && question ~ /\[y\]$/))
		return is_due("yes-or-no") ? (text == "n" ? "y" : "n") : text
	if (text ~ /^[0-9]+$/ && question ~ /How many/)
		return is_due("number") ? text + (text && dice % 2 ? -1 : 1) : text
	return text
}

# Kill setup after @delay microseconds. What it has printed by then gets no answer.
function kill_setup(delay) {
	fflush(transcript)
	system((delay ? "usleep " delay "; " : "") "kill -9 $(cat " scratch "/pid) 2>/dev/null")
	killed = 1
}

function say(text) {
	reading_back = question ~ /What does it read\?$/
	if (is_due("second-setup")) {
		fflush(transcript)
		system("ccbctl setup </dev/null >" scratch "/second 2>&1; echo $? >" scratch "/second-status")
	}

	# A user gives up if setup refuses the truth, or keeps coming back to the same text.
	if (refusals > 3 || answers > 700 || (reading_back && ++readings[text] > 3) || is_due("quit")) {
		say_plainly("quit")
	} else if (is_due("kill-at-question")) {
		kill_setup(0)
	} else if (is_due("undo")) {
		say_plainly("undo")
	} else {
		say_plainly(spoil(text))
		if (is_due("kill-at-work"))
			kill_setup(1 + dice % 300 * 1000)
	}
}

# The rules of user.awk may change $0 before they answer.
{ question = $0 }

# user.awk takes a refusal for a fault of ccbctl, but here it is the proper reply to a slip.
killed || /^Not / {
	print >>transcript
	refusals++
	forget_shortcuts()
	next
}

afresh && /^(Do you want to set up|Continue with) that faceplate\?/ {
	print >>transcript
	say("n")
	next
}

/^Try again\?/ && !tried_again++ { print >>transcript; say("y"); next }

# Setup tries 1234 for the short lines of the Pajero's panel, which fits none of these displays.
/^Does the display read 1234/ { print >>transcript; say("n"); next }
