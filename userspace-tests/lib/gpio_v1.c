// SPDX-License-Identifier: GPL-2.0
/* gpio.h on libgpiod 1, as in Debian 12. */
#include <stdio.h>
#include <stdlib.h>

#include "gpio.h"

#ifdef GPIOD_LINE_BULK_MAX_LINES

struct gpio_claim {
	struct gpiod_line_bulk bulk;
};

int gpio_count(struct gpiod_chip *chip)
{
	return gpiod_chip_num_lines(chip);
}

int gpio_ask(struct gpiod_chip *chip, unsigned int line, struct gpio_state *state)
{
	struct gpiod_line *info = gpiod_chip_get_line(chip, line);

	if (!info)
		return -1;

	state->used = gpiod_line_is_used(info);
	snprintf(state->consumer, sizeof(state->consumer), "%s", gpiod_line_consumer(info) ?: "");
	state->output = gpiod_line_direction(info) == GPIOD_LINE_DIRECTION_OUTPUT;
	state->active_low = gpiod_line_active_state(info) == GPIOD_LINE_ACTIVE_STATE_LOW;
	return 0;
}

struct gpio_claim *gpio_claim(struct gpiod_chip *chip, const unsigned int *lines,
			      const int *levels, unsigned int count, const char *consumer)
{
	struct gpio_claim *claim = malloc(sizeof(*claim));

	if (claim && !gpiod_chip_get_lines(chip, (unsigned int *)lines, count, &claim->bulk) &&
	    !(levels ? gpiod_line_request_bulk_output(&claim->bulk, consumer, levels) :
		       gpiod_line_request_bulk_input(&claim->bulk, consumer)))
		return claim;

	free(claim);
	return NULL;
}

int gpio_set(struct gpio_claim *claim, const int *levels)
{
	return gpiod_line_set_value_bulk(&claim->bulk, levels);
}

void gpio_release(struct gpio_claim *claim)
{
	gpiod_line_release_bulk(&claim->bulk);
	free(claim);
}

int gpio_turn(struct gpio_claim *claim, int level)
{
	if (level == GPIO_INPUT)
		return gpiod_line_set_direction_input_bulk(&claim->bulk);
	return gpiod_line_set_direction_output_bulk(&claim->bulk, &level);
}

int gpio_get(struct gpio_claim *claim)
{
	int level;

	return gpiod_line_get_value_bulk(&claim->bulk, &level) ?: level;
}

#endif
