/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The running kernel's device tree, as text that a test can compare.
 */
#ifndef LIB_DT_H
#define LIB_DT_H

#include <stdbool.h>

bool dt_has_node(const char *node);

/*
 * A property of a node such as "/sim-i2c/lcd@27": a string as it is, cells as
 * "1 2", a boolean as "true", and one that is not there as "absent". A phandle
 * in a *-gpios property is left out if it is the simulated chip's, and each line
 * is followed by "L" if it is active low: "6 13L". Valid until the next call.
 */
const char *dt_property(const char *node, const char *property);

#endif
