// SPDX-License-Identifier: GPL-2.0
/*
 * Follows /dev/kmsg from a mark, leaving the log itself as it is.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "klog.h"

static int kmsg = -1;
static FILE *collected;
static char *lines;
static size_t lines_size;

void klog_mark(void)
{
	if (collected) {
		close(kmsg);
		fclose(collected);
		free(lines);
	}
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	collected = open_memstream(&lines, &lines_size);
	if (kmsg < 0 || !collected || lseek(kmsg, 0, SEEK_END) < 0)
		err(1, "/dev/kmsg");
}

const char *klog_text(void)
{
	char record[8192];
	ssize_t size;

	if (!collected)
		errx(1, "the log was read before klog_mark()");

	/* A record is "level,sequence,time,flags;message\n", then lines of metadata. */
	while ((size = read(kmsg, record, sizeof(record) - 1)) > 0) {
		const char *message;

		record[size] = '\0';
		message = strchr(record, ';') + 1;
		fprintf(collected, "%.*s\n", (int)strcspn(message, "\n"), message);
	}
	if (errno != EAGAIN)
		err(1, "messages since the mark were lost");
	fflush(collected);

	return lines;
}

int klog_count(const char *text)
{
	const char *line, *end;
	int count = 0;

	for (line = klog_text(); (end = strchr(line, '\n')); line = end + 1)
		count += !!memmem(line, end - line, text, strlen(text));

	return count;
}
