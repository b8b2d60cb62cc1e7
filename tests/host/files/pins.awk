# SPDX-License-Identifier: GPL-2.0
# From QEMU's trace of writes to the Pi's GPIO block to one byte a sample, with
# CL (GPIO 17) in bit 0, DI (27) in bit 1 and CE (22) in bit 2.

function hex(text,	i, value) {
	for (i = 3; i <= length(text); i++)
		value = value * 16 + index("0123456789abcdef", substr(text, i, 1)) - 1
	return value
}

/ addr 0x3f2000(1c|28) / {
	for (i = 1; $i != "value"; i++)
		;
	mask = hex($(i + 1))
	for (pin = 17; pin <= 27; pin += 5)
		if (int(mask / 2 ^ pin) % 2)
			level[pin] = $0 ~ / addr 0x3f20001c /
	last = sprintf("%c", 64 + level[17] + 2 * level[27] + 4 * level[22])
	held = held last
	if (!level[22]) {
		printf "%s", held
		held = ""
		calm = last
	}
}

# A transfer that the guest's halt has cut short is left out.
END { printf "%s", calm }
