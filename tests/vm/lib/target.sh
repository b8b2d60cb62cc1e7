# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the callers use these variables
# The architecture and board that each kernel is for.

# target_of KERNEL: one of the names, or the directory in which a kernel has been built.
target_of() {
	local kind=$1

	[[ $1 != */* ]] || ! grep -qsx CONFIG_ARM=y "$1/.config" || kind=arm32
	# Suspending the console spins for 100 ms on a clock that QEMU does not have.
	append=no_console_suspend
	case $kind in
	arm32)
		arch=arm debian_arch=armhf triplet=arm-linux-gnueabihf
		# One core, as on a Pi Zero. With more, QEMU 7.2 starves one under -icount.
		machine=(qemu-system-arm -M raspi2b -global bcm2836.enabled-cpus=1)
		dtb=bcm2836-rpi-2-b.dtb append+=' nosmp'
		;;
	amd64)
		arch=x86 debian_arch=amd64 triplet=x86_64-linux-gnu
		machine=() dtb=
		;;
	*)
		arch=arm64 debian_arch=arm64 triplet=aarch64-linux-gnu
		machine=(qemu-system-aarch64 -M raspi3b) dtb=bcm2837-rpi-3-b.dtb
		# Under -icount the CPUs take turns, and switching between them can double the time.
		if [ -n "${CCB_VM_CPUS:-}" ]; then
			machine+=(-global "bcm2837.enabled-cpus=$CCB_VM_CPUS") append+=" maxcpus=$CCB_VM_CPUS"
		fi
		;;
	esac

	# A quarter of the time that Debian's kernels take to boot goes into these.
	[[ $1 =~ ^(stock|old|arm32)$ ]] || return 0
	append+=' cryptomgr.notests initcall_blacklist=bpf_dummy_struct_ops_init,bpf_tcp_ca_kfunc_init'
	append+=,btf_module_init,clk_debug_init,jent_mod_init,kvm_arm_init,load_system_certificate_list
}
