// SPDX-License-Identifier: GPL-2.0
/*
 * Every hardware delay, each in a set-up where no other hides it. The models
 * report nothing here, and rig/mutants.py shows that they do once one is cut.
 */
/* rig: kernel=plain */
#include "kselftest_harness.h"
#include "lib/small.h"

/* Driver and model agree on times so long that the CPU's own latency cannot meet them. */
#define SCALED	"scale=10000", "strobe_scale=10000"
#define FAST	"profile=fast", "timing=fast"

FIXTURE(delays) {
	struct panel lcd;
};

FIXTURE_VARIANT(delays) {
	const struct small_wiring *wiring;
	const char *keys, *parameters;
	const char *bus;
};

FIXTURE_VARIANT_ADD(delays, hd44780) { &small_hd44780_4bit, "vdd=4", "pin_vdd=4" };
FIXTURE_VARIANT_ADD(delays, hd44780_fast) { &small_hd44780_8bit, FAST };
FIXTURE_VARIANT_ADD(delays, hd44780_scaled) { &small_hd44780_4bit, SCALED };
FIXTURE_VARIANT_ADD(delays, hd44780_read) { &small_hd44780_read_back, "", "" };
FIXTURE_VARIANT_ADD(delays, hd44780_read_scaled) {
	&small_hd44780_read_back, "dir=4 scale=10000", "pin_dir=4,strobe_scale=10000"
};

FIXTURE_VARIANT_ADD(delays, hd44780_posted) { &small_hd44780_4bit, "", "", "posted-us=5" };
FIXTURE_VARIANT_ADD(delays, backpack) { &small_hd44780_pcf8574, "", "" };
FIXTURE_VARIANT_ADD(delays, backpack_slow_chip) {
	&small_hd44780_pcf8574, "exec=500", "command_delay=280,data_delay=310,clear_delay=11000"
};

FIXTURE_VARIANT_ADD(delays, st7920) { &small_st7920_4bit, "reset=25", "pin_reset=25" };
FIXTURE_VARIANT_ADD(delays, st7920_fast) { &small_st7920_8bit, FAST };
FIXTURE_VARIANT_ADD(delays, st7920_scaled) { &small_st7920_4bit, SCALED };
FIXTURE_VARIANT_ADD(delays, st7920_read_scaled) { &small_st7920_read_back, SCALED };
FIXTURE_VARIANT_ADD(delays, serial) { &small_st7920_serial, "cs=8", "pin_cs=8" };
FIXTURE_VARIANT_ADD(delays, serial_scaled) {
	&small_st7920_serial, "cs=8 scale=4000", "pin_cs=8,strobe_scale=4000"
};

FIXTURE_VARIANT_ADD(delays, spi) { &small_st7920_spi, "", "" };
FIXTURE_VARIANT_ADD(delays, spi_fast) { &small_st7920_spi, FAST };
FIXTURE_VARIANT_ADD(delays, spi_scaled) { &small_st7920_spi, "scale=1000", "strobe_scale=1000" };
FIXTURE_VARIANT_ADD(delays, t6963c) { &small_t6963c, "reset=25", "pin_reset=25" };
FIXTURE_VARIANT_ADD(delays, t6963c_fast) { &small_t6963c, FAST };
FIXTURE_VARIANT_ADD(delays, t6963c_scaled) { &small_t6963c, SCALED };
FIXTURE_VARIANT_ADD(delays, t6963c_read_scaled) { &small_t6963c_read_back, SCALED };

FIXTURE_SETUP(delays)
{
	if (variant->bus)
		ASSERT_EQ(0, sim_bus("%s", variant->bus));
	small_wire(&self->lcd, variant->wiring, variant->keys, variant->parameters);
}

FIXTURE_TEARDOWN(delays)
{
	panel_close(&self->lcd);
	panel_unwire_all();
}

/* After a pause nothing but the set-up time stands between RS and the strobe. */
static void print_after_pause(struct panel *lcd, const char *text)
{
	usleep(10000);
	dprintf(panel_text(lcd), "%s", text);
	fsync(lcd->text);
}

/* An ST7920's update ends with data, and so needs RS changed, only if it is of the picture. */
static void draw_after_pause(struct panel *lcd, unsigned short pixel)
{
	usleep(50000);
	if (pwrite(panel_fb(lcd), &pixel, sizeof(pixel), 0) > 0)
		fsync(lcd->fb);
}

TEST_F(delays, break_no_rule)
{
	struct panel *lcd = &self->lcd;

	print_after_pause(lcd, "H");
	print_after_pause(lcd, "i");
	if (lcd->fb_path[0]) {
		draw_after_pause(lcd, 0xffff);
		draw_after_pause(lcd, 0);
	}

	/* The repair's first strobe will complete a Home, in the basic instruction set. */
	if (variant->wiring == &small_st7920_4bit) {
		ASSERT_EQ(0, sim_fault("lcd", "instruction 0x20"));
		ASSERT_EQ(0, sim_fault("lcd", "half-byte 0"));
		EXPECT_EQ(0, panel_set_attr(lcd, "repair", "1"));
	}
	if (variant->wiring == &small_hd44780_read_back)
		EXPECT_EQ(0, panel_set_attr(lcd, "repair", "1"));

	EXPECT_STREQ("Hi", sim_text("lcd"));
	EXPECT_EQ(0, sim_stat("lcd", "reports"))
		TH_LOG("the model reports:\n%s", sim_reports("lcd"));
}

TEST_HARNESS_MAIN
