/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What differs between kernel versions, as far as the models are concerned.
 */
#ifndef LCDSIM_COMPAT_H
#define LCDSIM_COMPAT_H

#include <linux/version.h>

/* gpio_chip.set() returns an int from 6.17 on. */
#if KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, 0) >= KERNEL_VERSION(6, 17, 0)
#define GPIO_SET_RESULT	int
#define GPIO_SET_OK	0
#else
#define GPIO_SET_RESULT	void
#define GPIO_SET_OK	((void)0)
#endif

#endif
