// SPDX-License-Identifier: GPL-2.0
/*
 * The emulated Pi's dtoverlay command. Parameters may be joined by commas, as
 * in config.txt, or be separate words, as for the Pi's command.
 */
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "lib/overlay.h"

static const char usage[] =
	"Usage: dtoverlay NAME [PARAMETER[=VALUE]]...  apply /overlays/NAME.dtbo\n"
	"       dtoverlay -r                           remove the newest overlay\n"
	"       dtoverlay -R                           remove all overlays\n";

static int apply(char **words)
{
	char line[4096] = "";
	size_t length = 0;

	for (; *words; words++) {
		length += snprintf(line + length, sizeof(line) - length, ",%s", *words);
		if (length >= sizeof(line))
			errx(1, "too many parameters");
	}

	return overlay_apply("%s", line + 1);
}

int main(int argc, char **argv)
{
	int ret;

	if (argc == 2 && !strcmp(argv[1], "-r")) {
		ret = overlay_remove();
	} else if (argc == 2 && !strcmp(argv[1], "-R")) {
		ret = overlay_remove_all();
	} else if (argc > 1 && argv[1][0] != '-') {
		ret = apply(argv + 1);
	} else {
		fputs(usage, stderr);
		return 2;
	}
	if (ret)
		errx(1, "%s: %s", argv[1], strerror(-ret));

	return 0;
}
