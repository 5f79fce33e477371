/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For tests of a wiring, which care that everything arrives and not what it is:
 * a seeded pattern for any panel, and taking the driver off a panel and back.
 */
#ifndef LIB_PATTERN_H
#define LIB_PATTERN_H

#include "lib/panel.h"

/* Fill the glass: with random dots or, on a character module, random letters. */
void pattern_show(struct panel *panel, unsigned int seed);
/* The dots or cells in which the glass differs from that pattern. */
int pattern_errors(struct panel *panel, unsigned int seed);
/* Both in turn. */
int pattern_try(struct panel *panel, unsigned int seed);

struct binding {
	char driver[128];
	char device[64];
};

/* These abort the test if they fail. */
struct binding binding_drop(struct panel *panel);
void binding_restore(struct panel *panel, const struct binding *binding);

#endif
