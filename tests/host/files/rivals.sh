# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: the Pi's own I2C, SPI and UART drivers want our pins; then the doctor's
# advice for a 32-bit system.

. /check.sh

devices=/sys/bus/platform/devices

bound() {
	for device; do
		[ -e "$devices/$device/driver" ] && echo yes || echo no
	done | xargs
}

# says NAME PATTERN: the doctor, to a user who is not root.
says() {
	like "$1" "$(cat /tmp/doctor)" "*PROBLEM  $2*"
}

modprobe ccb-dev
number=$(ls $devices/ccb-2/misc)
trace ccb_transfer
ccbctl32 send --bus "${number#ccb-}" 28 db 03 12
like "a 32-bit program writes and reads" "$(ccbctl32 read --bus "${number#ccb-}" 2a 12 &&
	grep -- -0-2 $tracing/trace)" "?? 0??*-28 write bits=24 ret=0 ?db 03 12?*-2a read bits=12 ret=0*"
trace ""
rmmod ccb-dev

modprobe -a i2c-bcm2835 spi-bcm2835
is "I2C cannot take CL" "$(bound ccb 3f804000.i2c)" "yes no"
is "SPI cannot take DO" "$(bound ccb-2 3f204000.spi)" "yes no"
is "nor can we take a UART's pin" "$(bound ccb-3 3f215040.serial)" "no yes"
echo ccb-2 >$bus_driver/unbind
echo 3f204000.spi >/sys/bus/platform/drivers/spi-bcm2835/bind 2>/dev/null
echo ccb-4 >$bus_driver/unbind
echo 3f204000.spi >/sys/bus/platform/drivers/spi-bcm2835/bind
is "SPI works once the blank pin is free too" \
	"$(logged 'gpio8 already requested by ccb-4; cannot claim for 3f204000.spi') $(bound 3f204000.spi)" "2 yes"
echo ccb-4 >$bus_driver/bind

poke as 1000 44 101 ccbctl doctor >/tmp/doctor
exits 1 is "the doctor's status" $? 1
says "it names I2C" "GPIO 2, the faceplate's 'cl' pin, is also used by I2C: i2c1 *dtparam=i2c_arm=on"
says "SPI" "GPIO 9, the faceplate's 'do' pin, is also used by SPI: spi *dtparam=spi=on"
says "SPI on a chip's pin" "GPIO 8, the faceplate's 'blank' pin, is also used by SPI"
says "the UART" "GPIO 14, the faceplate's 'ce' pin, is also used by a UART: uart1 *enable_uart=1"
says "and SPI on the pin of an overlay without groups" "GPIO 7, the faceplate's 'cl' pin, is also used by SPI"
is "and no others but the two below" "$(grep -c 'is also used' /tmp/doctor)" 7
exits 1 is "root gets the kernel's word on each" \
	"$(ccbctl doctor | sed -n 's/.*pin is in use: .* pin \(gpio[0-9]*\) already.*/\1/p' | xargs)" "gpio14 gpio8"

like "a hog of the Pi's controller counts as a user" "$(cat /tmp/doctor)" \
	"*GPIO 19, the faceplate's 'di' pin, is also used by another device: relay-hog *"
like "so does a sound card's mute pin" "$(cat /tmp/doctor)" \
	"*GPIO 22, the faceplate's 'ce' pin, is also used by another device: sound *"
like "a Codec Zero is known by the name in its EEPROM" "$(cat /tmp/doctor)" \
	"*warning  GPIO 27, the faceplate's 'di' pin, is used by the HAT 'Raspberry Pi Codec Zero'*"
like "a running pin that is reserved" "$(cat /tmp/doctor)" "*warning  GPIO 1, *'blank' pin, is reserved*"
says "a running pin that no Pi has" "The 'blank' pin is set to GPIO 54, but"

# advises SOC RELEASE PATTERN
advises() {
	printf 'brcm,%s\0' "$1" >/tmp/compatible
	echo "VERSION_CODENAME=$2" >/etc/os-release
	exits 1 like "32-bit $2 on a $1" "$(ccbctl32 doctor)" "PROBLEM*32-bit system on a 64-bit kernel*$3*"
}

exits 1 is "a 32-bit system that has the modules is left in peace" "$(ccbctl32 doctor | grep -c 32-bit)" 0
rmmod ccb-display ccb-keys ccb-gpio ccb
rm -r /lib/modules
touch /tmp/compatible
mount --bind /tmp/compatible /sys/firmware/devicetree/base/compatible
advises bcm2711 bookworm "linux-headers-rpi-v7l', put arm_64bit=0"
advises bcm2711 bullseye "raspberrypi-kernel-headers', put arm_64bit=0"
advises bcm2711 trixie "would not boot*64-bit Raspberry Pi OS"
advises bcm2712 bookworm "no 32-bit kernel. Install the 64-bit"
advises bcm2837 trixie "linux-headers-rpi-v7', put arm_64bit=0"
exits 1 is "a 64-bit system is not told so" "$(ccbctl doctor | grep -c 32-bit)" 0

exit $failures
