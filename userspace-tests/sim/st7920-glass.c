// SPDX-License-Identifier: GPL-2.0
/*
 * What an ST7920 shows: text XOR graphics, on a strip of 256x32 dots. A 128x64
 * panel folds the strip in two; with two chips, each has 32 rows of the glass.
 */
#include <linux/array_size.h>

#include "roms.h"
#include "st7920.h"

#define STRIP_ROWS	32
#define LINE_HEIGHT	16
#define CGRAM_CODE_MASK	0x06

/* Where a row of the glass comes from. */
struct scan {
	struct st7920 *st;
	unsigned int first_word, row;
};

static struct scan locate(struct sim_panel *p, unsigned int y)
{
	unsigned int half = y / STRIP_ROWS;
	struct st7920 *st = to_st(p->chip[p->chips > 1 ? half : 0]);

	return (struct scan){
		.st = st,
		.first_word = p->chips > 1 ? 0 : half * ROW_WORDS / 2,
		.row = (y % STRIP_ROWS + st->scroll) % GDRAM_ROWS,
	};
}

static unsigned int ddram_address(const struct scan *scan, unsigned int word)
{
	return scan->row / LINE_HEIGHT * ROW_WORDS +
	       (scan->first_word + word + scan->st->shift) % ROW_WORDS;
}

static bool is_user_glyph(const u8 *code)
{
	return !code[0];
}

static unsigned int glyph_number(const u8 *code)
{
	return (code[1] & CGRAM_CODE_MASK) / 2;
}

static const struct sim_wide_glyph *wide_glyph(const struct sim_panel *p, const u8 *code)
{
	unsigned int first = code[0] - WIDE_FIRST;

	if (p->cfg.rom == ROM_GB && first < ARRAY_SIZE(sim_rom_gb) && code[1] >= GB_SECOND)
		return &sim_rom_gb[first][code[1] - GB_SECOND];
	if (p->cfg.rom == ROM_BIG5 && first < ARRAY_SIZE(sim_rom_big5) && code[1] >= BIG5_SECOND)
		return &sim_rom_big5[first][code[1] - BIG5_SECOND];
	return NULL;
}

/* A code that means nothing, such as half of a wide character, shows as '?'. */
static const struct sim_glyph *narrow_glyph(u8 code)
{
	return &sim_rom_st7920[code < ARRAY_SIZE(sim_rom_st7920) ? code : '?'];
}

static u16 glyph_dots(const struct st7920 *st, const u8 *code, unsigned int y)
{
	const struct sim_wide_glyph *wide = wide_glyph(st->chip.panel, code);
	const u8 *user = st->ram.cgram[glyph_number(code) * LINE_HEIGHT + y];

	if (is_user_glyph(code))
		return user[0] << 8 | user[1];
	if (wide)
		return wide->dots[y];
	return narrow_glyph(code[0])->dots[y] << 8 | narrow_glyph(code[1])->dots[y];
}

static u16 text_dots(const struct scan *scan, unsigned int word)
{
	unsigned int address = ddram_address(scan, word), y = scan->row % LINE_HEIGHT;
	const struct st7920 *st = scan->st;
	u16 dots = glyph_dots(st, st->ram.ddram[address], y);

	if (st->target == DDRAM && st->ac == address) {
		if (st->cursor && y == LINE_HEIGHT - 1)
			dots = 0xffff;
		if (st->blink && st->chip.panel->cfg.blink)
			dots = ~dots;
	}
	return st->reverse & BIT(scan->row / LINE_HEIGHT) ? ~dots : dots;
}

void st7920_draw_row(struct sim_panel *p, unsigned int y, u8 *bits)
{
	struct scan scan = locate(p, y);

	if (!st7920_is_lit(scan.st))
		return;
	for (unsigned int word = 0; word < p->cfg.width / 16; word++) {
		const u8 *picture = scan.st->ram.gdram[scan.row][scan.first_word + word];
		u16 dots = text_dots(&scan, word);

		if (scan.st->graphics)
			dots ^= picture[0] << 8 | picture[1];
		*bits++ = dots >> 8;
		*bits++ = dots;
	}
}

void st7920_text_row(struct sim_panel *p, unsigned int row, struct sim_text_row *text)
{
	struct scan scan = locate(p, row * LINE_HEIGHT);
	static const u8 blank[] = { ' ', ' ' };

	for (unsigned int col = 0; col < p->cfg.width / 8; col += 2) {
		const u8 *code = scan.st->ram.ddram[ddram_address(&scan, col / 2)];
		const struct sim_wide_glyph *wide;

		if (!st7920_is_lit(scan.st))
			code = blank;
		wide = wide_glyph(p, code);
		memcpy(&text->code[col], code, 2);
		if (wide || is_user_glyph(code)) {
			text->glyph[col] = glyph_number(code);
			text->utf8[col] = wide ? wide->utf8 : NULL;
			text->utf8[col + 1] = "";
		} else {
			text->utf8[col] = narrow_glyph(code[0])->utf8;
			text->utf8[col + 1] = narrow_glyph(code[1])->utf8;
		}
	}
}
