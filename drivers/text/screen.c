// SPDX-License-Identifier: GPL-2.0
/* Printing into a grid of cells, erasing and scrolling it. */
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "text/screen.h"

/* Blank the cells from index @from up to @to, as far as they exist. */
void auxlcd_screen_erase(struct auxlcd_screen *screen, unsigned int from, unsigned int to)
{
	for (to = min(to, screen->columns * screen->rows); from < to; from++)
		screen->cells[from] = AUXLCD_CELL_BLANK;
}

/* Likewise, for columns of the cursor's row. */
void auxlcd_screen_erase_in_row(struct auxlcd_screen *screen, unsigned int from, unsigned int to)
{
	unsigned int row = screen->y * screen->columns;

	auxlcd_screen_erase(screen, row + from, row + min(to, screen->columns));
}

/* Move the cells from index @from up to @to within that range; blanks come in. */
void auxlcd_screen_shift_cells(struct auxlcd_screen *screen, unsigned int from, unsigned int to,
			       int distance)
{
	unsigned int gone = min_t(unsigned int, abs(distance), to - from);
	size_t kept = (to - from - gone) * sizeof(*screen->cells);
	u32 *first = screen->cells + from;

	if (distance > 0) {
		memmove(first + gone, first, kept);
		auxlcd_screen_erase(screen, from, from + gone);
	} else {
		memmove(first, first + gone, kept);
		auxlcd_screen_erase(screen, to - gone, to);
	}
}

void auxlcd_screen_clear(struct auxlcd_screen *screen)
{
	auxlcd_screen_erase(screen, 0, AUXLCD_MAX_CELLS);
	screen->x = 0;
	screen->y = 0;
	screen->scroll_due = false;
	screen->fresh = true;
	screen->last = AUXLCD_NOWHERE;
}

/* Carry out a scroll that is due, before the cursor or the cells are used. */
void auxlcd_screen_settle(struct auxlcd_screen *screen)
{
	if (screen->scroll_due)
		auxlcd_screen_shift_cells(screen, 0, screen->columns * screen->rows,
					  -(int)screen->columns);
	screen->scroll_due = false;
}

/* Go down a row, in the same column. */
void auxlcd_screen_line_feed(struct auxlcd_screen *screen)
{
	auxlcd_screen_settle(screen);
	if (screen->scroll && screen->y + 1 == screen->rows)
		screen->scroll_due = true;
	else
		screen->y = (screen->y + 1) % screen->rows;
}

static void put(struct auxlcd_screen *screen, u32 cell)
{
	screen->last = screen->y * screen->columns + screen->x++;
	screen->cells[screen->last] = cell | screen->attributes << AUXLCD_CELL_ATTRIBUTE_SHIFT;
}

/* A @wide character takes two cells, and starts in an even column. */
void auxlcd_screen_print(struct auxlcd_screen *screen, u32 cell, bool wide)
{
	auxlcd_screen_settle(screen);
	screen->fresh = false;
	if (wide && screen->x % 2 && screen->x < screen->columns && screen->y < screen->rows)
		put(screen, AUXLCD_CELL_BLANK);

	if (screen->wrap && screen->x + wide >= screen->columns) {
		screen->x = 0;
		auxlcd_screen_line_feed(screen);
		auxlcd_screen_settle(screen);
	}

	screen->last = AUXLCD_NOWHERE;
	if (screen->x + wide >= screen->columns || screen->y >= screen->rows)
		return;

	put(screen, cell);
	if (wide)
		put(screen, AUXLCD_CELL_TAIL);
}
