// SPDX-License-Identifier: GPL-2.0
/*
 * The helpers that the other tests stand on: overlay parameters behave as the
 * Pi's firmware documents them, and the kernel's log is read from its mark.
 */
/* rig: kernel=both */
#include <kselftest_harness.h>

#include "lib/dt.h"
#include "lib/klog.h"
#include "lib/overlay.h"

#define SAMPLE	"/sample@0"

FIXTURE(overlay) {
};

FIXTURE_SETUP(overlay)
{
}

FIXTURE_TEARDOWN(overlay)
{
	EXPECT_EQ(0, overlay_remove_all());
}

TEST_F(overlay, each_kind_of_parameter_changes_its_property)
{
	static const struct {
		const char *parameters, *property, *value;
	} rows[] = {
		{ "text=hello", "text", "hello" },
		{ "state=off", "status", "disabled" },
		{ "cell=0x10", "cells", "1 16" },
		{ "cell=010", "cells", "1 8" },
		{ "far=5", "cells", "1 2 0 5" },
		{ "byte=1", "cells", "65537 2" },
		{ "half=2", "cells", "131073 2" },
		{ "wide=0x300000004", "cells", "3 4" },
		{ "flag", "flag", "true" },
		{ "flag,flag=off", "flag", "absent" },
		{ "absent", "present", "absent" },
		{ "bytes=00:00:01:02", "bytes", "258" },
		{ "fixed=ignored", "text", "fixed" },
		{ "fixed", "cells", "7 8" },
		{ "pick=a", "text", "x" },
		{ "pick=b", "text", "b" },
		{ "pick=c", "text", "z" },
		{ "strict=nine", "cells", "9 2" },
		{ "strict=one", "flag", "true" },
		{ "pin=9", "extra-gpios", "9" },
		{ "extra", "extra-gpios", "5" },
		{ "pin=9,extra=off", "extra-gpios", "absent" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		ASSERT_EQ(0, overlay_apply("rig-test,%s", rows[i].parameters));
		EXPECT_STREQ(rows[i].value, dt_property(SAMPLE, rows[i].property))
			TH_LOG("after %s", rows[i].parameters);
		ASSERT_EQ(0, overlay_remove());
	}
}

TEST_F(overlay, a_reference_leads_to_the_overlays_own_node)
{
	ASSERT_EQ(0, overlay_apply("rig-test,extra"));
	ASSERT_STRNE("absent", dt_property(SAMPLE, "supplier"));
	EXPECT_STREQ(strdupa(dt_property("/sample-supplier", "phandle")),
		     dt_property(SAMPLE, "supplier"));
}

TEST_F(overlay, a_node_can_be_renamed)
{
	ASSERT_EQ(0, overlay_apply("rig-test,id=26,pin=9"));
	EXPECT_STREQ("9", dt_property("/sample@1a", "extra-gpios"));
	EXPECT_STREQ("absent", dt_property("/sample@1a", "reg"));
	ASSERT_EQ(0, overlay_remove());

	ASSERT_EQ(0, overlay_apply("rig-test,rename=other"));
	EXPECT_TRUE(dt_has_node("/other"));
}

TEST_F(overlay, a_bad_line_changes_nothing)
{
	EXPECT_EQ(-EINVAL, overlay_apply("no-such-overlay"));
	EXPECT_EQ(-EINVAL, overlay_apply("rig-test,no_such_parameter"));
	EXPECT_EQ(-EINVAL, overlay_apply("rig-test,cell=08"));
	EXPECT_EQ(-EINVAL, overlay_apply("rig-test,strict=two"));
	EXPECT_FALSE(dt_has_node(SAMPLE));
	EXPECT_EQ(-ENOENT, overlay_remove());
}

TEST_F(overlay, a_test_can_spoil_the_tree)
{
	struct overlay *overlay = overlay_load("rig-test");

	overlay_delete(overlay, "present");
	overlay_set_u32(overlay, "cells", 99);
	overlay_set_string(overlay, "text", "wrong");
	overlay_set_gpios(overlay, "data-gpios", 2, (uint32_t []){ 4, 5 });
	ASSERT_EQ(0, overlay_commit(overlay));

	EXPECT_STREQ("absent", dt_property(SAMPLE, "present"));
	EXPECT_STREQ("99", dt_property(SAMPLE, "cells"));
	EXPECT_STREQ("wrong", dt_property(SAMPLE, "text"));
	EXPECT_STREQ("4 5", dt_property(SAMPLE, "data-gpios"));
}

TEST_F(overlay, a_misspelt_edit_fails_the_commit)
{
	struct overlay *overlay = overlay_load("rig-test");

	overlay_delete(overlay, "no-such-property");
	EXPECT_EQ(-EINVAL, overlay_commit(overlay));
}

TEST(the_log_is_read_from_its_mark)
{
	ASSERT_EQ(0, system("echo before the mark >/dev/kmsg"));
	klog_mark();
	EXPECT_EQ(0, klog_count("the mark"));

	ASSERT_EQ(0, system("echo after the mark >/dev/kmsg"));
	EXPECT_EQ(1, klog_count("the mark"));
	EXPECT_NE(NULL, strstr(klog_text(), "after the mark\n"));
}

TEST_HARNESS_MAIN
