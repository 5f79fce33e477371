// SPDX-License-Identifier: GPL-2.0
/*
 * merge-overlay BASE.dtb DIRECTORY LINE OUT.dtb: save the tree that the line
 * "dtoverlay=LINE" gives. It runs on the host, so that dt-schema can check it.
 */
#include <err.h>
#include <libfdt.h>
#include <stdio.h>

#include "lib/dtbo.h"

int main(int argc, char **argv)
{
	void *base, *overlay;
	uint32_t highest;
	FILE *out;
	int ret;

	if (argc != 5)
		errx(2, "usage: merge-overlay BASE.dtb DIRECTORY NAME[,PARAMETER]... OUT.dtb");

	base = dtbo_read(argv[1]);
	if (!base || fdt_find_max_phandle(base, &highest))
		return 1;

	overlay = dtbo_prepare(argv[2], argv[3], base, highest);
	if (!overlay)
		return 1;

	ret = fdt_overlay_apply(base, overlay) ?: fdt_pack(base);
	if (ret)
		errx(1, "%s: %s", argv[3], fdt_strerror(ret));

	out = fopen(argv[4], "wb");
	if (!out || fwrite(base, fdt_totalsize(base), 1, out) != 1 || fclose(out))
		err(1, "%s", argv[4]);

	return 0;
}
