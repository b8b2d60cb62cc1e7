# SPDX-License-Identifier: GPL-2.0
# Every small way to break the C files given, as "FILE LINE NEW_TEXT" with tabs between.

function offer(text) {
	sub(/^\t+/, "", text)
	print FILENAME "\t" FNR "\t" text
}

function swap(from, to,	at) {
	at = index(code, from)
	if (at)
		offer(substr($0, 1, at - 1) to substr($0, at + length(from)))
}

FNR == 1 || /^}/ { inside = 0 }
/^{/ { inside = 1; whole = 1; next }
!inside || /^\t*(\/\*| \*|#|$)/ { next }

{
	# Strings are left alone.
	code = $0
	while (match(code, /"[^"]*"/))
		code = substr(code, 1, RSTART - 1) sprintf("%" RLENGTH "s", "") substr(code, RSTART + RLENGTH)

	# A statement goes. A missing lock is for the races case, whose finds are not repeatable.
	if (whole && code ~ /^\t+[*a-z_][][a-zA-Z0-9_.>*-]*(\(| [-+|&^]?= |\+\+|--).*;$/ &&
	    code !~ /guard\(|lockdep_assert|mutex_destroy/)
		offer(";")
	if (code ~ /^\t+if \(.*\)( {)?$/ && gsub(/\(/, "(", code) == gsub(/\)/, ")", code)) {
		text = $0
		sub(/if \(/, "if (!(", text)
		sub(/\)( {)?$/, ")&", text)
		offer(text)
	}
	swap(" == ", " != ")
	swap(" != ", " == ")
	swap(" < ", " <= ")
	swap(" <= ", " < ")
	swap(" > ", " >= ")
	swap(" >= ", " > ")
	swap(" && ", " || ")
	swap(" || ", " && ")
	swap(" + ", " - ")
	swap(" - ", " + ")
	swap("true", "false")
	swap("false", "true")

	# Whether the next line starts a statement.
	whole = code ~ /[;{}:]$/ && code !~ /\?:$/ || code ~ /^\t+(if|else|for|while|scoped_guard).*[)e]$/
}
