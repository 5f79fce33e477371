// SPDX-License-Identifier: GPL-2.0
/*
 * The parallel port, strobed by E or by /WR and /RD: its timing rules, and who
 * drives the data lines when.
 */
#include "lcdsim.h"

#define PINS_ADDRESS	(BIT(PIN_RS) | BIT(PIN_RW) | BIT(PIN_CD))
#define PINS_8080	(BIT(PIN_WR) | BIT(PIN_RD) | BIT(PIN_CE))

static bool is_strobed(const struct sim_panel *p, unsigned int chip, u32 level)
{
	if (!sim_wired(p, PIN_WR))
		return level & BIT(PIN_E + chip);
	return !(level & BIT(PIN_CE)) && ~level & (BIT(PIN_WR) | BIT(PIN_RD));
}

static bool selects_data(const struct sim_panel *p, u32 level)
{
	return sim_wired(p, PIN_WR) ? !(level & BIT(PIN_CD)) : level & BIT(PIN_RS);
}

static void begin_strobe(struct sim_panel *p, struct sim_chip *chip, s64 now)
{
	if (sim_strikes(&p->lose_strobe))
		return;
	sim_check(p, "address-setup", now - p->address_changed, p->limit[T_ADDRESS_SETUP]);
	sim_check(p, "cycle", now - chip->strobe_start, p->limit[T_CYCLE]);

	p->stats.strobes++;
	p->stats.shortest_rest_ns = min(p->stats.shortest_rest_ns, now - chip->strobe_end);
	chip->strobed = true;
	chip->strobe_start = now;
	chip->reading = sim_high(p, PIN_RW) || !sim_high(p, PIN_RD);
	if (chip->reading) {
		chip->read_data = selects_data(p, p->level);
		chip->output = sim_chip_begin_read(chip, chip->read_data, now);
	}
}

/* @level is from before the edge: a pin that moves along with the strobe is too late. */
static void end_write(struct sim_panel *p, struct sim_chip *chip, u32 level, s64 now)
{
	sim_check(p, "pulse", now - chip->strobe_start, p->limit[T_PULSE]);
	sim_check(p, "data-setup", now - p->data_changed, p->limit[T_DATA_SETUP]);
	if (p->wired & ~p->driven & PINS_DATA || sim_high(p, PIN_DIR))
		sim_report(p, "floating", "a write while nothing drives the data lines");
	chip->write_end = now;
	sim_chip_write(chip, selects_data(p, level), level & PINS_DATA, now);
}

static void end_strobe(struct sim_panel *p, struct sim_chip *chip, u32 level, s64 now)
{
	sim_check(p, "cycle", now - chip->strobe_end, p->limit[T_CYCLE]);
	chip->strobed = false;
	chip->strobe_end = now;
	if (!chip->reading) {
		end_write(p, chip, level, now);
		return;
	}
	sim_check(p, "pulse", now - chip->strobe_start, p->limit[T_READ_PULSE]);
	chip->released = now + p->limit[T_RELEASE];
	sim_chip_end_read(chip, chip->read_data, now);
}

static void check_holds(struct sim_panel *p, struct sim_chip *chip, u32 changed, s64 now)
{
	if (changed & PINS_DATA)
		sim_check(p, "data-hold", now - chip->write_end, p->limit[T_DATA_HOLD]);
	if (!(changed & PINS_ADDRESS))
		return;
	if (chip->strobed)
		sim_report(p, "address-hold", "changed during the strobe");
	else
		sim_check(p, "address-hold", now - chip->strobe_end, p->limit[T_ADDRESS_HOLD]);
}

static const char *find_contention(const struct sim_panel *p, s64 now)
{
	u32 host = p->driven & PINS_DATA;
	unsigned int talkers = 0;

	for (unsigned int i = 0; i < p->chips; i++) {
		const struct sim_chip *chip = p->chip[i];

		talkers += chip->reading && (chip->strobed || now < chip->released);
	}
	/* A PCF8574's high is only a pull-up. */
	if (sim_has_pcf8574(p))
		host &= ~p->level;

	if (talkers > 1)
		return "both chips drive the data lines";
	if (sim_high(p, PIN_DIR))
		return host ? "the translator and the host drive the data lines" : NULL;
	if (talkers && sim_wired(p, PIN_DIR))
		return "the chip and the translator drive the data lines";
	return talkers && host ? "the chip and the host drive the data lines" : NULL;
}

void sim_parallel_edge(struct sim_panel *p, u32 changed, s64 now)
{
	u32 before = p->level ^ changed;
	const char *contention;
	unsigned int i;

	/* Pins that move together (on a backpack) get a set-up or hold time of zero. */
	for (i = 0; i < p->chips; i++) {
		if (p->chip[i]->strobed && !is_strobed(p, i, p->level))
			end_strobe(p, p->chip[i], before, now);
		check_holds(p, p->chip[i], changed, now);
	}
	if (changed & PINS_ADDRESS)
		p->address_changed = now;
	if (changed & (PINS_DATA | BIT(PIN_DIR)))
		p->data_changed = now;
	for (i = 0; i < p->chips; i++)
		if (is_strobed(p, i, p->level) && !is_strobed(p, i, before))
			begin_strobe(p, p->chip[i], now);

	if (changed & PINS_8080 && !(p->level & PINS_8080))
		sim_report(p, "read-write", "/RD and /WR are both low");

	contention = find_contention(p, now);
	if (contention && !p->contended)
		sim_report(p, "contention", "%s", contention);
	p->contended = contention;
}

/* What the host sees on the data lines. They float high. */
u8 sim_parallel_sample(struct sim_panel *p, s64 now)
{
	if (p->absent || (sim_wired(p, PIN_DIR) && !sim_high(p, PIN_DIR)))
		return 0xff;

	for (unsigned int i = 0; i < p->chips; i++) {
		struct sim_chip *chip = p->chip[i];

		if (!chip->strobed || !chip->reading)
			continue;
		if (!sim_check(p, "read-valid", now - chip->strobe_start, p->limit[T_READ_VALID]))
			return ~chip->output;
		return chip->output;
	}
	return 0xff;
}

/* Noise on the strobe line: the chip takes whatever is on its other pins. */
void sim_parallel_stray(struct sim_chip *chip, s64 now)
{
	struct sim_panel *p = chip->panel;
	bool data = selects_data(p, p->level);

	if (sim_high(p, PIN_RW)) {
		sim_chip_begin_read(chip, data, now);
		sim_chip_end_read(chip, data, now);
	} else {
		sim_chip_write(chip, data, p->level & PINS_DATA, now);
	}
}
