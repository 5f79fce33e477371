/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the tests need of libgpiod, whose versions 1 and 2 share almost no call.
 * Of gpio_v1.c and gpio_v2.c, the one that does not match gpiod.h is empty.
 */
#ifndef LIB_GPIO_H
#define LIB_GPIO_H

#include <gpiod.h>
#include <stdbool.h>

#define GPIO_INPUT	-1

struct gpio_state {
	bool used;
	char consumer[32];
	bool output;
	bool active_low;
};

/* Lines that are claimed together. */
struct gpio_claim;

/* These return -1 or NULL, with errno set, if they fail. */
int gpio_count(struct gpiod_chip *chip);
int gpio_ask(struct gpiod_chip *chip, unsigned int line, struct gpio_state *state);

/* All become outputs at @levels, or inputs if that is NULL. */
struct gpio_claim *gpio_claim(struct gpiod_chip *chip, const unsigned int *lines,
			      const int *levels, unsigned int count, const char *consumer);
int gpio_set(struct gpio_claim *claim, const int *levels);
void gpio_release(struct gpio_claim *claim);

/* For a claim of one line. @level may be GPIO_INPUT. */
int gpio_turn(struct gpio_claim *claim, int level);
int gpio_get(struct gpio_claim *claim);

#endif
