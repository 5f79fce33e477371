/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of an ST7920, shared by its instruction set and its glass.
 */
#ifndef LCDSIM_ST7920_H
#define LCDSIM_ST7920_H

#include "lcdsim.h"

#define ROW_WORDS	16
#define TEXT_LINES	4
#define GDRAM_ROWS	64

enum st7920_ram { DDRAM, CGRAM, ICON_RAM, GDRAM };

struct st7920 {
	struct sim_chip chip;
	/* Each word is two bytes, the high one first. */
	struct {
		u8 ddram[TEXT_LINES * ROW_WORDS][2];
		u8 cgram[64][2];
		u8 icons[16][2];
		u8 gdram[GDRAM_ROWS][ROW_WORDS][2];
	} ram;
	enum st7920_ram target;
	u8 ac, y;		/* in GDRAM, ac is the X address */
	bool low_byte;		/* the next byte is the second of its word */
	bool have_y;		/* the next GDRAM address is X */
	bool primed;		/* the dummy read is done */
	bool extended, graphics, scroll_select, increment, entry_shift;
	bool display, cursor, blink, standby, asleep;
	u8 shift, scroll;
	u8 function_sets;	/* since a reset, up to the last slow one */
	u8 reverse;		/* a bit for each line of text */
};

static inline struct st7920 *to_st(struct sim_chip *chip)
{
	return container_of(chip, struct st7920, chip);
}

static inline bool st7920_is_lit(const struct st7920 *st)
{
	return st->display && !st->standby && !st->asleep;
}

void st7920_draw_row(struct sim_panel *p, unsigned int y, u8 *bits);
void st7920_text_row(struct sim_panel *p, unsigned int row, struct sim_text_row *text);

#endif
