# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig run: everything is a module.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_CCB := m
export CONFIG_CCB_GPIO := m
export CONFIG_CCB_DISPLAY := m
export CONFIG_CCB_KEYS := m
endif

include $(src)/include/ccb-compat.mk

subdir-ccflags-y += -I$(src)/include $(ccb-compat-flags)

obj-y += drivers/ccb/ drivers/input/ drivers/auxdisplay/

# tests/vm/run adds its test modules this way.
ifdef CCB_TESTS
include $(src)/tests/Kbuild.include
endif
