# SPDX-License-Identifier: GPL-2.0
# Looks into the kernel's headers on behalf of ccb-compat.h.

# $(call ccb-has,FLAG,header,pattern)
ccb-has = $(shell grep -qs '$(3)' $(srctree)/include/linux/$(2) && echo -DCCB_HAVE_$(1))

ccb-compat-flags := \
	$(call ccb-has,BARE_NAMESPACE,module.h,import_ns.*__stringify) \
	$(call ccb-has,VOID_GPIOD_SET,gpio/consumer.h,^void gpiod_set_.*value) \
	$(call ccb-has,VOID_GPIO_CHIP_SET,gpio/driver.h,void.*\*set.[^_]struct gpio_chip) \
	$(call ccb-has,HRTIMER_SETUP,hrtimer.h,void hrtimer_setup)
