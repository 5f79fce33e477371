// SPDX-License-Identifier: GPL-2.0
/*
 * The diff between the wanted RAM and its shadow. The shadow changes only
 * after a good write or read, so whatever failed is sent again.
 */
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/log2.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "core/panel.h"
#include "core/trace.h"

/* Allocate the buffers of @ram, for as long as the driver is bound. */
int auxlcd_ram_add(struct auxlcd *lcd, struct auxlcd_ram *ram)
{
	struct device *dev = lcd->dev.parent;
	size_t size = ram->units * ram->unit_size, all = 2 * size + ram->units;
	/* Blocks are rounded up to a power of two, so two large ones can waste less than one. */
	bool split = all > SZ_8K &&
		     roundup_pow_of_two(2 * size) + roundup_pow_of_two(ram->units) <
		     roundup_pow_of_two(all);

	ram->known = devm_bitmap_zalloc(dev, ram->units, GFP_KERNEL);
	ram->wanted = devm_kzalloc(dev, split ? 2 * size : all, GFP_KERNEL);
	if (!ram->known || !ram->wanted)
		return -ENOMEM;

	ram->shadow = ram->wanted + size;
	ram->marks = split ? devm_kzalloc(dev, ram->units, GFP_KERNEL) : ram->shadow + size;
	if (!ram->marks)
		return -ENOMEM;

	list_add_tail(&ram->node, &lcd->rams);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_ram_add);

void auxlcd_ram_forget(struct auxlcd_ram *ram)
{
	bitmap_zero(ram->known, ram->units);
}
EXPORT_SYMBOL_GPL(auxlcd_ram_forget);

/* Move @ram, a window on a larger memory, by @units to higher addresses. */
void auxlcd_ram_slide(struct auxlcd_ram *ram, int units)
{
	size_t gone = abs(units) * ram->unit_size;
	size_t kept = ram->units * ram->unit_size - gone;

	ram->base += units;
	if (abs(units) >= ram->units) {
		auxlcd_ram_forget(ram);
	} else if (units > 0) {
		memmove(ram->shadow, ram->shadow + gone, kept);
		bitmap_shift_right(ram->known, ram->known, units, ram->units);
		/* What slides past a repair under way would escape it. */
		units = min_t(unsigned int, units, ram->checked);
		bitmap_clear(ram->known, ram->checked - units, units);
	} else {
		memmove(ram->shadow + gone, ram->shadow, kept);
		bitmap_shift_left(ram->known, ram->known, -units, ram->units);
	}
}
EXPORT_SYMBOL_GPL(auxlcd_ram_slide);

/* How many bytes would differ after such a slide? Counting stops at @limit. */
unsigned int auxlcd_ram_distance(const struct auxlcd_ram *ram, int slide, unsigned int limit)
{
	unsigned int i, size = ram->units * ram->unit_size;
	unsigned int gone = abs(slide) * ram->unit_size, distance = gone;
	const u8 *wanted = ram->wanted + (slide < 0 ? gone : 0);
	const u8 *shadow = ram->shadow + (slide > 0 ? gone : 0);

	for (i = 0; i + gone < size && distance < limit; i++)
		distance += wanted[i] != shadow[i];
	return distance;
}
EXPORT_SYMBOL_GPL(auxlcd_ram_distance);

/* The bits in which a unit differs between two copies of @ram. */
static u32 difference(const struct auxlcd_ram *ram, const u8 *a, const u8 *b, unsigned int unit)
{
	unsigned int i = unit * ram->unit_size, end = i + ram->unit_size;
	u32 bits = 0;

	for (; i < end; i++)
		bits = bits << 8 | (a[i] ^ b[i]);
	return bits;
}

static bool mark_changes(struct auxlcd_ram *ram)
{
	unsigned int unit;

	if (bitmap_full(ram->known, ram->units) &&
	    !memcmp(ram->wanted, ram->shadow, ram->units * ram->unit_size))
		return false;

	for (unit = 0; unit < ram->units; unit++) {
		u32 bits = difference(ram, ram->wanted, ram->shadow, unit);

		if (!test_bit(unit, ram->known))
			ram->marks[unit] = AUXLCD_CHANGED;
		else if (is_power_of_2(bits))
			ram->marks[unit] = AUXLCD_CHANGED | AUXLCD_ONE_BIT;
		else
			ram->marks[unit] = bits ? AUXLCD_CHANGED : 0;
	}
	return true;
}

/* Make the controller's RAM match the wanted one. */
int auxlcd_ram_flush(struct auxlcd *lcd, struct auxlcd_ram *ram)
{
	struct auxlcd_run run = {};

	if (ram->hidden || !mark_changes(ram))
		return 0;

	auxlcd_plan(ram->marks, ram->units, ram->line ?: ram->units, &ram->costs);
	lcd->bus->controller = ram->controller;

	while (auxlcd_plan_next(ram->marks, ram->units, &run)) {
		size_t offset = run.start * ram->unit_size;
		int err;

		trace_auxlcd_run(lcd->id, ram->name, run.start, run.count);
		lcd->chip->write(lcd, ram, &run);
		err = auxlcd_bus_flush(lcd->bus);
		if (err)
			return err;

		memcpy(ram->shadow + offset, ram->wanted + offset, run.count * ram->unit_size);
		bitmap_set(ram->known, run.start, run.count);
		auxlcd_count(lcd, AUXLCD_RUNS, 1);
	}
	return 0;
}

static int read_back(struct auxlcd *lcd, struct auxlcd_ram *ram, unsigned int start,
		     unsigned int count)
{
	unsigned int unit;
	int err;

	lcd->bus->controller = ram->controller;
	lcd->chip->read(lcd, ram, start, count, ram->shadow + start * ram->unit_size);
	err = auxlcd_bus_flush(lcd->bus);
	if (err)
		return err;

	for (unit = start; unit < start + count; unit++)
		if (__test_and_set_bit(unit, ram->known) &&
		    difference(ram, ram->wanted, ram->shadow, unit))
			auxlcd_count(lcd, AUXLCD_MENDED, 1);
	return 0;
}

/*
 * Stop trusting part of the shadow: replace it with what the controller
 * answers, or else forget it. The next flush writes what is needed.
 */
int auxlcd_ram_check(struct auxlcd *lcd, struct auxlcd_ram *ram, unsigned int start,
		     unsigned int count)
{
	unsigned int line = ram->line ?: ram->units, end = start + count;
	int err = 0;

	ram->checked = end % ram->units;
	if (!lcd->bus->read_back || ram->hidden || lcd->frame.blank) {
		bitmap_clear(ram->known, start, count);
		return 0;
	}

	for (; start < end && !err; start += count) {
		count = min(end - start, line - start % line);
		err = read_back(lcd, ram, start, count);
	}
	return err;
}
