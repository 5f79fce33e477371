// SPDX-License-Identifier: GPL-2.0
/*
 * Prepares a Raspberry Pi overlay for a kernel that knows nothing of the Pi's
 * extensions: resolve its references, set its parameters, fold its inner fragments.
 */
#include <err.h>
#include <libfdt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtbo.h"

#define ROOM_TO_GROW	16384

void *dtbo_read(const char *path)
{
	FILE *file = fopen(path, "rb");
	struct fdt_header header;
	char *fdt = NULL;
	size_t size;

	if (!file) {
		warn("%s", path);
		return NULL;
	}
	if (fread(&header, sizeof(header), 1, file) == 1 && !fdt_check_header(&header)) {
		size = fdt_totalsize(&header);
		fdt = malloc(size + ROOM_TO_GROW);
		rewind(file);
		if (fdt && (fread(fdt, size, 1, file) != 1 ||
			    fdt_open_into(fdt, fdt, size + ROOM_TO_GROW))) {
			free(fdt);
			fdt = NULL;
		}
	}
	fclose(file);
	if (!fdt)
		warnx("%s: not a flattened device tree", path);

	return fdt;
}

/* The cell at byte @offset of a property, which need not be aligned, or NULL. */
static fdt32_t *cell_at(void *fdt, int node, const char *property, uint32_t offset)
{
	int size;
	char *value = fdt_getprop_w(fdt, node, property, &size);

	return value && offset + sizeof(fdt32_t) <= size ? (fdt32_t *)(value + offset) : NULL;
}

/* @fixups is the twin of @node under __local_fixups__. */
static int resolve_own_labels(void *fdt, int node, int fixups, uint32_t phandle_offset)
{
	int property, child, size, ret;
	const char *name;

	fdt_for_each_property_offset(property, fdt, fixups) {
		const fdt32_t *places = fdt_getprop_by_offset(fdt, property, &name, &size);

		for (int i = 0; i < size / sizeof(*places); i++) {
			fdt32_t *cell = cell_at(fdt, node, name, fdt32_ld(&places[i]));

			if (!cell)
				return -FDT_ERR_BADOVERLAY;
			fdt32_st(cell, fdt32_ld(cell) + phandle_offset);
		}
	}
	fdt_for_each_subnode(child, fdt, fixups) {
		int twin = fdt_subnode_offset(fdt, node, fdt_get_name(fdt, child, NULL));

		ret = resolve_own_labels(fdt, twin, child, phandle_offset);
		if (ret)
			return ret;
	}

	return 0;
}

/* @place reads "path:property:offset". */
static int resolve_place(void *fdt, const char *place, uint32_t phandle)
{
	char path[256], property[64];
	unsigned int offset;
	fdt32_t *cell;

	if (sscanf(place, "%255[^:]:%63[^:]:%u", path, property, &offset) != 3)
		return -FDT_ERR_BADOVERLAY;

	cell = cell_at(fdt, fdt_path_offset(fdt, path), property, offset);
	if (!cell)
		return -FDT_ERR_BADOVERLAY;
	fdt32_st(cell, phandle);

	return 0;
}

static int resolve_base_labels(void *fdt, int fixups, const void *base)
{
	int symbols = fdt_path_offset(base, "/__symbols__");
	int property, size, ret = 0;
	const char *label;

	fdt_for_each_property_offset(property, fdt, fixups) {
		const char *places = fdt_getprop_by_offset(fdt, property, &label, &size);
		const char *path = fdt_getprop(base, symbols, label, NULL);
		uint32_t phandle = path ? fdt_get_phandle(base, fdt_path_offset(base, path)) : 0;

		if (!phandle) {
			warnx("the base tree has no label '%s'", label);
			return -FDT_ERR_NOTFOUND;
		}
		for (const char *p = places; p < places + size && !ret; p += strlen(p) + 1)
			ret = resolve_place(fdt, p, phandle);
	}

	return ret;
}

static int resolve(void *fdt, const void *base, uint32_t phandle_offset)
{
	int own = fdt_path_offset(fdt, "/__local_fixups__");
	int foreign = fdt_path_offset(fdt, "/__fixups__");
	int ret = own < 0 ? 0 : resolve_own_labels(fdt, 0, own, phandle_offset);

	return ret || foreign < 0 ? ret : resolve_base_labels(fdt, foreign, base);
}

static int set_parameters(void *fdt, uint32_t phandle_offset, char *list)
{
	while (list) {
		char *value = strsep(&list, ",");
		char *name = strsep(&value, "=");
		int ret = dtbo_set_parameter(fdt, phandle_offset, name, value ?: "true");

		if (ret)
			return ret;
	}

	return 0;
}

static int merge_node(void *fdt, int target, const void *source, int node)
{
	int property, child, size, ret;
	const char *name;

	fdt_for_each_property_offset(property, source, node) {
		const void *value = fdt_getprop_by_offset(source, property, &name, &size);

		ret = strcmp(name, "phandle") ? fdt_setprop(fdt, target, name, value, size) : 0;
		if (ret)
			return ret;
	}
	fdt_for_each_subnode(child, source, node) {
		int twin;

		name = fdt_get_name(source, child, NULL);
		twin = fdt_subnode_offset(fdt, target, name);
		if (twin < 0)
			twin = fdt_add_subnode(fdt, target, name);
		ret = twin < 0 ? twin : merge_node(fdt, twin, source, child);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Drop a top-level node unless it is an enabled fragment for the base tree. One
 * that targets a node of the overlay itself is first merged into that node.
 * @node is an offset in @before, a copy that stays still while @fdt is edited.
 */
static int fold_node(void *fdt, const void *before, int node, uint32_t phandle_offset)
{
	const fdt32_t *target = fdt_getprop(before, node, "target", NULL);
	int content = fdt_subnode_offset(before, node, "__overlay__");

	if (content >= 0) {
		int own, ret;

		if (!target || fdt32_ld(target) <= phandle_offset)
			return 0;

		/* A target that is gone was in a dormant fragment. */
		own = fdt_node_offset_by_phandle(fdt, fdt32_ld(target) - phandle_offset);
		ret = own < 0 ? 0 : merge_node(fdt, own, before, content);
		if (ret)
			return ret;
	}

	return fdt_del_node(fdt, fdt_subnode_offset(fdt, 0, fdt_get_name(before, node, NULL)));
}

static int fold(void *fdt, uint32_t phandle_offset)
{
	void *before = malloc(fdt_totalsize(fdt));
	int node, ret = 0;

	if (!before)
		return -FDT_ERR_NOSPACE;

	memcpy(before, fdt, fdt_totalsize(fdt));
	fdt_for_each_subnode(node, before, 0)
		ret = ret ?: fold_node(fdt, before, node, phandle_offset);
	free(before);

	/* A fragment's label served the parameters; its target keeps its own phandle. */
	fdt_for_each_subnode(node, fdt, 0)
		fdt_nop_property(fdt, fdt_subnode_offset(fdt, node, "__overlay__"), "phandle");

	return ret;
}

void *dtbo_prepare(const char *directory, const char *line, const void *base,
		   uint32_t phandle_offset)
{
	char *parameters = strdupa(line);
	char path[PATH_MAX];
	void *fdt;
	int ret;

	snprintf(path, sizeof(path), "%s/%s.dtbo", directory, strsep(&parameters, ","));
	fdt = dtbo_read(path);
	if (!fdt)
		return NULL;

	ret = resolve(fdt, base, phandle_offset);
	ret = ret ?: set_parameters(fdt, phandle_offset, parameters);
	ret = ret ?: fold(fdt, phandle_offset);
	if (ret) {
		warnx("cannot prepare '%s': %s", line, fdt_strerror(ret));
		free(fdt);
		return NULL;
	}

	return fdt;
}
