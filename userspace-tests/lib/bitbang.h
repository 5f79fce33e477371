/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A plain libgpiod host for one panel, "lcd", so that the models can be tested
 * without a driver. A line that cannot be had aborts the test.
 */
#ifndef LIB_BITBANG_H
#define LIB_BITBANG_H

#include <stdbool.h>

#define BB_US	1000LL
#define BB_MS	1000000LL

/*
 * bb_wire("hd44780 cols=20 rows=4", "data4 rs e") claims lines for the pins and adds
 * the panel. "data4" and "data8" are the bus; the other pins have the models' names.
 */
int bb_wire(const char *panel, const char *pins);
void bb_unwire(void);

/* "data" stands for all data lines. Setting a pin makes it an output again. */
void bb_set(const char *pin, int value);
int bb_get(const char *pin);
void bb_release(const char *pin);
void bb_wait(long long ns);

/* One write strobe, with @bus on DB0-DB7; on a serial port, eight clocks. */
void bb_strobe(bool data, int bus);
/* A whole byte, in good time on the pins but with no wait for the chip. */
void bb_write(bool data, int byte);
int bb_read(bool data);

/*
 * Bytes in hexadecimal, each with a long wait after it: "01 80 =48 =69" is two
 * instructions and two data bytes. bb_print() sends a string as data.
 */
void bb_send(const char *bytes);
void bb_print(const char *text);

/* Strobe "e" (the default) or "e2" from now on. */
void bb_select(const char *enable);

#endif
