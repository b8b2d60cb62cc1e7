# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig run. The drivers are modules, and every optional part
# is on. To switch one off, give make an argument such as CONFIG_CCB_DISPLAY_TEXT=n. With
# CCB_CORE=1, every optional part is off unless such an argument switches it on.
ifneq ($(KBUILD_EXTMOD),)
ccb-options := $(addprefix CONFIG_CCB_,ARBITRATION EXCHANGE GPIO_PINCTRL REALTIME TRACE \
	DISPLAY_EXTRAS DISPLAY_LAYOUTS DISPLAY_MATRIX DISPLAY_PORTS DISPLAY_SHARED_POWER DISPLAY_TEXT)
$(foreach option,$(ccb-options),$(eval export $(option) := $(if $(CCB_CORE),n,y)))
export CONFIG_CCB_DISPLAY_MATRIX := $(if $(CCB_CORE),n,$(CONFIG_CCB_DISPLAY_TEXT))
export CONFIG_CCB := m
export CONFIG_CCB_DEV := $(if $(CCB_CORE),n,$(CONFIG_CCB_ARBITRATION:y=m))
export CONFIG_CCB_GPIO := m
export CONFIG_CCB_DISPLAY := m
export CONFIG_CCB_KEYS := m

subdir-ccflags-y += $(foreach option,$(ccb-options) CONFIG_CCB_DEV CONFIG_CCB_KEYS,\
	$(if $(filter y,$($(option))),-D$(option)=1) $(if $(filter m,$($(option))),-D$(option)_MODULE=1))
endif

ccb-dir := $(dir $(lastword $(MAKEFILE_LIST)))

# The configuration is there for a build, but not for "make clean".
ifdef CONFIG_HZ
ifneq ($(shell expr $(VERSION) \* 100 + $(PATCHLEVEL) \< 601),0)
$(error The CCB drivers need Linux 6.1 or later, and these headers are of $(KERNELRELEASE))
endif
endif

include $(ccb-dir)include/ccb-compat.mk

subdir-ccflags-y += -I$(ccb-dir)include $(ccb-compat-flags)

# The drivers export their symbols in the namespace CCB, which older kernels write without quotes.
ccb-quote := $(if $(call ccb-has,BARE,export.h,stringify.DEFAULT_SYMBOL_NAMESPACE),,\")
export CCB_EXPORT_FLAGS := -DDEFAULT_SYMBOL_NAMESPACE=$(ccb-quote)CCB$(ccb-quote) -DCCB_QUOTE_NAMESPACES

obj-y += drivers/ccb/ drivers/input/ drivers/auxdisplay/

# tests/vm/run adds its test modules this way.
ifdef CCB_TESTS
include $(src)/tests/Kbuild.include
endif
