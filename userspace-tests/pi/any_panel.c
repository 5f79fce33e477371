// SPDX-License-Identifier: GPL-2.0
/*
 * What can be checked without a model, on whichever panels the system has. Only a
 * person can see the glass: it should end up with "auxlcd" on it, in a frame if
 * the panel is graphic.
 */
#include <glob.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "kselftest_harness.h"
#include "lib/gpio.h"
#include "lib/panel.h"

#define MAX_PANELS	16

bool sim_needed(void)
{
	return false;
}

FIXTURE(system) {
	struct panel panels[MAX_PANELS + 1];
};

FIXTURE_SETUP(system)
{
	glob_t found;

	if (glob("/sys/class/auxlcd/*/label", 0, NULL, &found))
		SKIP(return, "there is no panel; see 'lcdctl doctor'");

	for (size_t i = 0; i < found.gl_pathc && i < MAX_PANELS; i++) {
		const char *label = strdup(read_file("%s", found.gl_pathv[i]));

		ASSERT_TRUE(panel_find(&self->panels[i], label));
	}
	globfree(&found);
}

FIXTURE_TEARDOWN(system)
{
}

TEST_F(system, text_is_sent_and_reads_back)
{
	for (struct panel *lcd = self->panels; lcd->name; lcd++) {
		char screen[sizeof("auxlcd")] = "";
		long long before;

		panel_print(lcd, "\033c");
		before = panel_counter(lcd, "bytes");
		panel_print(lcd, "auxlcd");
		EXPECT_GT(panel_counter(lcd, "bytes"), before);
		EXPECT_EQ(6, pread(lcd->text, screen, 6, 0));
		EXPECT_STREQ("auxlcd", screen);
	}
}

TEST_F(system, text_size_agrees_with_sysfs)
{
	for (struct panel *lcd = self->panels; lcd->name; lcd++) {
		struct winsize size;

		ASSERT_EQ(0, ioctl(panel_text(lcd), TIOCGWINSZ, &size));
		EXPECT_EQ(atoi(panel_attr(lcd, "columns")), size.ws_col);
		EXPECT_EQ(atoi(panel_attr(lcd, "rows")), size.ws_row);
	}
}

static void draw_frame(struct __test_metadata *_metadata, struct panel *lcd)
{
	struct fb_var_screeninfo var = panel_var(lcd);
	size_t size = panel_fix(lcd).smem_len;
	char *mapped, *got = malloc(size);
	struct sim_glass frame;

	picture_blank(&frame, var.xres, var.yres);
	for (int y = 0; y < frame.height; y++)
		for (int x = 0; x < frame.width; x++)
			picture_set(&frame, x, y,
				    !(x % (frame.width - 1)) || !(y % (frame.height - 1)));

	mapped = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, lcd->fb, 0);
	ASSERT_TRUE(got && mapped != MAP_FAILED);
	size = panel_encode(lcd, &frame, mapped);
	EXPECT_EQ(0, fsync(lcd->fb));
	EXPECT_EQ(0, ioctl(lcd->fb, FBIO_WAITFORVSYNC, &(__u32){ 0 }));
	EXPECT_EQ(size, pread(lcd->fb, got, size, 0));
	EXPECT_EQ(0, memcmp(mapped, got, size));
	free(got);
}

TEST_F(system, mapped_picture_is_sent_and_reads_back)
{
	int drawn = 0;

	for (struct panel *lcd = self->panels; lcd->name; lcd++) {
		if (lcd->fb_path[0]) {
			draw_frame(_metadata, lcd);
			drawn++;
		}
	}
	if (!drawn)
		SKIP(return, "no panel is graphic");
}

TEST_F(system, repair_succeeds)
{
	for (struct panel *lcd = self->panels; lcd->name; lcd++) {
		EXPECT_EQ(0, panel_set_attr(lcd, "repair", "1"));
		EXPECT_STREQ("ok", panel_attr(lcd, "status"));
	}
}

/* The lines of all GPIO chips that are outputs, and are named after the panel. */
static int outputs_of(const struct panel *lcd)
{
	const char *name = strrchr(lcd->sysfs, '/') + 1;
	size_t len = strlen(name);
	struct gpio_state state;
	int outputs = 0;
	glob_t found;

	glob("/dev/gpiochip*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(found.gl_pathv[i]);

		if (!chip)
			continue;
		for (int line = gpio_count(chip) - 1; line >= 0; line--)
			outputs += !gpio_ask(chip, line, &state) && state.output &&
				   !strncmp(state.consumer, name, len) &&
				   state.consumer[len] == '-';
		gpiod_chip_close(chip);
	}
	globfree(&found);
	return outputs;
}

TEST_F(system, gpio_lines_are_claimed_under_the_name_of_the_panel)
{
	int checked = 0;

	for (struct panel *lcd = self->panels; lcd->name; lcd++) {
		const char *wiring = panel_attr(lcd, "wiring");
		int data_lines;

		if (strncmp(wiring, "gpio-", strlen("gpio-")))
			continue;
		data_lines = atoi(wiring + strlen("gpio-"));
		/* With RS and E; or, with no data lines, SCLK and SID. */
		EXPECT_GE(outputs_of(lcd), data_lines + 2);
		checked++;
	}
	if (!checked)
		SKIP(return, "no panel is on GPIO lines");
}

TEST_HARNESS_MAIN
