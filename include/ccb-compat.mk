# SPDX-License-Identifier: GPL-2.0
# Looks into the kernel's headers on behalf of ccb-compat.h and ccb-backports.h. Stable kernels
# receive much of what later ones add, so a version number would not tell what a kernel has.

ccb-compat-dir := $(dir $(lastword $(MAKEFILE_LIST)))

# $(call ccb-has,FLAG,header,pattern), and the opposite
ccb-has = $(shell grep -qs '$(3)' $(srctree)/include/linux/$(2) && echo -DCCB_HAVE_$(1))
ccb-lacks = $(if $(call ccb-has,$(1),$(2),$(3)),,-DCCB_LACKS_$(1))

ccb-compat-flags := \
	$(call ccb-has,BARE_NAMESPACE,module.h,import_ns.*__stringify\|import_ns. .ns) \
	$(call ccb-has,VOID_GPIO_CHIP_SET,gpio/driver.h,void.*\*set.[^_]struct gpio_chip) \
	$(call ccb-lacks,GPIOD_SET_RESULT,gpio/consumer.h,^int gpiod_set_value.struct) \
	$(call ccb-lacks,HRTIMER_SETUP,hrtimer.h,void hrtimer_setup) \
	$(call ccb-lacks,SCOPED_CHILDREN,property.h,fwnode_for_each_available_child_node_scoped) \
	$(call ccb-lacks,GUARDS,cleanup.h,define scoped_guard) \
	$(call ccb-lacks,FREE_FWNODE,property.h,DEFINE_FREE.fwnode_handle) \
	$(call ccb-lacks,CHILD_COUNT,property.h,fwnode_get_child_node_count) \
	$(call ccb-lacks,DEVM_MUTEX,mutex.h,devm_mutex_init) \
	$(call ccb-lacks,LINK_WAIT,device.h,device_link_wait_removal) \
	'-DCCB_BUS_MAY_BE(q)=$(if $(call ccb-has,CONST,device/bus.h,bus_register.const),q)' \
	'-DCCB_MATCH_MAY_BE(q)=$(if $(call ccb-has,CONST,device/bus.h,match.*const struct device_driver),q)' \
	$(call ccb-lacks,GPIO_DEVICE,gpio/driver.h,gpio_device_to_device) \
	$(call ccb-lacks,FWNODE_COMPATIBLE,property.h,fwnode_device_is_compatible) \
	$(call ccb-lacks,LED_DEFAULT_STATE,leds.h,led_init_default_state_get)

ifneq ($(filter -DCCB_LACKS_%,$(ccb-compat-flags)),)
ccb-compat-flags += -include $(ccb-compat-dir)ccb-backports.h
endif

# Headers that older kernels lack, and two options that later ones have for themselves.
ccb-compat-flags += -idirafter $(ccb-compat-dir)compat \
	-funsigned-char -Wno-declaration-after-statement
