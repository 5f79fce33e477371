/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of a T6963C, shared by its command set and its glass.
 */
#ifndef LCDSIM_T6963C_H
#define LCDSIM_T6963C_H

#include "lcdsim.h"

#define LOWER_HALF	0x8000	/* the address bit that a dual-scan panel's lower half adds */

#define MODE_COMBINE	GENMASK(2, 0)
#define MODE_XOR	1
#define MODE_AND	3
#define MODE_ATTRIBUTES	4
#define MODE_ALL_CG_RAM	BIT(3)

#define SHOW_BLINK	BIT(0)
#define SHOW_CURSOR	BIT(1)
#define SHOW_TEXT	BIT(2)
#define SHOW_GRAPHICS	BIT(3)

enum t6963c_auto { AUTO_OFF, AUTO_WRITE, AUTO_READ };

struct t6963c {
	struct sim_chip chip;
	u8 ram[0x10000];
	u8 operand[2];		/* the last two, the newer one second */
	u8 data_register;	/* what the next read returns */
	u16 pointer, text_home, graphic_home;
	u8 text_area, graphic_area, cg_offset;
	u8 cursor_x, cursor_y, cursor_height;
	u8 mode, show;
	enum t6963c_auto auto_mode;
	bool error;		/* of the last Peek or Copy */
};

static inline struct t6963c *to_t6(struct sim_chip *chip)
{
	return container_of(chip, struct t6963c, chip);
}

/* The RAM that is fitted repeats through the address space, or through each half of it. */
static inline u8 *t6963c_at(struct t6963c *t6, u16 address)
{
	const struct sim_config *cfg = &t6->chip.panel->cfg;

	return &t6->ram[(address & (cfg->ram - 1)) +
			(cfg->dual_scan && address & LOWER_HALF ? cfg->ram : 0)];
}

static inline unsigned int t6963c_scanned_rows(const struct sim_config *cfg)
{
	return cfg->height >> cfg->dual_scan;
}

u8 t6963c_shown(struct t6963c *t6, unsigned int col, unsigned int y);
void t6963c_draw_row(struct sim_panel *p, unsigned int y, u8 *bits);
void t6963c_text_row(struct sim_panel *p, unsigned int row, struct sim_text_row *text);

#endif
