// SPDX-License-Identifier: GPL-2.0
/*
 * Which /dev/fbN a panel gets, and that a monitor keeps fb0 and the console in
 * whichever order the two come. The plain kernel lets a driver choose, as the
 * Pi's does, and the debug kernel does not. vfb plays the monitor.
 */
/* rig: kernel=both no-hdmi */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/klog.h"
#include "lib/pattern.h"
#include "lib/program.h"

#define SMALL		"st7920 width=16 height=32 "
#define FIRST		SMALL PINS_4BIT, "auxlcd-st7920,width=16,height=32"
#define SECOND		SMALL PINS_SERIAL, "auxlcd-st7920,width=16,height=32,id=1,serial"

FIXTURE(numbers) {
	struct panel first, second;
};

static int plug_monitor(void)
{
	return program_run("modprobe vfb vfb_enable=1");
}

static int unplug_monitor(void)
{
	return write_file("0", "/sys/class/vtconsole/vtcon1/bind") ?: program_run("rmmod vfb");
}

FIXTURE_SETUP(numbers)
{
	klog_mark();
}

FIXTURE_TEARDOWN(numbers)
{
	panel_unwire_all();
	if (!access("/sys/module/vfb", F_OK))
		EXPECT_EQ(0, unplug_monitor());
	EXPECT_EQ(0, program_run("ls /sys/class/graphics"));
	EXPECT_STREQ("fbcon\n", program_output());
}

static int monitor_ink(const char *typed)
{
	static unsigned char pixels[16384];
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY), fb = open("/dev/fb0", O_RDONLY), ink = 0;

	dprintf(tty, "\033c\033[?25l%s", typed);
	for (ssize_t i = read(fb, pixels, sizeof(pixels)); i > 0; i--)
		ink += pixels[i - 1] != pixels[0];
	close(tty);
	close(fb);
	return ink;
}

static bool monitor_has_the_console(void)
{
	return strstr(read_file("/sys/class/graphics/fb0/name"), "Virtual") &&
	       monitor_ink("login:") > monitor_ink("");
}

/* The panel is at that node, and shows what is drawn there. */
static const char *node_of(struct panel *panel)
{
	int errors = pattern_try(panel, 1);

	panel_close(panel);
	return errors ? "a wrong picture" : panel->fb_path;
}

TEST_F(numbers, monitor_first)
{
	ASSERT_EQ(0, overlay_apply("firmware-display"));
	ASSERT_EQ(0, plug_monitor());
	panel_wire(&self->first, "first", FIRST);
	EXPECT_TRUE(monitor_has_the_console());
	EXPECT_STREQ("/dev/fb1", node_of(&self->first));

	/* As when vc4 takes the monitor over from the firmware, with a panel in between */
	ASSERT_EQ(0, unplug_monitor());
	panel_wire(&self->second, "second", SECOND);
	ASSERT_EQ(0, plug_monitor());
	EXPECT_TRUE(monitor_has_the_console());
	EXPECT_STREQ("/dev/fb2", node_of(&self->second));
}

/* In this state fbcon does not look whether the framebuffer has let it in. */
TEST_F(numbers, unbound_console_can_be_sent_to_a_panel_without_harm)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = 1 };

	ASSERT_EQ(0, plug_monitor());
	panel_wire(&self->first, "first", FIRST);
	pattern_show(&self->first, 2);
	ASSERT_EQ(0, write_file("0", "/sys/class/vtconsole/vtcon1/bind"));
	ioctl(panel_fb(&self->first), FBIOPUT_CON2FBMAP, &map);
	monitor_ink("login:");
	ASSERT_EQ(0, fsync(self->first.fb));
	EXPECT_EQ(0, pattern_errors(&self->first, 2));
	panel_close(&self->first);
}

TEST_F(numbers, panel_may_take_0_from_a_monitor_that_has_gone)
{
	ASSERT_EQ(0, plug_monitor());
	panel_wire(&self->first, "first", FIRST);
	ASSERT_EQ(0, unplug_monitor());
	panel_wire(&self->second, "second", SECOND ",fb=0");
	pattern_show(&self->second, 2);
	monitor_ink("login:");
	ASSERT_EQ(0, fsync(self->second.fb));
	EXPECT_EQ(0, pattern_errors(&self->second, 2));
	panel_close(&self->second);
}

TEST_F(numbers, panels_first)
{
	ASSERT_EQ(0, overlay_apply("firmware-display"));
	panel_wire(&self->first, "first", FIRST);
	panel_wire(&self->second, "second", SECOND);
	EXPECT_EQ(-1, access("/dev/fb0", F_OK));
	ASSERT_EQ(0, plug_monitor());
	EXPECT_TRUE(monitor_has_the_console());
	EXPECT_STREQ("/dev/fb1", node_of(&self->first));
	EXPECT_STREQ("/dev/fb2", node_of(&self->second));
}

TEST_F(numbers, without_a_monitor_they_start_at_0)
{
	panel_wire(&self->first, "first", FIRST);
	panel_wire(&self->second, "second", SECOND);
	EXPECT_STREQ("/dev/fb0", node_of(&self->first));
	EXPECT_STREQ("/dev/fb1", node_of(&self->second));
}

TEST_F(numbers, panel_that_wants_the_console_takes_0)
{
	ASSERT_EQ(0, overlay_apply("firmware-display"));
	panel_wire(&self->first, "first", FIRST ",console");
	EXPECT_STREQ("/dev/fb0", self->first.fb_path);
	EXPECT_STREQ("1", panel_attr(&self->first, "console"));
}

TEST_F(numbers, chosen_one_leaves_room_for_a_later_monitor)
{
	panel_wire(&self->first, "first", FIRST ",fb=3");
	panel_wire(&self->second, "second", SECOND);
	ASSERT_EQ(0, plug_monitor());
	EXPECT_TRUE(monitor_has_the_console());
	EXPECT_STREQ("/dev/fb3", node_of(&self->first));
	EXPECT_STREQ("/dev/fb1", node_of(&self->second));
	EXPECT_STREQ("0", panel_attr(&self->first, "console"));
}

TEST_F(numbers, chosen_one_that_is_taken_is_reported)
{
	panel_wire(&self->first, "first", FIRST ",fb=1");
	panel_wire(&self->second, "second", SECOND ",fb=1");
	EXPECT_STREQ("/dev/fb1", node_of(&self->first));
	EXPECT_STREQ("/dev/fb2", node_of(&self->second));
	EXPECT_EQ(1, klog_count("fb-number is 1, but /dev/fb1 is taken"));
}

TEST_F(numbers, lowest_and_highest_can_be_chosen)
{
	ASSERT_EQ(0, overlay_apply("firmware-display"));
	panel_wire(&self->first, "first", FIRST ",fb=31");
	panel_wire(&self->second, "second", SECOND ",fb=0");
	EXPECT_STREQ("/dev/fb31", node_of(&self->first));
	EXPECT_STREQ("/dev/fb0", node_of(&self->second));
}

TEST_HARNESS_MAIN
