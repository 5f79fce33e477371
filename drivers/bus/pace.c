// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting. Every delay on a bus is measured on the clock, so it holds on a CPU
 * of any speed, and all but the shortest are slept through.
 */
#include <linux/cache.h>
#include <linux/hrtimer.h>
#include <linux/processor.h>
#include <linux/sched.h>

#include "bus/pace.h"

/* A shorter sleep costs about as much CPU time as spinning does. */
#define MIN_SLEEP_NS	10000

/* Waking up takes about this long, so a sleep ends early and the rest is spun. */
#define WAKE_UP_NS	2500

/*
 * Two readings of the clock can lie almost a tick further apart than the
 * moments they were taken at. A Pi 1 or Zero ticks only once a microsecond.
 */
static s64 clock_tick_ns __ro_after_init = S64_MAX;

void __init auxlcd_pace_init(void)
{
	ktime_t last = ktime_get();
	unsigned int ticks = 0;

	while (ticks < 16) {
		ktime_t now = ktime_get();

		if (now != last) {
			clock_tick_ns = min(clock_tick_ns, ktime_to_ns(ktime_sub(now, last)));
			last = now;
			ticks++;
		}
	}
}

/* Sleep if that is worth it, and return a little before @deadline; else return at once. */
void auxlcd_doze_until(ktime_t deadline)
{
	ktime_t wake = ktime_sub_ns(deadline, WAKE_UP_NS);

	while (ktime_to_ns(ktime_sub(deadline, ktime_get())) >= MIN_SLEEP_NS) {
		/* A panel that is being written to is no load on the system. */
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
	}
}

void auxlcd_wait_until(ktime_t deadline)
{
	s64 left;

	deadline = ktime_add_ns(deadline, clock_tick_ns);
	while ((left = ktime_to_ns(ktime_sub(deadline, ktime_get()))) > 0) {
		if (left >= MIN_SLEEP_NS)
			auxlcd_doze_until(deadline);
		else
			cpu_relax();
	}
}
