/* SPDX-License-Identifier: GPL-2.0 */
/* GPIO lines: claiming them under telling names, and knowing when they have changed. */
#ifndef AUXLCD_PINS_H
#define AUXLCD_PINS_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

int auxlcd_pins_claim(struct device *panel, const char *name, unsigned int min, unsigned int max,
		      enum gpiod_flags flags, struct gpio_desc **pins);
ktime_t auxlcd_pin_landed(struct gpio_desc *pin);
ktime_t auxlcd_pin_set(struct gpio_desc *pin, bool value);

#endif
