# SPDX-License-Identifier: GPL-2.0
# The benchmark's table, from lines of a name and up to three values.

function row(measure, result, target, met) {
	printf "%-44s %-31s %s\n", measure, result, target == "" ? "" : target (met ? "" : "  MISSED")
}

function picture(measure, ns, target, met) {
	row(measure, sprintf("%7.1f us  %4.0f ns a bit", ns / 1000, ns / BITS), target, met)
}

function load(measure, class, target) {
	row(measure, sprintf("%d of %d; longest %.1f ms", b[class], a[class], c[class] / 1000),
	    target, !b[class])
}

{ a[$1] = $2; b[$1] = $3; c[$1] = $4 }

END {
	BITS = 4 * (8 + 80)
	floor = 320 * BITS

	row("Emulated times, at 1 ns an instruction", "Result", "Target", 1)
	print "A full LC75874 picture:"
	picture("  the datasheet's floor", floor)
	picture("  spi-gpio, which never waits", a["spi"])
	picture("  a plain loop", a["plain"])
	picture("  ccb-gpio at the top clock", a["fast"],
		sprintf("spi-gpio + floor: %.1f us", (a["spi"] + floor) / 1000), a["fast"] <= a["spi"] + floor)
	row("    against the plain loop", sprintf("%7.3f", a["fast"] / a["plain"]), "0.8",
	    a["fast"] <= 0.8 * a["plain"])
	picture("    with composing and encoding", a["whole"] * 1000)
	picture("    with a Pi 5's flushes", a["posted-fast"])
	picture("  ccb-gpio at 250 kHz", a["usual"], "3800 to 4200 ns",
		a["usual"] >= 3800 * BITS && a["usual"] <= 4200 * BITS)
	picture("    with a Pi 5's flushes", a["posted-usual"])
	writes = a["writes"] / b["writes"] / 88
	row("Pin writes a bit, random pictures", sprintf("%.2f", writes), "2.6", writes <= 2.6)
	row("write() to last bit, one digit", sprintf("%.0f us; longest %d", a["latency"], b["latency"]),
	    "600 us", b["latency"] < 600)
	row("1,000 writes in a burst", sprintf("%.1f us each; %d frames", a["burst"], c["burst"]))
	row("  writes that waited", b["burst"], "0", !b["burst"])
	row("Key request to event, display busy", sprintf("%d us; longest %d", a["keys"], b["keys"]),
	    "2000 us", b["keys"] < 2000)
	row("Scroll step, 400 and 4,000 bytes", sprintf("%.0f and %.0f us", a["scroll400"], a["scroll4000"]),
	    "the same, within 2%", a["scroll4000"] <= 1.02 * a["scroll400"])
	row("Wake-ups in 5 s, idle", a["idle"], "0", !a["idle"])
	row("Memory, Pajero panel", sprintf("%.1f KiB", a["memory"] / 1024), "16 KiB", a["memory"] < 16384)
	load("Pictures over 30 ms, 32 busy processes", "realtime", "0")
	load("  were the thread not real-time", "ordinary")
}
