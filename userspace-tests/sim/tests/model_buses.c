// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated I2C and SPI controllers, through i2c-dev and spidev: bytes
 * reach the pins at the pace of the wire, whatever the CPU does.
 */
/* rig: kernel=both */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <kselftest_harness.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "lib/bitbang.h"
#include "lib/overlay.h"
#include "lib/sim.h"

#define ADDRESS		0x27
#define PCF_RS		0x01
#define PCF_RW		0x02
#define PCF_E		0x04
#define PCF_LIGHT	0x08

/* Write some bytes in one transfer, and leave time to execute them. 0 or an errno. */
#define SEND(fd, ...) \
	send_bytes(fd, (unsigned char []){ __VA_ARGS__ }, sizeof((unsigned char []){ __VA_ARGS__ }))

static int send_bytes(int fd, const unsigned char *bytes, size_t len)
{
	int error = write(fd, bytes, len) < 0 ? errno : 0;

	bb_wait(10 * BB_MS);
	return error;
}

static int open_only(const char *pattern)
{
	glob_t found;

	return glob(pattern, 0, NULL, &found) ? -1 : open(found.gl_pathv[0], O_RDWR);
}

/* Put an HD44780 in four-bit mode, cleared and on, without using its bus. */
static int start_up(void)
{
	return sim_fault("lcd", "instruction 0x28") || sim_fault("lcd", "instruction 0x0c") ||
	       sim_fault("lcd", "instruction 0x01");
}

FIXTURE(i2c) {
	int fd;
};

FIXTURE_SETUP(i2c)
{
	self->fd = open_only("/dev/i2c-*");
	ASSERT_EQ(0, ioctl(self->fd, I2C_SLAVE, ADDRESS));
}

FIXTURE_TEARDOWN(i2c)
{
	close(self->fd);
	sim_remove_all();
}

/* On the common backpack: RS and the light, then "AB" as four strobes. */
static int pcf_send_ab(int fd)
{
	return SEND(fd, PCF_RS | PCF_LIGHT, 0x4d, 0x49, 0x1d, 0x19, 0x4d, 0x49, 0x2d, 0x29);
}

TEST_F(i2c, a_byte_takes_nine_clocks)
{
	ASSERT_EQ(0, sim_add("lcd", "hd44780 i2c=0x27") || start_up());
	ASSERT_EQ(0, pcf_send_ab(self->fd));
	EXPECT_STREQ("AB", sim_text("lcd"));
	EXPECT_STREQ("", sim_reports("lcd"));
	EXPECT_EQ(4 * 90 * BB_US, sim_stat("lcd", "last-ns") - sim_stat("lcd", "first-ns"));
	EXPECT_EQ(10, sim_stat("lcd", "i2c-bytes"));
	EXPECT_EQ(1, sim_stat("lcd", "i2c-transfers"));

	ASSERT_EQ(0, sim_bus("i2c-hz=400000"));
	ASSERT_EQ(0, pcf_send_ab(self->fd));
	EXPECT_STREQ("ABA", sim_text("lcd"));
	EXPECT_TRUE(sim_reported("lcd", "busy"));
}

TEST_F(i2c, pins_that_move_with_the_strobe_break_its_rules)
{
	ASSERT_EQ(0, sim_add("lcd", "hd44780 i2c=0x27") || start_up());
	ASSERT_EQ(0, SEND(self->fd, 0, PCF_RS | PCF_E, PCF_RS | 0x10));
	EXPECT_TRUE(sim_reported("lcd", "address-setup"));
	EXPECT_TRUE(sim_reported("lcd", "data-hold"));
}

TEST_F(i2c, a_pcf8574_starts_high_and_reads_the_chip)
{
	unsigned char port;

	ASSERT_EQ(0, sim_add("lcd", "hd44780 i2c=0x27") || start_up());
	ASSERT_EQ(1, read(self->fd, &port, 1));
	EXPECT_EQ(0xff, port);

	ASSERT_EQ(0, sim_fault("lcd", "instruction 0xc0"));
	ASSERT_EQ(0, SEND(self->fd, 0xf0 | PCF_RW, 0xf0 | PCF_RW | PCF_E));
	ASSERT_EQ(1, read(self->fd, &port, 1));
	EXPECT_EQ(0x40 | PCF_RW | PCF_E, port);
	EXPECT_STREQ("", sim_reports("lcd"));
	ASSERT_EQ(0, SEND(self->fd, PCF_RW | PCF_E));
	EXPECT_TRUE(sim_reported("lcd", "contention"));
}

TEST_F(i2c, an_mjkdz_has_its_own_map_and_a_light_that_is_active_low)
{
	ASSERT_EQ(0, sim_add("lcd", "hd44780 i2c=0x27 backpack=mjkdz") || start_up());
	EXPECT_EQ(0, sim_state("lcd", "backlight"));
	ASSERT_EQ(0, SEND(self->fd, 0x40, 0x54, 0x44, 0x51, 0x41));
	EXPECT_STREQ("A", sim_text("lcd"));
	EXPECT_EQ(1, sim_state("lcd", "backlight"));
	EXPECT_EQ(1, sim_stat("lcd", "backlight-changes"));
}

TEST_F(i2c, an_mcp23008_streams_once_its_pointer_is_held)
{
	ASSERT_EQ(0, sim_add("lcd", "hd44780 i2c=0x27 backpack=adafruit") || start_up());
	ASSERT_EQ(0, SEND(self->fd, 0x00, 0x00));
	ASSERT_EQ(0, SEND(self->fd, 0x05, 0x20));
	ASSERT_EQ(0, SEND(self->fd, 0x09, 0x82, 0xa6, 0xa2, 0x8e, 0x8a));
	EXPECT_STREQ("A", sim_text("lcd"));
	EXPECT_STREQ("", sim_reports("lcd"));

	/* Now the third byte lands in IODIR, and lets the light's pin go. */
	ASSERT_EQ(0, SEND(self->fd, 0x05, 0x00));
	ASSERT_EQ(0, SEND(self->fd, 0x09, 0x82, 0x82, 0x82));
	EXPECT_EQ(0, sim_state("lcd", "backlight"));
}

TEST_F(i2c, transfers_fail_as_they_do_on_a_real_bus)
{
	EXPECT_EQ(ENXIO, SEND(self->fd, 0));
	ASSERT_EQ(0, sim_add("lcd", "hd44780 i2c=0x27") || start_up());
	ASSERT_EQ(0, sim_fault("lcd", "i2c-nak 7"));
	EXPECT_EQ(EREMOTEIO, pcf_send_ab(self->fd));
	EXPECT_STREQ("A", sim_text("lcd"));

	ASSERT_EQ(0, sim_bus("i2c-max-write=7"));
	EXPECT_EQ(EOPNOTSUPP, pcf_send_ab(self->fd));
	ASSERT_EQ(0, sim_fault("lcd", "power-off"));
	EXPECT_EQ(ENXIO, SEND(self->fd, 0));
	ASSERT_EQ(0, sim_fault("lcd", "power-on"));
	EXPECT_EQ(0, SEND(self->fd, 0));
}

FIXTURE(spi) {
	int fd;
};

static int set_speed(int fd, __u32 hz)
{
	return ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, &hz);
}

FIXTURE_SETUP(spi)
{
	ASSERT_EQ(0, overlay_apply("model-spidev"));
	self->fd = open_only("/dev/spidev*");
	ASSERT_EQ(0, set_speed(self->fd, 200000));
	ASSERT_EQ(0, sim_add("lcd", "st7920 sclk=11 sid=10"));
	ASSERT_EQ(0, SEND(self->fd, 0xf8, 0x00, 0xc0, 0x00, 0x10));
}

FIXTURE_TEARDOWN(spi)
{
	close(self->fd);
	EXPECT_EQ(0, overlay_remove_all());
	sim_remove_all();
}

static int spi_send_ab(int fd)
{
	return SEND(fd, 0xfa, 0x40, 0x10, 0x40, 0x20);
}

TEST_F(spi, the_clock_paces_the_bytes)
{
	ASSERT_EQ(0, set_speed(self->fd, 222000));
	ASSERT_EQ(0, spi_send_ab(self->fd));
	EXPECT_STREQ("AB", sim_text("lcd"));
	EXPECT_STREQ("", sim_reports("lcd"));
	EXPECT_EQ(10, sim_stat("lcd", "spi-bytes"));
	EXPECT_EQ(2, sim_stat("lcd", "spi-transfers"));

	ASSERT_EQ(0, set_speed(self->fd, 223000));
	ASSERT_EQ(0, spi_send_ab(self->fd));
	EXPECT_TRUE(sim_reported("lcd", "busy"));
	ASSERT_EQ(0, set_speed(self->fd, 1700000));
	ASSERT_EQ(0, SEND(self->fd, 0));
	EXPECT_TRUE(sim_reported("lcd", "sclk-cycle"));
}

TEST_F(spi, mode_3_works_too)
{
	ASSERT_EQ(0, ioctl(self->fd, SPI_IOC_WR_MODE, &(__u8){ SPI_MODE_3 }));
	ASSERT_EQ(0, SEND(self->fd, 0x00) || spi_send_ab(self->fd));
	EXPECT_STREQ("AB", sim_text("lcd"));
}

TEST_F(spi, a_controller_that_ignores_the_clock_overruns_the_chip)
{
	ASSERT_EQ(0, sim_bus("spi-ignore-clock"));
	ASSERT_EQ(0, spi_send_ab(self->fd));
	EXPECT_STREQ("A", sim_text("lcd"));
	EXPECT_EQ(1, sim_stat("lcd", "reports"));
}

TEST_F(spi, an_error_cuts_a_transfer_short)
{
	ASSERT_EQ(0, sim_fault("lcd", "spi-error 4"));
	EXPECT_EQ(EIO, spi_send_ab(self->fd));
	EXPECT_EQ(0, spi_send_ab(self->fd));
	EXPECT_STREQ("AAB", sim_text("lcd"));
}

TEST_HARNESS_MAIN
