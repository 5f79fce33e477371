// SPDX-License-Identifier: GPL-2.0
/* Running other programs from a test, and waiting for what they draw. */
#include <assert.h>
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/program.h"

#define POLLS		100
#define POLL_US		100000

static char output[8192];

static pid_t spawn(int out, const char *format, va_list args)
{
	char line[1024];
	pid_t child;

	vsnprintf(line, sizeof(line), format, args);
	fprintf(stderr, "# $ %s\n", line);
	child = fork();
	assert(child >= 0);
	if (child)
		return child;

	setsid();
	dup2(out, STDOUT_FILENO);
	dup2(out, STDERR_FILENO);
	execl("/bin/sh", "sh", "-c", line, NULL);
	abort();
}

int program_run(const char *format, ...)
{
	FILE *log = tmpfile();
	va_list args;
	int status;

	assert(log);
	va_start(args, format);
	waitpid(spawn(fileno(log), format, args), &status, 0);
	va_end(args);

	rewind(log);
	output[fread(output, 1, sizeof(output) - 1, log)] = '\0';
	fclose(log);
	for (const char *line = output, *end; *line; line = end + !!*end) {
		end = strchrnul(line, '\n');
		fprintf(stderr, "#   %.*s\n", (int)(end - line), line);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

const char *program_output(void)
{
	return output;
}

bool program_said(const char *text)
{
	return strstr(output, text);
}

pid_t program_start(const char *format, ...)
{
	va_list args;
	pid_t child;

	va_start(args, format);
	child = spawn(STDERR_FILENO, format, args);
	va_end(args);
	return child;
}

void program_stop(pid_t program)
{
	kill(-program, SIGKILL);
	waitpid(program, NULL, 0);
}

int await_picture(const struct panel *panel, const struct sim_glass *picture)
{
	for (int i = 0; i < POLLS && panel_wrong_dots(panel, picture); i++)
		usleep(POLL_US);
	return panel_wrong_dots(panel, picture);
}

const char *await_text(const struct panel *panel, const char *text)
{
	for (int i = 0; i < POLLS && strcmp(sim_text(panel->name), text); i++)
		usleep(POLL_US);
	return sim_text(panel->name);
}

void picture_load(struct sim_glass *picture, const char *path)
{
	FILE *file = fopen(path, "rb");
	int width, height, byte = 0;

	if (!file || fscanf(file, "P4 %d %d%*c", &width, &height) != 2)
		abort();
	picture_blank(picture, width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			byte = x % 8 ? byte << 1 : getc(file);
			picture_set(picture, x, y, !(byte & 0x80));
		}
	}
	fclose(file);
}

int panel_dots_within(const struct panel *panel, int left, int top, int width, int height)
{
	struct sim_glass glass;
	int count = 0;

	sim_glass(panel->name, &glass);
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			count += sim_dot(&glass, x, y);
	return count;
}

int panel_set_mode(struct panel *panel, int depth, int rows, int first_row)
{
	struct fb_var_screeninfo var = panel_var(panel);

	var.bits_per_pixel = depth;
	var.yres_virtual = rows;
	var.yoffset = first_row;
	return ioctl(panel->fb, FBIOPUT_VSCREENINFO, &var) ? -errno : 0;
}
