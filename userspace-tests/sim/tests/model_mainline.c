// SPDX-License-Identifier: GPL-2.0
/*
 * An outside check of the HD44780 model: under mainline's own driver, which runs
 * on real panels, it shows the right text and reports nothing.
 */
/* rig: kernel=both */
#include <fcntl.h>
#include <kselftest_harness.h>

#include "lib/overlay.h"
#include "lib/sim.h"

FIXTURE(mainline) {
	int fd;
};

FIXTURE_VARIANT(mainline) {
	const char *wiring, *overlay;
};

FIXTURE_VARIANT_ADD(mainline, four_lines) {
	"rs=20 e=21 data=6,13,19,26", "model-mainline",
};

FIXTURE_VARIANT_ADD(mainline, eight_lines) {
	"rs=20 e=21 data=22,23,24,25,6,13,19,26", "model-mainline,eight",
};

FIXTURE_VARIANT_ADD(mainline, pcf8574) {
	"i2c=0x27", "model-mainline,backpack",
};

FIXTURE_SETUP(mainline)
{
	ASSERT_EQ(0, system("modprobe gpio-pcf857x && modprobe hd44780"));
	/* Mainline waits 2 ms after Clear, which is too short for the slowest chips. */
	ASSERT_EQ(0, sim_add("lcd", "hd44780 cols=20 rows=4 profile=fast %s", variant->wiring));
	ASSERT_EQ(0, overlay_apply("%s", variant->overlay));
	self->fd = open("/dev/lcd", O_WRONLY);
	ASSERT_LE(0, self->fd);
}

FIXTURE_TEARDOWN(mainline)
{
	close(self->fd);
	EXPECT_EQ(0, overlay_remove_all());
	sim_remove_all();
	EXPECT_EQ(0, system("rmmod hd44780 gpio_pcf857x"));
}

TEST_F(mainline, text_glyphs_and_cursor_reach_the_glass)
{
	static const unsigned char glyph[SIM_CELL_ROWS] = { 1, 2, 4, 8, 0x10, 0x15, 0x0a, 0x1f };
	unsigned char dots[SIM_CELL_ROWS];

	dprintf(self->fd, "\fHello\nfrom the\n30\337C\n12345678901234567890");
	EXPECT_STREQ("Hello\nfrom the\n30°C\n12345678901234567890", sim_text("lcd"));

	dprintf(self->fd, "\f\033[LG10102040810150a1f;\033[Lx3y2;\1\033[LC\033[Lb");
	sim_cell("lcd", 3, 2, dots);
	EXPECT_EQ(0, memcmp(glyph, dots, sizeof(dots)));
	EXPECT_EQ(4, sim_state("lcd", "cursor-col"));
	EXPECT_EQ(2, sim_state("lcd", "cursor-row"));
	sim_cell("lcd", 4, 2, dots);
	EXPECT_EQ(0x1f, dots[7]);

	dprintf(self->fd, "\033[Ld");
	EXPECT_STREQ("", sim_text("lcd"));
	EXPECT_STREQ("", sim_reports("lcd"));
}

TEST_HARNESS_MAIN
