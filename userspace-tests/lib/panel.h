/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A model with our driver on it, used as a program would use it. A call that
 * returns nothing aborts the test, with a message, if it fails.
 */
#ifndef LIB_PANEL_H
#define LIB_PANEL_H

#include <linux/fb.h>
#include <stddef.h>

#include "lib/overlay.h"
#include "lib/sim.h"

/* The overlays' default pins, in the models' words. */
#define PINS_4BIT	"rs=20 e=21 data=6,13,19,26"
#define PINS_8BIT	"rs=20 e=21 data=17,27,22,5,6,13,19,26"
#define PINS_T6963C	"cd=20 wr=21 data=17,27,22,5,6,13,19,26"
#define PINS_SERIAL	"sclk=11 sid=10"

struct panel {
	const char *name;	/* of the model, and the panel's label */
	char sysfs[64];		/* /sys/class/auxlcd/auxlcdN */
	char text_path[32];	/* /dev/lcd, /dev/glcd1, ... */
	char fb_path[32];	/* empty for a character module */
	int text;		/* opened by the first use; -1 before */
	int fb;
};

/*
 * Add a model and apply an overlay line for it:
 *
 *	panel_wire(&lcd, "lcd", "hd44780 cols=20 rows=4 " PINS_4BIT,
 *		   "auxlcd-hd44780,display_width=20,display_height=4");
 *
 * The periodic repair is off unless the line says otherwise, so that bytes can
 * be counted. With @model NULL, the model is there already, or is meant not to be.
 */
__printf(4, 5) void panel_wire(struct panel *panel, const char *name, const char *model,
			       const char *overlay, ...);
/* Fill in @panel from the driver's panel with that label. False if there is none. */
bool panel_find(struct panel *panel, const char *name);
void panel_close(struct panel *panel);
/* For a teardown: removes all overlays and models. */
void panel_unwire_all(void);

/* The open device nodes. */
int panel_text(struct panel *panel);
int panel_fb(struct panel *panel);

/* One write to the text device, and fsync. */
__printf(2, 3) void panel_print(struct panel *panel, const char *format, ...);
void panel_write(struct panel *panel, const void *bytes, size_t count);

/* A file below the panel's sysfs directory, without its newline. Lasts for eight calls. */
const char *panel_attr(const struct panel *panel, const char *file);
long long panel_counter(const struct panel *panel, const char *counter);
/* Returns 0 or a negative errno. */
int panel_set_attr(const struct panel *panel, const char *file, const char *value);

/* Any small file, likewise. */
__printf(1, 2) const char *read_file(const char *path, ...);
__printf(2, 3) int write_file(const char *value, const char *path, ...);

/* Pictures are black and white, in the same form as a glass. */
void picture_blank(struct sim_glass *picture, int width, int height);
void picture_random(struct sim_glass *picture, int width, int height, unsigned int seed);
void picture_set(struct sim_glass *picture, int x, int y, bool on);

struct fb_var_screeninfo panel_var(struct panel *panel);
struct fb_fix_screeninfo panel_fix(struct panel *panel);
/* Fill @pixels, a screenful in the framebuffer's present format. Returns its size. */
size_t panel_encode(struct panel *panel, const struct sim_glass *picture, void *pixels);
/* One write of the whole picture to the framebuffer, and fsync. */
void panel_draw(struct panel *panel, const struct sim_glass *picture);
/* The dots in which the glass differs from @picture; -1 if its size does. */
int panel_wrong_dots(const struct panel *panel, const struct sim_glass *picture);

#endif
