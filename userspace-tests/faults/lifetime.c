// SPDX-License-Identifier: GPL-2.0
/*
 * The driver is taken away in the middle of a transfer, with files open and
 * mapped: by unbind, by removing its overlay, and by rmmod. In "make test-all"
 * that makes 200 rounds.
 */
/* rig: boot=kmemleak=on sample=hd44780_pcf8574,st7920_spi,t6963c,old_files */
#include <fcntl.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "kselftest_harness.h"
#include "lib/lines.h"
#include "lib/small.h"

enum { UNBIND, REMOVE_OVERLAY, RMMOD, WAYS };

FIXTURE(in_use) {
	struct panel lcd;
	struct small_binding binding;
	unsigned char *pixels;
	size_t size;
	int lines_before;
};

FIXTURE_VARIANT(in_use) {
	const struct small_wiring *wiring;
	const char *module;
	int quick, thorough;
};

FIXTURE_VARIANT_ADD(in_use, hd44780_4bit) { &small_hd44780_4bit, "auxlcd_hd44780", 3, 45 };
FIXTURE_VARIANT_ADD(in_use, hd44780_pcf8574) { &small_hd44780_pcf8574, "auxlcd_hd44780", 2, 60 };
FIXTURE_VARIANT_ADD(in_use, st7920_spi) { &small_st7920_spi, "auxlcd_st7920", 3, 65 };
FIXTURE_VARIANT_ADD(in_use, t6963c) { &small_t6963c, "auxlcd_t6963c", 1, 30 };

FIXTURE_SETUP(in_use)
{
	self->lines_before = lines_claimed();
	small_wire(&self->lcd, variant->wiring, "", "");
	small_panel_binding(&self->binding, &self->lcd);
}

FIXTURE_TEARDOWN(in_use)
{
	panel_close(&self->lcd);
	panel_unwire_all();
	EXPECT_EQ(self->lines_before, lines_claimed());
}

static int rmmod(const char *module)
{
	return syscall(SYS_delete_module, module, O_NONBLOCK) ? -errno : 0;
}

/* Keeps the bus busy until the device is gone, and returns the error that said so. */
static void *scribble(void *data)
{
	FIXTURE_DATA(in_use) * self = data;

	for (int i = 0; dprintf(self->lcd.text, "\033[L*\033[H%d", i * 7919) > 0; i++) {
		if (self->pixels)
			memset(self->pixels, i % 2 ? 0 : 0xff, self->size);
		usleep(4000);
	}
	return (void *)(long)errno;
}

static void *ask_for_repair(void *data)
{
	FIXTURE_DATA(in_use) * self = data;

	panel_set_attr(&self->lcd, "repair", "1");
	return NULL;
}

static void open_and_map(FIXTURE_DATA(in_use) * self)
{
	panel_text(&self->lcd);
	self->pixels = NULL;
	if (!self->lcd.fb_path[0])
		return;
	self->size = panel_fix(&self->lcd).smem_len;
	self->pixels = mmap(NULL, self->size, PROT_READ | PROT_WRITE, MAP_SHARED,
			    panel_fb(&self->lcd), 0);
}

static void expect_dead(struct __test_metadata *_metadata, int fd, unsigned long request)
{
	char buffer[256] = "";

	EXPECT_EQ(ENODEV, pwrite(fd, buffer, 1, 0) < 0 ? errno : 0);
	EXPECT_EQ(ENODEV, pread(fd, buffer, 1, 0) < 0 ? errno : 0);
	EXPECT_EQ(ENODEV, ioctl(fd, request, buffer) ? errno : 0);
	fsync(fd);
}

/* The mapping is the last thing to go, and is stored to until then. */
static void let_go(struct __test_metadata *_metadata, FIXTURE_DATA(in_use) * self)
{
	expect_dead(_metadata, self->lcd.text, TIOCGWINSZ);
	if (self->pixels)
		expect_dead(_metadata, self->lcd.fb, FBIOGET_VSCREENINFO);
	EXPECT_EQ(-EWOULDBLOCK, rmmod("auxlcd"));
	panel_close(&self->lcd);
	if (self->pixels) {
		memset(self->pixels, 0x55, self->size);
		EXPECT_EQ(0, munmap(self->pixels, self->size));
	}
}

TEST_F_TIMEOUT(in_use, driver_goes_and_comes_back, 3600)
{
	int rounds = small_rounds(variant->quick, variant->thorough);
	unsigned int seed = 1;

	for (int round = 0; round < rounds; round++) {
		int way = round % WAYS;
		pthread_t writer, repairer;
		void *error;

		open_and_map(self);
		ASSERT_NE(MAP_FAILED, self->pixels);
		sim_reset_stats("lcd");
		ASSERT_EQ(0, pthread_create(&writer, NULL, scribble, self));
		ASSERT_EQ(0, pthread_create(&repairer, NULL, ask_for_repair, self));
		while (!sim_stat("lcd", "bytes"))
			usleep(1000);
		usleep(rand_r(&seed) % 15000);

		ASSERT_EQ(0, way == UNBIND ? small_unbind(&self->binding) :
			     way == RMMOD ? rmmod(variant->module) : overlay_remove());
		pthread_join(repairer, NULL);
		pthread_join(writer, &error);
		EXPECT_EQ(ENODEV, (long)error);
		sim_reset_stats("lcd");
		let_go(_metadata, self);
		EXPECT_EQ(0, sim_stat("lcd", "bytes"));

		if (way == REMOVE_OVERLAY)
			panel_wire(&self->lcd, "lcd", NULL, "%s", variant->wiring->overlay);
		else
			ASSERT_EQ(0, way == UNBIND ? small_bind(&self->binding) :
						     system("load-modules"));
		ASSERT_TRUE(panel_find(&self->lcd, "lcd"));
	}

	small_show(&self->lcd, 0);
	EXPECT_TRUE(small_shows(&self->lcd, 0));
}

FIXTURE(old_files) {
	struct panel old, new;
};

FIXTURE_SETUP(old_files)
{
	small_wire(&self->old, &small_st7920_spi, "", "");
	panel_text(&self->old);
	panel_fb(&self->old);
}

FIXTURE_TEARDOWN(old_files)
{
	panel_unwire_all();
}

TEST_F(old_files, do_not_reach_the_next_panel)
{
	struct small_binding binding;

	small_panel_binding(&binding, &self->old);
	ASSERT_EQ(0, small_unbind(&binding));
	ASSERT_EQ(0, small_bind(&binding));
	ASSERT_TRUE(panel_find(&self->new, "lcd"));
	EXPECT_STREQ(self->old.text_path, self->new.text_path);

	small_show(&self->new, 1);
	expect_dead(_metadata, self->old.text, TIOCGWINSZ);
	expect_dead(_metadata, self->old.fb, FBIOGET_VSCREENINFO);
	panel_close(&self->old);
	EXPECT_TRUE(small_shows(&self->new, 1));
	panel_close(&self->new);
}

TEST_F(old_files, hold_the_core_module_until_closed)
{
	ASSERT_EQ(0, rmmod("auxlcd_st7920") ?: rmmod("auxlcd_hd44780") ?: rmmod("auxlcd_t6963c"));
	close(self->old.text);
	EXPECT_EQ(-EWOULDBLOCK, rmmod("auxlcd"));
	close(self->old.fb);
	EXPECT_EQ(0, rmmod("auxlcd"));
	EXPECT_NE(0, access("/sys/class/auxlcd", F_OK));
	EXPECT_EQ(0, overlay_remove());
	EXPECT_EQ(0, system("load-modules"));
}

TEST_HARNESS_MAIN
