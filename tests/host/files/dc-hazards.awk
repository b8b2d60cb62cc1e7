# SPDX-License-Identifier: GPL-2.0
# Reads a trace of ccb_transfer, and prints each way in which the last frames would put DC on
# an LCD, whichever chip of that address has received them; or "none".
#
# The simulated chips ignore a frame of the wrong length. A real chip has a shift register, so
# this takes the last bits of every frame. All frames for these addresses are whole bytes.

# Returns the bits of a hexadecimal digit in wire order.
function digit_bits(digit) {
	return substr("0000 1000 0100 1100 0010 1010 0110 1110 0001 1001 0101 1101 0011 1011 0111 1111",
		      5 * index("123456789abcdef", digit) + 1, 4)
}

function byte_bits(byte) {
	return digit_bits(substr(byte, 2, 1)) digit_bits(substr(byte, 1, 1))
}

# Positions count back from the end of the frame, whose last bit is 1.
function any_set(from, to) {
	return substr(last_bits, 17 - from, from - to + 1) ~ /1/
}

/-4[12] write / {
	last_bits = byte_bits($(NF - 1)) byte_bits($NF)

	# Only a frame whose direction data is 00 has control bits.
	if (any_set(2, 1))
		next
	seen = 1
	if (/-41 write /)
		at_41 = (any_set(9, 6) ? " lc75824-ports" : "") \
			(any_set(14, 11) ? " lc75826-ports" : "") \
			(any_set(5, 5) ? " lc75826-clock" : "")
	else
		at_42 = (any_set(6, 5) ? " ports" : "") (any_set(8, 8) ? "" : " key-scan")
}

END {
	found = substr(at_41 at_42, 2)
	print !seen ? "no frames" : found == "" ? "none" : found
}
