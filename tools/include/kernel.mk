# SPDX-License-Identifier: GPL-2.0
# For building the drivers' files into a program. The caller sets $(top) and $(O).

kernel-headers := $(patsubst %,$(O)/kernel/linux/%.h,array_size bitmap bitops bits build_bug \
		    container_of ctype device err kthread minmax mod_devicetable module overflow \
		    slab sprintf string)
kernel-flags := -funsigned-char -I$(O)/kernel -I$(top)/include \
		-include $(top)/tools/include/kernel.h \
		-Wno-missing-field-initializers -Wno-sign-compare -Wno-unused-parameter

$(kernel-headers):
	@mkdir -p $(@D) && touch $@
