// SPDX-License-Identifier: GPL-2.0
/*
 * From pixels to dots. Each dot depends on its own pixel alone, also when
 * dithering, so a local change of the picture stays a local update.
 */
#include <linux/bits.h>
#include <linux/compiler.h>

#include "fbdev/pixels.h"

#define THRESHOLD	128

/* The order in which the dots of an 8x8 tile light up (Bayer's). */
static const u8 dither_order[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/* Widen a field of RGB565 so that all ones stay all ones. */
static u8 widen(unsigned int value, unsigned int bits)
{
	value &= GENMASK(bits - 1, 0);
	return value << (8 - bits) | value >> (2 * bits - 8);
}

/* The luminance of the pixel that starts @bit bits into @data. */
static __always_inline unsigned int shade(const u8 *data, long bit, unsigned int depth)
{
	const u8 *pixel = data + (bit >> 3);
	u32 value;

	switch (depth) {
	case 1:
		return *pixel >> (bit & 7) & 1 ? 255 : 0;
	case 8:
		return *pixel;
	case 16:
		value = *(const u16 *)pixel;
		return auxlcd_luminance(widen(value >> 11, 5), widen(value >> 5, 6),
					widen(value, 5));
	case 24:
		return auxlcd_luminance(pixel[2], pixel[1], pixel[0]);
	default:
		value = *(const u32 *)pixel;
		return auxlcd_luminance(value >> 16, value >> 8, value);
	}
}

/* Inlined so that the usual depth gets a loop of its own. */
static __always_inline void read_row(const u8 *data, long bit, long step, unsigned int depth,
				     u8 *shades, unsigned int count)
{
	for (; count--; bit += step)
		*shades++ = shade(data, bit, depth);
}

/* The shades along row @y of the glass. */
static void read_shades(const struct auxlcd_pixels *pixels,
			const struct auxlcd_picture_format *format, long y, u8 *shades)
{
	long right = pixels->depth, down = pixels->pitch * 8, bit, step;
	long last_x = format->width - 1, last_y = format->height - 1;

	switch (pixels->rotation) {
	case 90:
		bit = last_x * down + y * right;
		step = -down;
		break;
	case 180:
		bit = (last_y - y) * down + last_x * right;
		step = -right;
		break;
	case 270:
		bit = (last_y - y) * right;
		step = down;
		break;
	default:
		bit = y * down;
		step = right;
	}

	if (pixels->depth == 16)
		read_row(pixels->data, bit, step, 16, shades, format->width);
	else
		read_row(pixels->data, bit, step, pixels->depth, shades, format->width);
}

void auxlcd_pixels_to_dots(const struct auxlcd_pixels *pixels,
			   const struct auxlcd_picture_format *format, u8 *dots)
{
	u8 shades[AUXLCD_MAX_WIDTH], thresholds[8];
	unsigned int x, y, dot;

	for (y = 0; y < format->height; y++) {
		for (x = 0; x < 8; x++)
			thresholds[x] = pixels->dither ? dither_order[y % 8][x] * 4 + 2 : THRESHOLD;
		read_shades(pixels, format, y, shades);

		for (x = 0; x < format->width; dots++) {
			u8 byte = 0;

			for (dot = 0; dot < format->dots_per_byte; dot++, x++) {
				byte <<= 1;
				if (x < format->width)
					byte |= (shades[x] >= thresholds[x % 8]) != pixels->invert;
			}
			*dots = byte;
		}
	}
}
