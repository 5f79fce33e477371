/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Differences between kernels. Each is detected by the compiler, not by a
 * version number, because stable kernels take over newer interfaces.
 */
#ifndef AUXLCD_COMPAT_H
#define AUXLCD_COMPAT_H

#include <linux/kernel.h>

/* hex_to_bin() has moved out of kernel.h. */
#ifndef __CHECKER__
#if __has_include("linux/hex.h")
#include <linux/hex.h>
#endif
#endif

/* Drivers select these two; a kernel can have fbdev without them. */
#define AUXLCD_HAVE_FBDEV \
	(IS_ENABLED(CONFIG_FB_SYS_IMAGEBLIT) && IS_ENABLED(CONFIG_FB_DEFERRED_IO))

/* Older kernels pass the matching ID to an I2C driver's probe function. */
#define AUXLCD_I2C_PROBE_TAKES_ID \
	(!__same_type(((struct i2c_driver *)NULL)->probe, int (*)(struct i2c_client *)))
#define AUXLCD_I2C_PROBE(plain, with_id) \
	__builtin_choose_expr(AUXLCD_I2C_PROBE_TAKES_ID, with_id, plain)

#endif
