/* SPDX-License-Identifier: GPL-2.0 */
/* The text devices, as the core sees them. */
#ifndef AUXLCD_TEXT_DEVICE_H
#define AUXLCD_TEXT_DEVICE_H

struct auxlcd;
struct auxlcd_text;
struct auxlcd_text_frame;

int auxlcd_text_alloc(struct auxlcd *lcd);
int auxlcd_text_register(struct auxlcd *lcd);
void auxlcd_text_free(struct auxlcd_text *text);
void auxlcd_text_collect(struct auxlcd_text *text, struct auxlcd_text_frame *frame);
void auxlcd_text_announce(struct auxlcd_text *text, const char *message);

#endif
