// SPDX-License-Identifier: GPL-2.0
/*
 * Image files, through GraphicsMagick. It knows dozens of formats, some of them
 * scripts, and reads meaning into file names. So it is given only bytes, and is
 * told which of five formats they are.
 */
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <magick/api.h>

#include "lcdctl.h"

#define MAX_MEGABYTES	64
#define MAX_MEGAPIXELS	64
/* After decoding, which shrinks a JPEG to as little as an eighth each way. */
#define MAX_DECODED_MEGAPIXELS	16
#define MILLION		1000000

struct source {
	const char *path;
	const char *type;
	uint8_t *bytes;
	size_t size;
};

static const struct {
	const char *signature;
	const char *type;
} types[] = {
	{ "\x89PNG", "PNG" }, { "\xff\xd8\xff", "JPEG" }, { "GIF8", "GIF" }, { "BM", "BMP" },
	{ "P1", "PNM" }, { "P2", "PNM" }, { "P3", "PNM" },
	{ "P4", "PNM" }, { "P5", "PNM" }, { "P6", "PNM" },
};

static const char *type_of(const struct source *source)
{
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (!memcmp(source->bytes, types[i].signature, strlen(types[i].signature)))
			return types[i].type;
	errx(EXIT_FAILURE, "%s is %s", source->path,
	     source->size ? "not a PNG, JPEG, GIF, BMP or PNM image" : "empty");
}

/* Only the pages that the file fills take up memory. */
static struct source read_source(const char *path)
{
	const size_t limit = MAX_MEGABYTES * MILLION, start = 8;
	bool piped = !strcmp(path, "-");
	struct source source = { .path = piped ? "standard input" : path };
	FILE *file = piped ? stdin : fopen(path, "rb");
	struct stat status;

	if (!file || fstat(fileno(file), &status))
		err(EXIT_FAILURE, "cannot open %s", path);

	source.bytes = allocate(limit + 1, 1);
	source.size = fread(source.bytes, 1, start, file);
	if (!ferror(file)) {
		source.type = type_of(&source);
		if (status.st_size <= (off_t)limit)
			source.size += fread(source.bytes + start, 1, limit + 1 - start, file);
	}
	if (ferror(file))
		err(EXIT_FAILURE, "cannot read %s", source.path);
	if (source.size > limit || status.st_size > (off_t)limit)
		errx(EXIT_FAILURE, "%s is too large: the limit is %d MB", source.path,
		     MAX_MEGABYTES);

	/* A PNM that was typed may lack the last newline, which the decoder needs. */
	if (source.bytes[0] == 'P' && source.bytes[1] <= '3')
		source.bytes[source.size++] = '\n';
	return source;
}

static ImageInfo *start_magick(const char *type, ExceptionInfo *trouble)
{
	ImageInfo *info;

	InitializeMagickEx(NULL, MAGICK_OPT_NO_SIGNAL_HANDER, NULL);
	GetExceptionInfo(trouble);
	info = CloneImageInfo(NULL);
	snprintf(info->magick, sizeof(info->magick), "%s", type);
	snprintf(info->filename, sizeof(info->filename), "%s:", type);
	/* The first frame of an animation */
	info->subrange = 1;
	return info;
}

/* A JPEG that is cut short draws only a warning, where an odd PNG chunk is harmless. */
static Image *check(const struct source *source, Image *image, const ExceptionInfo *trouble)
{
	const char *reason = trouble->reason ?: "no image in it";

	if (trouble->severity == ResourceLimitError)
		errx(EXIT_FAILURE, "%s is too large: %s", source->path, reason);
	if (!image || trouble->severity >= ErrorException || strstr(reason, "remature end"))
		errx(EXIT_FAILURE, "%s is a damaged %s file: %s", source->path, source->type,
		     reason);
	return image;
}

static Image *decode(const struct source *source, int longest_side)
{
	bool jpeg = !strcmp(source->type, "JPEG");
	int limit = jpeg ? MAX_MEGAPIXELS : MAX_DECODED_MEGAPIXELS;
	ExceptionInfo trouble;
	ImageInfo *info = start_magick(source->type, &trouble);
	Image *image = PingBlob(info, source->bytes, source->size, &trouble);

	check(source, image, &trouble);
	if ((double)image->columns * image->rows > limit * MILLION)
		errx(EXIT_FAILURE, "%s is too large: %lux%lu pixels, and the limit is %d million",
		     source->path, image->columns, image->rows, limit);

	SetMagickResourceLimit(PixelsResource, MAX_DECODED_MEGAPIXELS * MILLION);
	if (jpeg && image->columns > 4UL * longest_side && image->rows > 4UL * longest_side)
		info->size = AcquireString(format("%dx%d", 2 * longest_side, 2 * longest_side));
	image = check(source, BlobToImage(info, source->bytes, source->size, &trouble), &trouble);
	if (!IsRGBCompatibleColorspace(image->colorspace))
		TransformColorspace(image, RGBColorspace);
	if (image->orientation > TopLeftOrientation)
		image = check(source, AutoOrientImage(image, image->orientation, &trouble),
			      &trouble);
	return image;
}

static const PixelPacket *row_of(Image *image, unsigned long y)
{
	const PixelPacket *row = AcquireImagePixels(image, 0, y, image->columns, 1,
						    &image->exception);

	if (!row)
		errx(EXIT_FAILURE, "out of memory");
	return row;
}

static unsigned int shade_of(const PixelPacket *pixel)
{
	return luminance(ScaleQuantumToChar(pixel->red), ScaleQuantumToChar(pixel->green),
			 ScaleQuantumToChar(pixel->blue));
}

static unsigned int alpha_of(const Image *image, const PixelPacket *pixel)
{
	return WHITE - (image->matte ? ScaleQuantumToChar(pixel->opacity) : 0);
}

/* Black, which is a blank panel, unless a dark drawing would be lost against it. */
static uint8_t background_for(Image *image)
{
	uint64_t light = 0, cover = 0;

	for (unsigned long y = 0; image->matte && y < image->rows; y++) {
		const PixelPacket *pixel = row_of(image, y);

		for (unsigned long x = 0; x < image->columns; x++, pixel++) {
			light += alpha_of(image, pixel) * shade_of(pixel);
			cover += alpha_of(image, pixel);
		}
	}
	if (cover == (uint64_t)WHITE * image->columns * image->rows)
		return BLACK;
	return light < cover * (WHITE / 4) ? WHITE : BLACK;
}

static struct picture flatten(Image *image, uint8_t background)
{
	struct picture flat = new_picture(image->columns, image->rows, background);
	uint8_t *shade = flat.shades;

	for (int y = 0; y < flat.height; y++) {
		const PixelPacket *pixel = row_of(image, y);

		for (int x = 0; x < flat.width; x++, pixel++) {
			unsigned int alpha = alpha_of(image, pixel);

			*shade++ = (alpha * shade_of(pixel) + (WHITE - alpha) * background) / WHITE;
		}
	}
	return flat;
}

/* The pixels from *@first up to the result are those under dot @at of @dots. */
static int span(int at, int dots, int pixels, int *first)
{
	int end = (int64_t)(at + 1) * pixels / dots;

	*first = (int64_t)at * pixels / dots;
	return end > *first ? end : *first + 1;
}

/* The mean of the pixels under one dot, so that small icons stay crisp when enlarged. */
static uint8_t sample(const struct picture *from, int x, int y, int width, int height)
{
	int left, right = span(x, width, from->width, &left);
	int top, bottom = span(y, height, from->height, &top);
	uint64_t sum = 0;

	for (y = top; y < bottom; y++)
		for (x = left; x < right; x++)
			sum += from->shades[y * from->width + x];
	return sum / ((right - left) * (bottom - top));
}

/* As large as fits with its proportions kept, and centred. */
static void fit(const struct picture *from, struct picture *to)
{
	double scale = fmin((double)to->width / from->width, (double)to->height / from->height);
	int width = lround(from->width * scale) ?: 1, height = lround(from->height * scale) ?: 1;
	uint8_t *corner = &to->shades[(to->height - height) / 2 * to->width +
				      (to->width - width) / 2];

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			corner[y * to->width + x] = sample(from, x, y, width, height);
}

struct picture load_image(const char *path, int width, int height)
{
	struct source source = read_source(path);
	Image *image = decode(&source, width > height ? width : height);
	uint8_t background = background_for(image);
	struct picture flat = flatten(image, background);
	struct picture fitted = new_picture(width, height, background);

	fit(&flat, &fitted);
	DestroyMagick();
	return fitted;
}

void save_png(const char *path, const struct picture *picture)
{
	ExceptionInfo trouble;
	ImageInfo *info = start_magick("PNG", &trouble);
	Image *image = ConstituteImage(picture->width, picture->height, "I", CharPixel,
				       picture->shades, &trouble);
	void *bytes = NULL;
	size_t size = 0;
	FILE *file;

	if (image) {
		snprintf(image->magick, sizeof(image->magick), "PNG");
		bytes = ImageToBlob(info, image, &size, &trouble);
	}
	if (!bytes)
		errx(EXIT_FAILURE, "cannot make a PNG: %s", trouble.reason ?: "out of memory");

	file = strcmp(path, "-") ? fopen(path, "wb") : stdout;
	if (!file || fwrite(bytes, 1, size, file) != size || fflush(file))
		err(EXIT_FAILURE, "cannot write %s", path);
	DestroyMagick();
}
