/* SPDX-License-Identifier: GPL-2.0 */
/* Running other programs from a test, and waiting for what they draw. */
#ifndef LIB_PROGRAM_H
#define LIB_PROGRAM_H

#include <sys/types.h>

#include "lib/panel.h"

/* Run a line of shell, and give its exit status. What it prints goes to the log too. */
__printf(1, 2) int program_run(const char *format, ...);
/* The standard output and error of the last run. */
const char *program_output(void);
bool program_said(const char *text);

/* Likewise in the background. Stopping kills it and its children. */
__printf(1, 2) pid_t program_start(const char *format, ...);
void program_stop(pid_t program);

/* As panel_wrong_dots() and sim_text(), once the glass is right or patience has run out. */
int await_picture(const struct panel *panel, const struct sim_glass *picture);
const char *await_text(const struct panel *panel, const char *text);

/* A binary PBM, whose white pixels are the dots that are on. */
void picture_load(struct sim_glass *picture, const char *path);
/* The dots that are on within a rectangle of the glass. */
int panel_dots_within(const struct panel *panel, int left, int top, int width, int height);

/* Ask for a mode. Returns 0 or a negative errno. */
int panel_set_mode(struct panel *panel, int depth, int rows, int first_row);

#endif
