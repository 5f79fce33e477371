/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The planner: the cheapest list of runs that covers the changed units of a
 * controller's RAM. A unit is what one address holds.
 */
#ifndef AUXLCD_PLAN_H
#define AUXLCD_PLAN_H

#include <linux/bits.h>
#include <linux/types.h>

/* The planner's input is one of these marks for each unit; 0 is unchanged. */
#define AUXLCD_CHANGED		BIT(0)
#define AUXLCD_ONE_BIT		BIT(1)	/* with AUXLCD_CHANGED: in a single bit */

/**
 * enum auxlcd_way - how a run is written once its address is set
 * @AUXLCD_STREAM: as a stream of data
 * @AUXLCD_SINGLES: with one instruction for each unit
 * @AUXLCD_SINGLES_BIT: likewise, but the last unit has just one bit flipped
 * @AUXLCD_WAYS: the number of ways
 */
enum auxlcd_way {
	AUXLCD_STREAM,
	AUXLCD_SINGLES,
	AUXLCD_SINGLES_BIT,
	AUXLCD_WAYS
};

/**
 * struct auxlcd_costs - what a controller charges, in nanoseconds
 * @address: for starting a run of any kind
 * @stream: for entering and leaving a stream
 * @unit: for each unit of a stream
 * @single: for a unit written by itself; 0 if there is no such instruction
 * @bit: for flipping one bit; 0 if there is no such instruction
 */
struct auxlcd_costs {
	u32 address;
	u32 stream;
	u32 unit;
	u32 single;
	u32 bit;
};

struct auxlcd_run {
	unsigned int start;
	unsigned int count;
	enum auxlcd_way way;
};

u64 auxlcd_plan(u8 *marks, unsigned int units, unsigned int line,
		const struct auxlcd_costs *costs);
bool auxlcd_plan_next(const u8 *marks, unsigned int units, struct auxlcd_run *run);

#endif
