// SPDX-License-Identifier: GPL-2.0
/*
 * Asks libgpiod about the simulated chip. It is opened anew for each question,
 * so that no answer is stale and no test holds the simulator's module.
 */
#include <err.h>
#include <gpiod.h>
#include <stdio.h>

#include "lines.h"

#define CHIP_LABEL	"lcdsim"

struct line_state {
	char consumer[32];
	bool output;
	bool active_low;
};

static struct gpiod_chip *open_chip(void)
{
	struct gpiod_chip *chip = gpiod_chip_open_by_label(CHIP_LABEL);

	if (!chip)
		err(1, "GPIO chip " CHIP_LABEL);

	return chip;
}

static struct gpiod_line *get_line(struct gpiod_chip *chip, unsigned int offset)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	if (!line)
		err(1, "line %u of " CHIP_LABEL, offset);

	return line;
}

static const struct line_state *ask(unsigned int offset)
{
	static struct line_state state;
	struct gpiod_chip *chip = open_chip();
	struct gpiod_line *line = get_line(chip, offset);

	snprintf(state.consumer, sizeof(state.consumer), "%s",
		 gpiod_line_is_used(line) ? gpiod_line_consumer(line) ?: "?" : "");
	state.output = gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
	state.active_low = gpiod_line_active_state(line) == GPIOD_LINE_ACTIVE_STATE_LOW;
	gpiod_chip_close(chip);

	return &state;
}

const char *line_consumer(unsigned int line)
{
	return ask(line)->consumer;
}

bool line_is_output(unsigned int line)
{
	return ask(line)->output;
}

bool line_is_active_low(unsigned int line)
{
	return ask(line)->active_low;
}

int lines_claimed(void)
{
	struct gpiod_chip *chip = open_chip();
	int count = 0;

	for (unsigned int i = 0; i < gpiod_chip_num_lines(chip); i++)
		count += gpiod_line_is_used(get_line(chip, i));
	gpiod_chip_close(chip);

	return count;
}
