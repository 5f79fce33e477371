// SPDX-License-Identifier: GPL-2.0
/* UTF-8, a byte at a time. Overlong forms, surrogates and what lies past U+10FFFF are bad. */
#include "text/utf8.h"

/* Returns 0 for a byte that starts no character. */
static unsigned int length(u8 first)
{
	if (first < 0x80)
		return 1;
	if (first < 0xc2 || first > 0xf4)
		return 0;
	return 2 + (first >= 0xe0) + (first >= 0xf0);
}

/* The second byte is enough to tell the forms that are not allowed. */
static bool may_follow(const struct auxlcd_utf8 *utf8, u8 byte)
{
	u8 first = utf8->len == 1 ? utf8->bytes[0] : 0;
	u8 min = first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80;
	u8 max = first == 0xed ? 0x9f : first == 0xf4 ? 0x8f : 0xbf;

	return byte >= min && byte <= max;
}

/**
 * auxlcd_utf8_decode() - take one byte
 * @utf8: the state, zeroed at first
 * @byte: the byte
 * @point: becomes the character when it is done
 *
 * Return: with AUXLCD_UTF8_BAD the byte is not taken and @utf8 is unchanged. If
 * that holds bytes, they are the bad ones: clear it and offer @byte again.
 */
enum auxlcd_utf8_result auxlcd_utf8_decode(struct auxlcd_utf8 *utf8, u8 byte, u32 *point)
{
	unsigned int i;

	if (utf8->len ? !may_follow(utf8, byte) : !length(byte))
		return AUXLCD_UTF8_BAD;

	utf8->bytes[utf8->len++] = byte;
	if (utf8->len < length(utf8->bytes[0]))
		return AUXLCD_UTF8_MORE;

	*point = utf8->bytes[0] & 0xff >> utf8->len;
	for (i = 1; i < utf8->len; i++)
		*point = *point << 6 | (utf8->bytes[i] & 0x3f);
	utf8->len = 0;
	return AUXLCD_UTF8_DONE;
}

/* Returns the number of bytes. */
unsigned int auxlcd_utf8_encode(u32 point, u8 *bytes)
{
	unsigned int len = 1 + (point >= 0x80) + (point >= 0x800) + (point >= 0x10000), i;

	for (i = len - 1; i; i--) {
		bytes[i] = 0x80 | (point & 0x3f);
		point >>= 6;
	}
	bytes[0] = len == 1 ? point : (0xff00 >> len & 0xff) | point;
	return len;
}
