/* SPDX-License-Identifier: GPL-2.0 */
/* Short ways to write to a text device, and to say what the glass should show. */
#ifndef LIB_TEXT_H
#define LIB_TEXT_H

#include <string.h>
#include <unistd.h>

#include "lib/panel.h"

#define CSI	"\033["
#define LCD	"\033[L"
#define STRICT	"\033%G"
#define RAW	"\033%@"

/* How the model names the first three user-defined glyphs of an HD44780 or ST7920 */
#define GLYPH_0	"\ue000"
#define GLYPH_1	"\ue001"
#define GLYPH_2	"\ue002"

static inline void text_put(struct panel *lcd, const char *text)
{
	panel_write(lcd, text, strlen(text));
}

/* Writes @text, and returns the text on the glass. */
static inline const char *text_after(struct panel *lcd, const char *text)
{
	text_put(lcd, text);
	return sim_text(lcd->name);
}

/* Writes @text, and returns one key of the model's state. */
static inline long long state_after(struct panel *lcd, const char *text, const char *key)
{
	text_put(lcd, text);
	return sim_state(lcd->name, key);
}

/* What reading the device gives, without the blanks that sim_text() leaves out. */
static inline const char *text_read(struct panel *lcd)
{
	static char text[4096];
	ssize_t size = pread(panel_text(lcd), text, sizeof(text) - 1, 0), len = 0;

	for (ssize_t i = 0; i < size; i++) {
		while (text[i] == '\n' && len && text[len - 1] == ' ')
			len--;
		text[len++] = text[i];
	}
	while (len && text[len - 1] == '\n')
		len--;
	text[len] = '\0';
	return text;
}

/* The dots of a cell 8 rows high, as ESC[LG spells them: 0x<top row>...<bottom row>. */
static inline unsigned long long text_cell(const struct panel *lcd, int col, int row)
{
	unsigned char dots[SIM_CELL_ROWS];
	unsigned long long rows = 0;

	sim_cell(lcd->name, col, row, dots);
	for (int i = 0; i < 8; i++)
		rows = rows << 8 | dots[i];
	return rows;
}

#endif
