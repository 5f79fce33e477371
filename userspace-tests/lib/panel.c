// SPDX-License-Identifier: GPL-2.0
/* A model with our driver on it, used as a program would use it. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/panel.h"

#define LINE_SIZE	512
#define TEXT_SIZE	8192

static void require(bool condition, const char *what, const char *name)
{
	if (condition)
		return;
	warn("%s %s", what, name);
	abort();
}

const char *read_file(const char *path, ...)
{
	static char contents[8][LINE_SIZE];
	static unsigned int next;
	char name[LINE_SIZE], *text = contents[next++ % 8];
	va_list args;
	ssize_t len;
	int fd;

	va_start(args, path);
	vsnprintf(name, sizeof(name), path, args);
	va_end(args);

	fd = open(name, O_RDONLY);
	len = read(fd, text, LINE_SIZE - 1);
	require(len >= 0, "cannot read", name);
	close(fd);
	text[len - (len && text[len - 1] == '\n')] = '\0';
	return text;
}

int write_file(const char *value, const char *path, ...)
{
	char name[LINE_SIZE];
	va_list args;
	int fd, error;

	va_start(args, path);
	vsnprintf(name, sizeof(name), path, args);
	va_end(args);

	fd = open(name, O_WRONLY);
	error = fd < 0 || write(fd, value, strlen(value)) < 0 ? -errno : 0;
	close(fd);
	return error;
}

const char *panel_attr(const struct panel *panel, const char *file)
{
	return read_file("%s/%s", panel->sysfs, file);
}

long long panel_counter(const struct panel *panel, const char *counter)
{
	return strtoll(read_file("%s/statistics/%s", panel->sysfs, counter), NULL, 10);
}

int panel_set_attr(const struct panel *panel, const char *file, const char *value)
{
	return write_file(value, "%s/%s", panel->sysfs, file);
}

static void find_node(const struct panel *panel, const char *child, char *node, size_t size)
{
	char pattern[LINE_SIZE];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/%s/dev", panel->sysfs, child);
	if (!glob(pattern, 0, NULL, &found)) {
		*strrchr(found.gl_pathv[0], '/') = '\0';
		snprintf(node, size, "/dev%s", strrchr(found.gl_pathv[0], '/'));
	}
	globfree(&found);
}

bool panel_find(struct panel *panel, const char *name)
{
	bool matched = false;
	glob_t found;

	*panel = (struct panel) { .name = name, .text = -1, .fb = -1 };
	if (glob("/sys/class/auxlcd/*", 0, NULL, &found))
		return false;

	for (size_t i = 0; i < found.gl_pathc && !matched; i++) {
		snprintf(panel->sysfs, sizeof(panel->sysfs), "%s", found.gl_pathv[i]);
		matched = !strcmp(panel_attr(panel, "label"), name);
	}
	globfree(&found);
	if (matched) {
		find_node(panel, "*lcd*", panel->text_path, sizeof(panel->text_path));
		find_node(panel, "fb*", panel->fb_path, sizeof(panel->fb_path));
	}
	return matched;
}

void panel_wire(struct panel *panel, const char *name, const char *model, const char *overlay, ...)
{
	char line[LINE_SIZE];
	va_list args;

	va_start(args, overlay);
	vsnprintf(line, sizeof(line), overlay, args);
	va_end(args);

	errno = model ? -sim_add(name, "%s", model) : 0;
	require(!errno, "cannot add the model", name);
	errno = -overlay_apply("%s,label=%s%s", line, name,
			       strstr(line, "repair_interval") ? "" : ",repair_interval=0");
	require(!errno, "cannot apply", line);

	/* A probe that waited for a supply or a backlight ends a moment later. */
	for (int tries = 0; tries < 100; tries++) {
		if (panel_find(panel, name) && panel->text_path[0] &&
		    (panel->fb_path[0] || strncmp(panel->text_path, "/dev/glcd", 9)))
			return;
		usleep(20000);
	}
	require(false, "the driver made no panel of", line);
}

void panel_close(struct panel *panel)
{
	if (panel->text >= 0)
		close(panel->text);
	if (panel->fb >= 0)
		close(panel->fb);
	panel->text = -1;
	panel->fb = -1;
}

void panel_unwire_all(void)
{
	overlay_remove_all();
	sim_remove_all();
}

static int open_once(int *fd, const char *path)
{
	if (*fd < 0)
		*fd = open(path, O_RDWR);
	require(*fd >= 0, "cannot open", path);
	return *fd;
}

int panel_text(struct panel *panel)
{
	return open_once(&panel->text, panel->text_path);
}

int panel_fb(struct panel *panel)
{
	return open_once(&panel->fb, panel->fb_path);
}

void panel_write(struct panel *panel, const void *bytes, size_t count)
{
	int fd = panel_text(panel);

	require(write(fd, bytes, count) == (ssize_t)count, "cannot write to", panel->text_path);
	require(!fsync(fd), "cannot sync", panel->text_path);
}

void panel_print(struct panel *panel, const char *format, ...)
{
	char text[TEXT_SIZE];
	va_list args;
	int len;

	va_start(args, format);
	len = vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	require(len < TEXT_SIZE, "too much text for", panel->text_path);
	panel_write(panel, text, len);
}

void picture_blank(struct sim_glass *picture, int width, int height)
{
	*picture = (struct sim_glass) { .width = width, .height = height };
}

void picture_set(struct sim_glass *picture, int x, int y, bool on)
{
	unsigned char *byte = &picture->bits[y][x / 8], bit = 0x80 >> x % 8;

	*byte = on ? *byte | bit : *byte & ~bit;
}

void picture_random(struct sim_glass *picture, int width, int height, unsigned int seed)
{
	picture_blank(picture, width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x += 8) {
			int unused = x + 8 > width ? x + 8 - width : 0;

			picture->bits[y][x / 8] = rand_r(&seed) >> 8 << unused;
		}
	}
}

struct fb_var_screeninfo panel_var(struct panel *panel)
{
	struct fb_var_screeninfo var;

	require(!ioctl(panel_fb(panel), FBIOGET_VSCREENINFO, &var), "no mode from", panel->fb_path);
	return var;
}

struct fb_fix_screeninfo panel_fix(struct panel *panel)
{
	struct fb_fix_screeninfo fix;

	require(!ioctl(panel_fb(panel), FBIOGET_FSCREENINFO, &fix), "no layout from",
		panel->fb_path);
	return fix;
}

size_t panel_encode(struct panel *panel, const struct sim_glass *picture, void *pixels)
{
	size_t pitch = panel_fix(panel).line_length, bytes = panel_var(panel).bits_per_pixel / 8;

	memset(pixels, 0, pitch * picture->height);
	for (int y = 0; y < picture->height; y++) {
		unsigned char *row = (unsigned char *)pixels + y * pitch;

		for (int x = 0; x < picture->width; x++) {
			if (!sim_dot(picture, x, y))
				continue;
			if (bytes)
				memset(row + x * bytes, 0xff, bytes);
			else
				row[x / 8] |= 1 << x % 8;
		}
	}
	return pitch * picture->height;
}

void panel_draw(struct panel *panel, const struct sim_glass *picture)
{
	void *pixels = malloc(panel_fix(panel).line_length * picture->height);
	ssize_t size = panel_encode(panel, picture, pixels);

	require(pwrite(panel->fb, pixels, size, 0) == size, "cannot write to", panel->fb_path);
	require(!fsync(panel->fb), "cannot sync", panel->fb_path);
	free(pixels);
}

int panel_wrong_dots(const struct panel *panel, const struct sim_glass *picture)
{
	struct sim_glass glass;
	int wrong = 0;

	sim_glass(panel->name, &glass);
	if (glass.width != picture->width || glass.height != picture->height)
		return -1;

	for (int y = 0; y < glass.height; y++)
		for (int x = 0; x < (glass.width + 7) / 8; x++)
			wrong += __builtin_popcount(glass.bits[y][x] ^ picture->bits[y][x]);
	return wrong;
}
