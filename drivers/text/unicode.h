/* SPDX-License-Identifier: GPL-2.0 */
/* What the text front end knows of characters: widths, equivalents, ROMs and shapes. */
#ifndef AUXLCD_UNICODE_H
#define AUXLCD_UNICODE_H

#include "text/format.h"

#define AUXLCD_ROM_CODES	256

/* unicode.c */
const void *auxlcd_find_point(u32 point, const void *table, size_t table_size, size_t size);
bool auxlcd_is_combining(u32 point);
bool auxlcd_is_invisible(u32 point);
bool auxlcd_is_wide(u32 point);
u32 auxlcd_canonical(u32 point);
u32 auxlcd_look_alike(u32 point);
u32 auxlcd_compose(u32 base, u32 mark);
u32 auxlcd_base_letter(u32 point);

/* rom.c */
void auxlcd_rom_load(enum auxlcd_rom rom, u16 *points);
int auxlcd_rom_find(const u16 *points, u32 point);
u16 auxlcd_wide_code(const struct auxlcd_text_format *format, u32 point);

/* font.c */
bool auxlcd_font_has(u32 point);
u8 auxlcd_font_row(u32 point, unsigned int width, unsigned int height, unsigned int row);

#endif
