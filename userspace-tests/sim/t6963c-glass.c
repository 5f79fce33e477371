// SPDX-License-Identifier: GPL-2.0
/*
 * What a T6963C shows: a text layer combined with a picture, or with attributes
 * that take the picture's place in RAM. The FS pin sets the width of a cell in both.
 */
#include <linux/array_size.h>

#include "roms.h"
#include "t6963c.h"

#define CELL_HEIGHT		8
#define CG_RAM_PAGE		0x800
#define LOWER_CURSOR_ROW	0x10

#define ATTRIBUTE_STYLE		GENMASK(2, 0)
#define ATTRIBUTE_HIDDEN	3
#define ATTRIBUTE_REVERSE	5
#define ATTRIBUTE_BLINK		BIT(3)

/* A row of dots within its half of the glass. */
struct scan {
	u16 half;
	unsigned int y;
};

static struct scan locate(const struct t6963c *t6, unsigned int y)
{
	unsigned int rows = t6963c_scanned_rows(&t6->chip.panel->cfg);

	return y < rows ? (struct scan){ 0, y } : (struct scan){ LOWER_HALF, y - rows };
}

static u8 fetch(struct t6963c *t6, struct scan scan, u16 address)
{
	return *t6963c_at(t6, address + scan.half);
}

static u8 code_at(struct t6963c *t6, struct scan scan, unsigned int col)
{
	return fetch(t6, scan, t6->text_home + scan.y / CELL_HEIGHT * t6->text_area + col);
}

static bool is_user_glyph(const struct t6963c *t6, u8 code)
{
	return code >= ARRAY_SIZE(sim_rom_t6963c) || t6->mode & MODE_ALL_CG_RAM;
}

static bool cursor_covers(const struct t6963c *t6, struct scan scan, unsigned int col)
{
	if (!(t6->show & SHOW_CURSOR) || (t6->show & SHOW_BLINK && t6->chip.panel->cfg.blink))
		return false;
	return t6->cursor_x == col &&
	       t6->cursor_y == scan.y / CELL_HEIGHT + (scan.half ? LOWER_CURSOR_ROW : 0) &&
	       scan.y % CELL_HEIGHT >= CELL_HEIGHT - t6->cursor_height;
}

static u8 text_dots(struct t6963c *t6, struct scan scan, unsigned int col)
{
	unsigned int y = scan.y % CELL_HEIGHT;
	u8 code = code_at(t6, scan, col);

	if (cursor_covers(t6, scan, col))
		return 0xff;
	if (is_user_glyph(t6, code))
		return fetch(t6, scan, t6->cg_offset * CG_RAM_PAGE + code * CELL_HEIGHT + y);
	return sim_rom_t6963c[code].dots[y];
}

static u8 with_attribute(const struct t6963c *t6, u8 dots, u8 attribute)
{
	unsigned int style = attribute & ATTRIBUTE_STYLE;

	if (style == ATTRIBUTE_HIDDEN || (attribute & ATTRIBUTE_BLINK && t6->chip.panel->cfg.blink))
		dots = 0;
	return style == ATTRIBUTE_REVERSE ? ~dots : dots;
}

/* The dots that cell @col has in row @y of the glass. */
u8 t6963c_shown(struct t6963c *t6, unsigned int col, unsigned int y)
{
	bool attributes = t6->mode & MODE_ATTRIBUTES;
	struct scan scan = locate(t6, y);
	unsigned int row = attributes ? scan.y / CELL_HEIGHT : scan.y;
	u8 graphic = fetch(t6, scan, t6->graphic_home + row * t6->graphic_area + col);
	u8 text;

	if (!(t6->show & SHOW_TEXT))
		return t6->show & SHOW_GRAPHICS && !attributes ? graphic : 0;

	text = text_dots(t6, scan, col);
	if (!(t6->show & SHOW_GRAPHICS))
		return text;
	if (attributes)
		return with_attribute(t6, text, graphic);

	switch (t6->mode & MODE_COMBINE) {
	case MODE_XOR:
		return text ^ graphic;
	case MODE_AND:
		return text & graphic;
	default:
		return text | graphic;
	}
}

void t6963c_draw_row(struct sim_panel *p, unsigned int y, u8 *bits)
{
	unsigned int width = sim_cell_width(p);

	for (unsigned int col = 0; col * width < p->cfg.width; col++)
		sim_draw(bits, col * width, t6963c_shown(to_t6(p->chip[0]), col, y), width);
}

void t6963c_text_row(struct sim_panel *p, unsigned int row, struct sim_text_row *text)
{
	struct t6963c *t6 = to_t6(p->chip[0]);
	struct scan scan = locate(t6, row * CELL_HEIGHT);
	bool shown = t6->show & SHOW_TEXT;

	for (unsigned int col = 0; col < p->cfg.width / sim_cell_width(p); col++) {
		u8 code = shown ? code_at(t6, scan, col) : 0;

		text->code[col] = code;
		text->glyph[col] = code;
		if (shown && is_user_glyph(t6, code))
			text->utf8[col] = NULL;
		else
			text->utf8[col] = sim_rom_t6963c[code].utf8;
	}
}
