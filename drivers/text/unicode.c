// SPDX-License-Identifier: GPL-2.0
/* Properties of characters, and which of them can stand in for which. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "text/unicode.h"

/* Both kinds of table are sorted, and their entries start with a code point. */
struct accented {
	u16 point;
	u16 base;
	u16 mark;
};

struct twin {
	u16 point;
	u16 other;
};

struct span {
	u32 first;
	u32 last;
};

#include "text/accent-table.h"

/* Two code points for one character. */
static const struct twin canonical[] = {
	{ 0x00b5, 0x03bc },	/* micro, mu */
	{ 0x2126, 0x03a9 },	/* ohm, omega */
	{ 0x212a, 'K' },	/* kelvin */
	{ 0x212b, 0x00c5 },	/* angstrom */
};

/* Characters that look so much like another that they should not take a glyph of their own. */
static const struct twin look_alikes[] = {
	/* Spaces, quotes and dashes */
	{ 0x00a0, ' ' }, { 0x02bc, '\'' }, { 0x02c6, '^' }, { 0x02dc, '~' },
	/* Greek */
	{ 0x037e, ';' }, { 0x0391, 'A' }, { 0x0392, 'B' }, { 0x0395, 'E' }, { 0x0396, 'Z' },
	{ 0x0397, 'H' }, { 0x0399, 'I' }, { 0x039a, 'K' }, { 0x039c, 'M' }, { 0x039d, 'N' },
	{ 0x039f, 'O' }, { 0x03a1, 'P' }, { 0x03a4, 'T' }, { 0x03a5, 'Y' }, { 0x03a7, 'X' },
	{ 0x03bf, 'o' },
	/* Cyrillic */
	{ 0x0401, 0x00cb }, { 0x0405, 'S' }, { 0x0406, 'I' }, { 0x0407, 0x00cf }, { 0x0408, 'J' },
	{ 0x0410, 'A' }, { 0x0412, 'B' }, { 0x0413, 0x0393 }, { 0x0415, 'E' }, { 0x041a, 'K' },
	{ 0x041c, 'M' }, { 0x041d, 'H' }, { 0x041e, 'O' }, { 0x041f, 0x03a0 }, { 0x0420, 'P' },
	{ 0x0421, 'C' }, { 0x0422, 'T' }, { 0x0424, 0x03a6 }, { 0x0425, 'X' }, { 0x0430, 'a' },
	{ 0x0435, 'e' }, { 0x043e, 'o' }, { 0x0440, 'p' }, { 0x0441, 'c' }, { 0x0443, 'y' },
	{ 0x0445, 'x' }, { 0x0451, 0x00eb }, { 0x0455, 's' }, { 0x0456, 'i' }, { 0x0457, 0x00ef },
	{ 0x0458, 'j' },
	/* More spaces, quotes and dashes */
	{ 0x2002, ' ' }, { 0x2003, ' ' }, { 0x2007, ' ' }, { 0x2009, ' ' }, { 0x200a, ' ' },
	{ 0x2010, '-' }, { 0x2011, '-' }, { 0x2012, '-' }, { 0x2013, '-' }, { 0x2014, '-' },
	{ 0x2015, '-' }, { 0x2018, '\'' }, { 0x2019, '\'' }, { 0x201a, ',' }, { 0x201b, '\'' },
	{ 0x201c, '"' }, { 0x201d, '"' }, { 0x201e, '"' }, { 0x201f, '"' }, { 0x202f, ' ' },
	{ 0x2032, '\'' }, { 0x2033, '"' }, { 0x2039, '<' }, { 0x203a, '>' }, { 0x2044, '/' },
	{ 0x2212, '-' },
};

static const struct span combining[] = {
	{ 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff },
	{ 0x20d0, 0x20ff }, { 0x3099, 0x309a }, { 0xfe20, 0xfe2f },
};

/* Controls, the soft hyphen, joiners, direction marks, variation selectors, the byte-order mark */
static const struct span invisible[] = {
	{ 0x007f, 0x009f }, { 0x00ad, 0x00ad }, { 0x200b, 0x200f }, { 0x202a, 0x202e },
	{ 0x2060, 0x206f }, { 0xfe00, 0xfe0f }, { 0xfeff, 0xfeff },
};

/* The East Asian wide and full-width blocks that GB2312 and BIG5 draw on */
static const struct span wide[] = {
	{ 0x2e80, 0xa4cf }, { 0xf900, 0xfaff }, { 0xfe30, 0xfe6f }, { 0xff01, 0xff60 },
	{ 0xffe0, 0xffe6 },
};

static bool is_in(const struct span *spans, size_t count, u32 point)
{
	for (; count && point >= spans->first; spans++, count--)
		if (point <= spans->last)
			return true;
	return false;
}

bool auxlcd_is_combining(u32 point)
{
	return is_in(combining, ARRAY_SIZE(combining), point);
}

bool auxlcd_is_invisible(u32 point)
{
	return is_in(invisible, ARRAY_SIZE(invisible), point);
}

bool auxlcd_is_wide(u32 point)
{
	return is_in(wide, ARRAY_SIZE(wide), point);
}

static int compare_points(const void *point, const void *entry)
{
	return *(const u32 *)point - *(const u16 *)entry;
}

/* Search a sorted table whose entries start with a 16-bit code point. */
const void *auxlcd_find_point(u32 point, const void *table, size_t table_size, size_t size)
{
	return bsearch(&point, table, table_size / size, size, compare_points);
}

static u32 find_twin(u32 point, const struct twin *table, size_t table_size)
{
	const struct twin *twin = auxlcd_find_point(point, table, table_size, sizeof(*twin));

	return twin ? twin->other : point;
}

u32 auxlcd_canonical(u32 point)
{
	return find_twin(point, canonical, sizeof(canonical));
}

/* Returns @point itself if nothing looks like it. */
u32 auxlcd_look_alike(u32 point)
{
	return find_twin(point, look_alikes, sizeof(look_alikes));
}

/* Returns @base itself if the font has no such letter. */
u32 auxlcd_compose(u32 base, u32 mark)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(accented); i++)
		if (accented[i].base == base && accented[i].mark == mark)
			return accented[i].point;
	return base;
}

/* A letter without its last accent or stroke; 0 if it has none. */
u32 auxlcd_base_letter(u32 point)
{
	const struct accented *letter;

	letter = auxlcd_find_point(point, accented, sizeof(accented), sizeof(*letter));
	return letter ? letter->base : 0;
}
