/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the kernel has logged since a mark, for tests of a driver's messages.
 */
#ifndef LIB_KLOG_H
#define LIB_KLOG_H

/* Forget all that has been logged so far. Call it before the two below. */
void klog_mark(void);

/* The messages since the mark, one to a line. Valid until the next klog call. */
const char *klog_text(void);

/* How many of those lines contain @text; "" counts them all. */
int klog_count(const char *text);

#endif
