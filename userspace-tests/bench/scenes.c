// SPDX-License-Identifier: GPL-2.0
/* What people do show, and how the cost grows with the panels and the input. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define PANELS		10
#define SPRITE		16
#define TEXT_ROW	8

/* Two whole trips of the T6963C's window through its RAM, of 12 text rows each. */
#define SCROLLS		24

static char pixels[FRAME_SIZE];

static void ticking_clock(void)
{
	struct meter meter = { "lcd" };
	struct panel lcd;

	panel_wire(&lcd, "lcd", MODEL_20X4 PINS_4BIT, "auxlcd-hd44780" OVERLAY_20X4);
	for (int second = 0; second <= 60; second++) {
		if (second)
			meter_start(&meter);
		panel_print(&lcd, "\fMonday 21 December\n      09:%02d:%02d\nInside   21.5°C\n%s",
			    41 + second / 60, second % 60, "Outside  -3.0°C");
		if (second)
			meter_stop(&meter);
	}
	meter_print(&meter, "clock");
	unwire(&lcd);
}

/* Draws @rounds pictures after a first one, which is not counted. */
static void play(const char *work, struct panel *lcd, int rounds,
		 void (*paint)(struct sim_glass *picture, int round))
{
	struct meter meter = { lcd->name };
	struct sim_glass picture;

	paint(&picture, 0);
	panel_draw(lcd, &picture);
	for (int round = 1; round <= rounds; round++) {
		size_t size;

		paint(&picture, round);
		size = panel_encode(lcd, &picture, pixels);
		meter_start(&meter);
		send_frame(lcd, pixels, size);
		meter_stop(&meter);
		check(!panel_wrong_dots(lcd, &picture), "wrong picture");
	}
	meter_print(&meter, work);
	unwire(lcd);
}

static void paint_sprite(struct sim_glass *picture, int round)
{
	picture_blank(picture, 128, 64);
	for (int y = 0; y < SPRITE; y++)
		for (int x = 0; x < SPRITE; x++)
			picture_set(picture, 3 * round + x, round + y, hypot(x - 7.5, y - 7.5) < 8);
}

/* Full lines of characters, each with a gap to its right and below. */
static void paint_console(struct sim_glass *picture, int round)
{
	picture_blank(picture, 240, 128);
	for (int row = 0; row < 128 / TEXT_ROW; row++) {
		unsigned int seed = (round + row + 1) * 7919;

		for (int y = 0; y < TEXT_ROW - 1; y++)
			for (int x = 0; x < 240 / 8; x++)
				picture->bits[row * TEXT_ROW + y][x] = rand_r(&seed) >> 8 & 0xfe;
	}
}

/* A light that wanders over a gradient. */
static void dithered_video(void)
{
	struct meter meter = { "lcd" };
	struct panel lcd;

	panel_wire(&lcd, "lcd", "t6963c " PINS_T6963C, "auxlcd-t6963c,dither,bpp=8");
	panel_fb(&lcd);
	for (int round = 0; round <= 10; round++) {
		for (int i = 0; i < 240 * 128; i++) {
			int x = i % 240, y = i / 240;

			pixels[i] = y / 2 + fmax(0, 190 - 3 * hypot(x - 60 - 4 * round, y - 60));
		}
		if (round)
			meter_start(&meter);
		send_frame(&lcd, pixels, 240 * 128);
		if (round)
			meter_stop(&meter);
	}
	meter_print(&meter, "video");
	unwire(&lcd);
}

static void update_panels(const char *work, struct panel *lcds, int count)
{
	struct meter meter = { lcds[0].name };
	char screen[SCREEN_SIZE];

	for (int round = 1; round <= 4; round++) {
		make_screen(screen, round, false);
		meter_start(&meter);
		for (int i = 0; i < count; i++)
			check(write(lcds[i].text, screen, strlen(screen)) > 0, "cannot write");
		for (int i = 0; i < count; i++)
			check(!fsync(lcds[i].text), "cannot sync");
		meter_stop(&meter);
	}
	meter_print(&meter, work);
}

static void pour(const char *work, struct panel *lcd, int screens)
{
	struct meter meter = { lcd->name };
	char *text = malloc(screens * SCREEN_SIZE), *end = text;

	for (int i = 0; i < screens; i++) {
		make_screen(end, i, false);
		end += strlen(end);
	}
	meter_start(&meter);
	panel_write(lcd, text, end - text);
	meter_stop(&meter);
	meter_print(&meter, work);
	free(text);
}

static void scaling(void)
{
	static char names[PANELS][8];
	struct panel lcds[PANELS];

	for (int i = 0, pin = 40; i < PANELS; i++, pin += 6) {
		sprintf(names[i], "lcd%d", i);
		check(!sim_add(names[i], MODEL_20X4 "rs=%d e=%d data=%d,%d,%d,%d", pin, pin + 1,
			       pin + 2, pin + 3, pin + 4, pin + 5), "cannot add the model");
		panel_wire(&lcds[i], names[i], NULL, "auxlcd-hd44780" OVERLAY_20X4
			   ",id=%d,pin_rs=%d,pin_en=%d,pin_d4=%d,pin_d5=%d,pin_d6=%d,pin_d7=%d",
			   i, pin, pin + 1, pin + 2, pin + 3, pin + 4, pin + 5);
		panel_print(&lcds[i], "\f");
	}
	update_panels("one-panel", lcds, 1);
	update_panels("ten-panels", lcds, PANELS);
	pour("input", lcds, 1000);
	pour("tenfold-input", lcds, 10000);

	for (int i = 1; i < PANELS; i++) {
		check_model(names[i]);
		panel_close(&lcds[i]);
	}
	unwire(lcds);
}

void bench_scenes(void)
{
	struct panel lcd;

	ticking_clock();
	panel_wire(&lcd, "lcd", "st7920 " PINS_4BIT, "auxlcd-st7920");
	play("sprite", &lcd, 16, paint_sprite);
	panel_wire(&lcd, "lcd", "t6963c " PINS_T6963C, "auxlcd-t6963c");
	play("scroll", &lcd, SCROLLS, paint_console);
	dithered_video();
	scaling();
}
