// SPDX-License-Identifier: GPL-2.0
/* A seeded pattern for any panel, and taking the driver off a panel and back. */
#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/pattern.h"

#define MAX_COLUMNS	80

/* Sizes come from the model, so that a driver that has them wrong cannot pass. */
static void make_picture(struct panel *panel, struct sim_glass *picture, unsigned int seed)
{
	picture_random(picture, sim_state(panel->name, "width"), sim_state(panel->name, "height"),
		       seed);
}

static void make_row(char *row, int columns, unsigned int *seed)
{
	for (int x = 0; x < columns; x++)
		row[x] = 'A' + rand_r(seed) % 26;
	row[columns] = '\0';
}

void pattern_show(struct panel *panel, unsigned int seed)
{
	int columns = sim_state(panel->name, "cols"), rows = sim_state(panel->name, "rows");
	char row[MAX_COLUMNS + 1];
	struct sim_glass picture;

	if (panel->fb_path[0]) {
		make_picture(panel, &picture, seed);
		panel_draw(panel, &picture);
		return;
	}
	for (int y = 0; y < rows; y++) {
		make_row(row, columns, &seed);
		panel_print(panel, "\033[Lx0y%d;%s", y, row);
	}
}

int pattern_errors(struct panel *panel, unsigned int seed)
{
	int columns = sim_state(panel->name, "cols"), rows = sim_state(panel->name, "rows");
	char row[MAX_COLUMNS + 1];
	struct sim_glass picture;
	int errors = 0;

	if (panel->fb_path[0]) {
		make_picture(panel, &picture, seed);
		return panel_wrong_dots(panel, &picture);
	}
	if (!sim_state(panel->name, "display"))
		return columns * rows;

	for (int y = 0; y < rows; y++) {
		const char *shown = sim_row(panel->name, y);
		int len = strlen(shown);

		make_row(row, columns, &seed);
		for (int x = 0; x < columns; x++)
			errors += x >= len || shown[x] != row[x];
	}
	return errors;
}

int pattern_try(struct panel *panel, unsigned int seed)
{
	pattern_show(panel, seed);
	return pattern_errors(panel, seed);
}

static const char *resolve(const struct panel *panel, const char *link)
{
	static char target[PATH_MAX];
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", panel->sysfs, link);
	if (!realpath(path, target))
		err(1, "%s", path);
	return target;
}

struct binding binding_drop(struct panel *panel)
{
	struct binding binding = { };

	strncat(binding.driver, resolve(panel, "device/driver"), sizeof(binding.driver) - 1);
	strncat(binding.device, basename(resolve(panel, "device")), sizeof(binding.device) - 1);
	panel_close(panel);
	if (write_file(binding.device, "%s/unbind", binding.driver))
		errx(1, "cannot unbind %s", binding.device);
	return binding;
}

void binding_restore(struct panel *panel, const struct binding *binding)
{
	if (write_file(binding->device, "%s/bind", binding->driver) ||
	    !panel_find(panel, panel->name))
		errx(1, "cannot bind %s", binding->device);
}
