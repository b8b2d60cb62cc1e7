# SPDX-License-Identifier: GPL-2.0
# The benchmark's table, from lines of a word size, a name and up to three values.

# Each row is called for both word sizes, and printed at the second. The targets are for 64 bits.
function row(measure, result, target, met) {
	if (bits == 64) {
		first[++rows] = result
		goal[rows] = target == "" ? "" : target (met ? "" : "  MISSED")
	} else {
		rows++
		line = sprintf("%-39s %-27s %-27s %s", measure, first[rows], result, goal[rows])
		sub(/ +$/, "", line)
		print line
	}
}

function picture(measure, ns, target, met) {
	row(measure, ns ? sprintf("%6.1f us %5.0f ns a bit", ns / 1000, ns / BITS) : "", target, met)
}

function load(measure, class, target) {
	row(measure, sprintf("%d of %d; longest %.1f ms", b[class], a[class], c[class] / 1000),
	    target, !b[class])
}

function column(size,	name, value) {
	bits = size
	rows = 0
	for (name in names) {
		split(results[size, name], value)
		a[name] = value[3]
		b[name] = value[4]
		c[name] = value[5]
	}

	row("Emulated times, at 1 ns an instruction", size "-bit Pi", "Target, for 64 bits", 1)
	row("A full LC75874 update:")
	picture("  the datasheet's floor", floor)
	picture("  spi-gpio, which never waits", a["spi"])
	picture("  a plain loop", a["plain"])
	picture("  ccb-gpio at the top clock", a["fast"],
		sprintf("spi-gpio + floor: %.1f us", (a["spi"] + floor) / 1000), a["fast"] <= a["spi"] + floor)
	row("    against the plain loop", sprintf("%6.3f", a["fast"] / a["plain"]), "0.8",
	    a["fast"] <= 0.8 * a["plain"])
	picture("    with composing and encoding", a["whole"] * 1000)
	picture("    with a Pi 5's flushes", a["posted-fast"])
	picture("  ccb-gpio at 250 kHz", a["usual"], "3800 to 4200 ns",
		a["usual"] >= 3800 * BITS && a["usual"] <= 4200 * BITS)
	picture("    with a Pi 5's flushes", a["posted-usual"])
	writes = a["writes"] / b["writes"] / 88
	row("Pin writes a bit, random updates", sprintf("%.2f", writes), "2.6", writes <= 2.6)
	row("write() to last bit, one digit", sprintf("%.0f us; longest %d", a["latency"], b["latency"]),
	    "600 us", b["latency"] < 600)
	row("1,000 writes in a burst", sprintf("%.1f us each; %d frames", a["burst"], c["burst"]))
	row("  writes that waited", b["burst"], "0", !b["burst"])
	row("Key request to event, display busy", sprintf("%d us; longest %d", a["keys"], b["keys"]),
	    "2000 us", b["keys"] < 2000)
	row("  with a busy caller of /dev/ccb-N", sprintf("%d us; longest %d", a["raw"], b["raw"]),
	    "2000 us and one call", b["raw"] < 2000 + a["call"])
	row("    one call, of three transfers", sprintf("%d us", a["call"]))
	row("    a change of the display meanwhile", sprintf("%.1f ms", c["raw"] / 1000), "30 ms", c["raw"] < 30000)
	row("Scroll step, 400 and 4,000 bytes", sprintf("%.0f and %.0f us", a["scroll400"], a["scroll4000"]),
	    "the same, within 2%", a["scroll4000"] <= 1.02 * a["scroll400"])
	row("Those bytes, one to a write", sprintf("%.1f and %.1f ms", a["bytes"], b["bytes"]),
	    "at most 12 times", b["bytes"] <= 12 * a["bytes"])
	row("ccbd's clock, no MPD, with the driver", a["clock"] "% of a CPU", "0.3%", a["clock"] <= 0.3)
	row("  ccbd alone", b["clock"] "%")
	row("The thread's share, with a busy writer", a["share"] "% of a CPU", "25%", a["share"] <= 25)
	row("  who changes nothing", a["same"] "%", "0%", !a["same"])
	row("Another task's wait, LC75725 at 26 kHz", sprintf("%.1f ms", a["held"] / 1000), "3 ms",
	    a["held"] < 3000)
	row("A change, with a slow reader of frames", sprintf("%.1f ms", a["stalled"] / 1000), "2 ms",
	    a["stalled"] < 2000)
	row("Interrupts off, the largest display", a["late"] " us", "30 us", a["late"] <= 30)
	row("Wake-ups in 5 s, idle", a["idle"], "0", !a["idle"])
	row("Memory, Pajero panel", sprintf("%.1f KiB", a["memory"] / 1024), "16 KiB", a["memory"] < 16384)
	load("Updates over 30 ms, 32 busy processes", "realtime", "0")
	load("  were the thread not real-time", "ordinary")
}

{ names[$2]; results[$1, $2] = $0 }

END {
	BITS = 4 * (8 + 80)
	floor = 320 * BITS
	column(64)
	column(32)
}
