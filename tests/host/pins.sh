# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Record the writes to the Pi's own GPIO registers, and read them with sigrok. Needs lib.sh.

: "${top:?}" "${work:?}"
need sigrok-cli

# record OVERLAY SCRIPT [KERNEL]: a shipped overlay, or one of that path, without the ending.
record() {
	local fifo=$work/trace overlay=$1.dts

	[ -e "$overlay" ] || overlay=dt-bindings/overlays/$overlay
	rm -f "$fifo" && mkfifo "$fifo"
	grep -F ' addr 0x3f2000' "$fifo" | awk -f tests/host/files/pins.awk >"$work/pins" &
	guest <(echo ". /check.sh; chip=\$(echo /sys/bus/ccb/devices/*); echo 0 >\$chip/refresh_ms; $2") \
		--kernel "${3:-stock}" --overlay "$overlay" \
		-- -trace memory_region_ops_write -D "$fifo"
	# Lets the reader go if QEMU never opened the pipe.
	: 3<>"$fifo"
	wait
}

sigrok() {
	SIGROKDECODE_DIR=$top/tools/sigrok PYTHONDONTWRITEBYTECODE=1 sigrok-cli -i "$work/pins" \
		-I binary:numchannels=8:samplerate=1000000 "$@" | sed 's/^[^ ]* //'
}

# spi MODE CE_LEVEL: the bytes clocked with CE at this level, with | between transfers.
spi() {
	sigrok -P "spi:clk=0:mosi=1:cs=2:cpol=$1:cpha=$1:bitorder=lsb-first:cs_polarity=active-$2" \
		-A spi=mosi-transfer | grep . | paste -sd'|'
}
