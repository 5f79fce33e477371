/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the Pi's firmware does to an overlay before it merges it. Tests use
 * overlay.h, which is built on this. Failures are explained on stderr.
 */
#ifndef LIB_DTBO_H
#define LIB_DTBO_H

#include <stdint.h>

/* Read a flattened tree into malloc()ed memory with room to grow, or give NULL. */
void *dtbo_read(const char *path);

/*
 * Turn the text after "dtoverlay=" into a plain overlay for @base, or give NULL.
 * All its references are resolved, on the understanding that whoever applies it
 * adds @phandle_offset to the phandles of its own nodes.
 */
void *dtbo_prepare(const char *directory, const char *line, const void *base,
		   uint32_t phandle_offset);

/* Apply one parameter of __overrides__ to a resolved overlay; 0 or a libfdt error. */
int dtbo_set_parameter(void *fdt, uint32_t phandle_offset, const char *name, const char *value);

#endif
