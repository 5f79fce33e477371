// SPDX-License-Identifier: GPL-2.0
/*
 * The models' control file: each fault does its harm, a seed repeats it, and
 * a command that makes no sense is refused with its reason.
 */
/* rig: kernel=both */
#include <errno.h>
#include <kselftest_harness.h>

#include "lib/bitbang.h"
#include "lib/klog.h"
#include "lib/sim.h"

#define HD44780	"hd44780 rs=1 e=2 data=3,4,5,6"

FIXTURE(fault) {
};

FIXTURE_SETUP(fault)
{
	ASSERT_EQ(0, bb_wire("hd44780", "data4 rs rw e vdd red green blue"));
	ASSERT_EQ(0, sim_fault("lcd", "instruction 0x28"));
	bb_send("0c 01 =41");
	ASSERT_STREQ("A", sim_text("lcd"));
}

FIXTURE_TEARDOWN(fault)
{
	bb_unwire();
}

TEST_F(fault, a_stray_or_lost_strobe_swaps_the_nibbles)
{
	/* Out of step, the host's second nibble comes while the chip is busy. */
	ASSERT_EQ(0, sim_set("lcd", "profile=none"));
	ASSERT_EQ(0, sim_fault("lcd", "stray-strobe"));
	bb_send("=42");
	EXPECT_EQ(0x14, sim_code("lcd", 1, 0));
	ASSERT_EQ(0, sim_fault("lcd", "lost-strobe"));
	bb_send("=43 =44");
	EXPECT_EQ(0x23, sim_code("lcd", 2, 0));
	EXPECT_EQ(0x44, sim_code("lcd", 3, 0));
}

TEST_F(fault, stray_bytes_and_flipped_bits_spoil_the_text)
{
	ASSERT_EQ(0, sim_fault("lcd", "instruction 0x1c") || sim_fault("lcd", "data 0x21"));
	EXPECT_STREQ(" A!", sim_text("lcd"));
	ASSERT_EQ(0, sim_fault("lcd", "flip-ram 200"));
	EXPECT_STRNE(" A!", sim_text("lcd"));
}

TEST_F(fault, lost_power_loses_the_state)
{
	ASSERT_EQ(0, sim_fault("lcd", "power-cycle"));
	EXPECT_EQ(8, sim_state("lcd", "bus-width"));
	EXPECT_STREQ("", sim_text("lcd"));
	bb_set("vdd", 0);
	EXPECT_EQ(0, sim_state("lcd", "powered"));
}

TEST_F(fault, a_stuck_or_absent_panel_takes_nothing)
{
	ASSERT_EQ(0, sim_fault("lcd", "stuck-busy"));
	bb_send("=42");
	EXPECT_EQ(0x81, bb_read(false));
	ASSERT_EQ(0, sim_fault("lcd", "stuck-busy 0") || sim_fault("lcd", "absent"));
	bb_send("=43");
	EXPECT_EQ(0xff, bb_read(false));
	ASSERT_EQ(0, sim_fault("lcd", "absent 0"));
	bb_send("=44");
	EXPECT_STREQ("AD", sim_text("lcd"));
	EXPECT_STREQ("", sim_reports("lcd"));
}

TEST_F(fault, the_pins_are_recorded_and_counted)
{
	ASSERT_EQ(0, sim_set("lcd", "vcd=1") || sim_reset_stats("lcd"));
	bb_set("green", 1);
	bb_send("=42");
	EXPECT_EQ(1, sim_state("lcd", "green"));
	EXPECT_EQ(0, sim_state("lcd", "red"));
	EXPECT_EQ(1, sim_stat("lcd", "bytes"));
	EXPECT_EQ(2, sim_stat("lcd", "strobes"));
	EXPECT_LT(0, sim_stat("lcd", "model-ns"));
	ASSERT_EQ(0, sim_save("lcd", "vcd", "/tmp/lcd.vcd"));
	EXPECT_EQ(0, system("cd /tmp; grep -q ' K e ' lcd.vcd && [ $(grep -c ^1K lcd.vcd) = 2 ]"));
}

TEST(a_seed_gives_the_same_upsets_again)
{
	static const char *const panels[] = {
		HD44780, "st7920 sclk=1 sid=2", "t6963c cd=8 wr=9 data=0,1,2,3,4,5,6,7",
	};
	static const char *const faults[] = { "scramble", "instruction", "data", "stray-strobe" };
	struct sim_glass first, second;

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		int lit = 0, rounds = 12;

		ASSERT_EQ(0, sim_add("first", "%s seed=7 scramble", panels[i]));
		ASSERT_EQ(0, sim_add("second", "%s seed=7 scramble", panels[i]));
		for (int round = 0; round < rounds; round++) {
			for (size_t f = 0; f < ARRAY_SIZE(faults); f++) {
				ASSERT_EQ(0, sim_fault("first", "%s", faults[f]));
				ASSERT_EQ(0, sim_fault("second", "%s", faults[f]));
			}
			sim_glass("first", &first);
			sim_glass("second", &second);
			EXPECT_TRUE(sim_glass_equal(&first, &second));
			lit += sim_dots_on(&first) > 0;
		}
		EXPECT_TRUE(lit > 0 && lit < rounds);
		ASSERT_EQ(0, sim_remove("first") || sim_remove("second"));
	}
}

TEST(nonsense_is_refused_with_its_reason)
{
	static const struct {
		const char *command, *reason;
	} rows[] = {
		{ "", "there is no command" },
		{ "add lcd " HD44780, "the name is taken" },
		{ "add a/b " HD44780, "a name is up to" },
		{ "add x ks0108", "not one of hd44780" },
		{ "add x hd44780 rs=1 data=3,4,5,6", "e is not wired" },
		{ "add x hd44780 rs=1 e=2 data=3,4,5", "not a list" },
		{ "add x " HD44780 " rw=2", "a line of its own" },
		{ "add x " HD44780 " rw=160", "from 0 to 159" },
		{ "add x " HD44780 " wr=9", "has no key wr" },
		{ "add x " HD44780 " cols=41", "not from 1 to 40" },
		{ "add x " HD44780 " cols=40 rows=4", "need e2" },
		{ "add x " HD44780 " rom=gb", "rom must be" },
		{ "add x st7920 sclk=1 sid=2 width=160 height=64", "needs width=128" },
		{ "set lcd cols=20", "cannot be set" },
		{ "set lcd profile=quick", "not one of safe" },
		{ "fault lcd lightning", "no fault" },
		{ "fault lcd instruction 256", "not from 0 to 255" },
		{ "del x", "no panel" },
	};

	ASSERT_EQ(0, sim_add("lcd", HD44780));
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		klog_mark();
		EXPECT_EQ(-EINVAL, sim_control("%s", rows[i].command));
		EXPECT_EQ(1, klog_count(rows[i].reason))
			TH_LOG("'%s' gave %s", rows[i].command, klog_text());
	}
	sim_remove_all();
}

TEST_HARNESS_MAIN
