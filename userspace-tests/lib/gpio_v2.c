// SPDX-License-Identifier: GPL-2.0
/* gpio.h on libgpiod 2, as in Debian 13. */
#include <stdio.h>
#include <stdlib.h>

#include "gpio.h"

#ifndef GPIOD_LINE_BULK_MAX_LINES

struct gpio_claim {
	struct gpiod_line_request *request;
	unsigned int first;
};

int gpio_count(struct gpiod_chip *chip)
{
	struct gpiod_chip_info *info = gpiod_chip_get_info(chip);
	int count = info ? (int)gpiod_chip_info_get_num_lines(info) : -1;

	gpiod_chip_info_free(info);
	return count;
}

int gpio_ask(struct gpiod_chip *chip, unsigned int line, struct gpio_state *state)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, line);

	if (!info)
		return -1;

	state->used = gpiod_line_info_is_used(info);
	snprintf(state->consumer, sizeof(state->consumer), "%s",
		 gpiod_line_info_get_consumer(info) ?: "");
	state->output = gpiod_line_info_get_direction(info) == GPIOD_LINE_DIRECTION_OUTPUT;
	state->active_low = gpiod_line_info_is_active_low(info);
	gpiod_line_info_free(info);
	return 0;
}

/* Running out of memory ends the test. */
static struct gpiod_line_config *configure(const unsigned int *lines, const int *levels,
					   unsigned int count)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config)
		abort();

	gpiod_line_settings_set_direction(settings, levels ? GPIOD_LINE_DIRECTION_OUTPUT :
							     GPIOD_LINE_DIRECTION_INPUT);
	for (unsigned int i = 0; i < count; i++) {
		gpiod_line_settings_set_output_value(settings, levels && levels[i]);
		if (gpiod_line_config_add_line_settings(config, &lines[i], 1, settings))
			abort();
	}
	gpiod_line_settings_free(settings);
	return config;
}

struct gpio_claim *gpio_claim(struct gpiod_chip *chip, const unsigned int *lines,
			      const int *levels, unsigned int count, const char *consumer)
{
	struct gpiod_line_config *config = configure(lines, levels, count);
	struct gpiod_request_config *naming = gpiod_request_config_new();
	struct gpio_claim *claim = malloc(sizeof(*claim));

	if (!naming || !claim)
		abort();

	gpiod_request_config_set_consumer(naming, consumer);
	claim->request = gpiod_chip_request_lines(chip, naming, config);
	claim->first = lines[0];
	gpiod_request_config_free(naming);
	gpiod_line_config_free(config);
	if (claim->request)
		return claim;

	free(claim);
	return NULL;
}

int gpio_set(struct gpio_claim *claim, const int *levels)
{
	size_t count = gpiod_line_request_get_num_requested_lines(claim->request);
	enum gpiod_line_value values[count];

	for (size_t i = 0; i < count; i++)
		values[i] = levels[i];
	return gpiod_line_request_set_values(claim->request, values);
}

void gpio_release(struct gpio_claim *claim)
{
	gpiod_line_request_release(claim->request);
	free(claim);
}

int gpio_turn(struct gpio_claim *claim, int level)
{
	const int *levels = level == GPIO_INPUT ? NULL : &level;
	struct gpiod_line_config *config = configure(&claim->first, levels, 1);
	int result = gpiod_line_request_reconfigure_lines(claim->request, config);

	gpiod_line_config_free(config);
	return result;
}

int gpio_get(struct gpio_claim *claim)
{
	return gpiod_line_request_get_value(claim->request, claim->first);
}

#endif
