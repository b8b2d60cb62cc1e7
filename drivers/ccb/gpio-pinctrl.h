/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_GPIO_PINCTRL_H
#define _CCB_GPIO_PINCTRL_H

struct device;

#ifdef CONFIG_CCB_GPIO_PINCTRL
int devm_ccb_gpio_reserve_pins(struct device *dev);
#else
static inline int devm_ccb_gpio_reserve_pins(struct device *dev) { return 0; }
#endif

#endif /* _CCB_GPIO_PINCTRL_H */
