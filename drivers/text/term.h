/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The protocol of the text devices: bytes in, a screen and its modes out. It
 * does no I/O and takes no lock; the caller serialises.
 */
#ifndef AUXLCD_TERM_H
#define AUXLCD_TERM_H

#include "text/screen.h"
#include "text/utf8.h"

#define AUXLCD_USER_GLYPHS	8
#define AUXLCD_USER_GLYPH_BYTES	128

/* What may follow ESC [, or ESC [ L. The longest is the definition of a 16x16 glyph. */
#define AUXLCD_ESCAPE_MAX	72

/* A sequence with a larger number is dropped. */
#define AUXLCD_NUMBER_MAX	9999

enum auxlcd_encoding { AUXLCD_AUTO, AUXLCD_RAW, AUXLCD_UTF8 };

/* Bits in auxlcd_term.requests */
#define AUXLCD_LIGHT_ON		BIT(0)
#define AUXLCD_LIGHT_OFF	BIT(1)
#define AUXLCD_LIGHT_FLASH	BIT(2)
#define AUXLCD_REINITIALISE	BIT(3)

enum auxlcd_state {
	AUXLCD_IN_TEXT,
	AUXLCD_IN_ESCAPE,
	AUXLCD_IN_CSI,
	AUXLCD_IN_CHARLCD,
	AUXLCD_IN_STRING,
};

/**
 * struct auxlcd_parser - a sequence or character under way; zeroed at first
 * @state: what kind of sequence is under way
 * @len: its bytes so far, or one more than fit in @bytes
 * @bytes: those bytes, without the introducer
 * @utf8: a character under way
 * @shown: how many of its bytes are on the screen as ROM codes
 * @shown_at: the cell of the first of those, or AUXLCD_NOWHERE
 */
struct auxlcd_parser {
	enum auxlcd_state state;
	unsigned int len;
	u8 bytes[AUXLCD_ESCAPE_MAX];
	struct auxlcd_utf8 utf8;
	unsigned int shown;
	int shown_at;
};

/**
 * struct auxlcd_writer - an open file; zeroed at first
 * @parser: what it has sent half of
 * @undo: the screen before the bytes of a cut character were shown as ROM codes
 */
struct auxlcd_writer {
	struct auxlcd_parser parser;
	struct auxlcd_screen undo;
};

/**
 * struct auxlcd_term - the state of a text device
 * @format: its panel
 * @screen: the text
 * @modes: the controller's modes
 * @encoding: what bytes from 0x80 up mean
 * @first_encoding: what ESC c goes back to
 * @reversed_rows: a bit for each
 * @saved_x: the cursor, as ESC 7 saved it
 * @saved_y: likewise
 * @x_before_cr: the column that a carriage return has just left, or AUXLCD_NOWHERE
 * @defined: a bit for each glyph that a program has defined
 * @glyphs: their dots
 * @requests: what the text has asked of the device; the caller clears this
 * @undo_owner: the writer whose undo is valid; NULL once anyone has written again
 */
struct auxlcd_term {
	const struct auxlcd_text_format *format;
	struct auxlcd_screen screen;
	struct auxlcd_modes modes;
	enum auxlcd_encoding encoding;
	enum auxlcd_encoding first_encoding;
	u32 reversed_rows;
	unsigned int saved_x;
	unsigned int saved_y;
	int x_before_cr;
	u8 defined;
	u8 glyphs[AUXLCD_USER_GLYPH_BYTES];
	unsigned int requests;
	const struct auxlcd_writer *undo_owner;
};

static inline unsigned int auxlcd_user_glyphs(const struct auxlcd_text_format *format)
{
	return format->slots < AUXLCD_USER_GLYPHS ? format->slots : AUXLCD_USER_GLYPHS;
}

/* term.c */
void auxlcd_term_init(struct auxlcd_term *term, const struct auxlcd_text_format *format,
		      enum auxlcd_encoding encoding);
void auxlcd_term_write(struct auxlcd_term *term, struct auxlcd_writer *writer, const u8 *bytes,
		       size_t count);
void auxlcd_term_close(struct auxlcd_term *term, struct auxlcd_writer *writer);
void auxlcd_term_puts(struct auxlcd_term *term, const char *string);

/* term.c, for the two families of escapes */
void auxlcd_term_clear(struct auxlcd_term *term);
void auxlcd_term_reset_modes(struct auxlcd_term *term);
void auxlcd_term_reset(struct auxlcd_term *term);
int auxlcd_term_number(const u8 **next, const u8 *end);

/* ansi.c */
void auxlcd_ansi_escape(struct auxlcd_term *term, const u8 *bytes, unsigned int len, u8 final);
void auxlcd_ansi_csi(struct auxlcd_term *term, const u8 *bytes, unsigned int len, u8 final);

/* charlcd.c */
bool auxlcd_charlcd_has_arguments(u8 letter);
unsigned int auxlcd_charlcd_max_len(const struct auxlcd_term *term);
void auxlcd_charlcd_escape(struct auxlcd_term *term, const u8 *bytes, unsigned int len);

#endif
