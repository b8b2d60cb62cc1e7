# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig run. The drivers are modules, and every optional part
# is on. To switch one off, give make an argument such as CONFIG_CCB_DISPLAY_TEXT=n. With
# CCB_CORE=1, every optional part is off unless such an argument switches it on.
ifneq ($(KBUILD_EXTMOD),)
ccb-options := $(addprefix CONFIG_CCB_,ARBITRATION EXCHANGE GPIO_PINCTRL REALTIME TRACE \
	DISPLAY_EXTRAS DISPLAY_LAYOUTS DISPLAY_MATRIX DISPLAY_PORTS DISPLAY_SHARED_POWER DISPLAY_TEXT)
ccb-modules := $(addprefix CONFIG_CCB_,DEV DISPLAY GPIO KEYS)
ccb-core := $(filter 1 y,$(CCB_CORE))

$(foreach option,$(ccb-options),$(eval export $(option) := $(if $(ccb-core),n,y)))
export CONFIG_CCB_DISPLAY_MATRIX := $(if $(ccb-core),n,$(CONFIG_CCB_DISPLAY_TEXT))
export CONFIG_CCB := m
export CONFIG_CCB_DEV := $(if $(ccb-core),n,$(CONFIG_CCB_ARBITRATION:y=m))
export CONFIG_CCB_GPIO := m
export CONFIG_CCB_DISPLAY := m
export CONFIG_CCB_KEYS := m

# Kbuild would take a wrong value or a misspelt name silently, and leave the wrong parts out.
ccb-check = $(if $(filter $(2),$($(1))),,$(error $(1) is "$($(1))", but must be one of: $(2)))
ccb-needs = $(if $(filter-out n,$($(1))),$(if $(filter n,$($(2))),$(error $(1) needs $(2)=y)))
$(if $(CCB_CORE),$(call ccb-check,CCB_CORE,1 y 0 n))
$(foreach option,$(ccb-options),$(call ccb-check,$(option),y n))
$(foreach option,$(ccb-modules),$(call ccb-check,$(option),m n))
$(foreach option,$(filter-out $(ccb-options) $(ccb-modules),$(filter CONFIG_CCB_%,$(.VARIABLES))),\
	$(error $(option) is not an option; see Kconfig))
$(call ccb-needs,CONFIG_CCB_DEV,CONFIG_CCB_ARBITRATION)
$(call ccb-needs,CONFIG_CCB_DISPLAY_MATRIX,CONFIG_CCB_DISPLAY_TEXT)

subdir-ccflags-y += $(foreach option,$(ccb-options) $(ccb-modules),\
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
