// SPDX-License-Identifier: GPL-2.0
/*
 * Reads properties from /proc/device-tree and writes them out as text.
 */
#include <ctype.h>
#include <endian.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "dt.h"

#define CELLS_MAX	64
#define GPIO_CELLS	3	/* the phandle, the line, the flags */

static ssize_t read_property(const char *node, const char *property, void *value, size_t size)
{
	char path[PATH_MAX];
	ssize_t ret;
	int fd;

	snprintf(path, sizeof(path), "/sys/firmware/devicetree/base%s/%s", node, property);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return -1;
	ret = read(fd, value, size);
	close(fd);

	return ret;
}

bool dt_has_node(const char *node)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/firmware/devicetree/base%s", node);

	return !access(path, F_OK);
}

static bool is_string(const char *value, size_t size)
{
	for (size_t i = 0; i < size - 1; i++)
		if (!isprint(value[i]))
			return false;

	return !value[size - 1];
}

static bool is_gpio_list(const char *property, const uint32_t *cells, size_t count)
{
	uint32_t chip = 0;

	if (!strstr(property, "gpio") || count % GPIO_CELLS)
		return false;

	read_property("/sim-gpio", "phandle", &chip, sizeof(chip));
	for (size_t i = 0; i < count; i += GPIO_CELLS)
		if (cells[i] != chip || be32toh(cells[i + 2]) > 1)
			return false;

	return true;
}

const char *dt_property(const char *node, const char *property)
{
	static char text[CELLS_MAX * sizeof(" 4294967295")];
	uint32_t cells[CELLS_MAX] = {};
	ssize_t size = read_property(node, property, cells, sizeof(cells));
	size_t count = (size + 3) / 4;
	char *end = text;

	if (size <= 0)
		return size ? "absent" : "true";
	if (is_string((char *)cells, size))
		return memcpy(text, cells, size);

	if (is_gpio_list(property, cells, count))
		for (size_t i = 0; i < count; i += GPIO_CELLS)
			end += sprintf(end, " %u%s", be32toh(cells[i + 1]),
				       cells[i + 2] ? "L" : "");
	else
		for (size_t i = 0; i < count; i++)
			end += sprintf(end, " %u", be32toh(cells[i]));

	return text + 1;
}
