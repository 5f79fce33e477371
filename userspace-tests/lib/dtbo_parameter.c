// SPDX-License-Identifier: GPL-2.0
/*
 * The parameters of a Raspberry Pi overlay. Each is a property of __overrides__
 * that lists targets: a phandle, then a string such as "width:0" or "invert?".
 */
#include <ctype.h>
#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtbo.h"

#define VALUE_MAX	256
#define BYTES_MAX	32	/* the firmware's limit for a byte string */

/* A place in a list of targets. The list has a NUL after its @end. */
struct cursor {
	const char *at;
	const char *end;
};

static uint32_t take_cell(struct cursor *list)
{
	uint32_t cell = list->end - list->at >= 4 ? fdt32_ld((const fdt32_t *)list->at) : 0;

	list->at = list->end - list->at >= 4 ? list->at + 4 : list->end;

	return cell;
}

/* Copy the text up to one of @stops, or up to the string's end, into @text. */
static void take_text(struct cursor *list, const char *stops, char text[VALUE_MAX])
{
	int length = strcspn(list->at, stops);

	snprintf(text, VALUE_MAX, "%.*s", length, list->at);
	list->at += length;
}

static bool take(struct cursor *list, char c)
{
	if (list->at == list->end || *list->at != c)
		return false;
	list->at++;

	return true;
}

/* What follows a "=": text, or, where the string ends there, the next cell. */
static void take_literal(struct cursor *list, const char *stops, char value[VALUE_MAX])
{
	if (take(list, '\0'))
		snprintf(value, VALUE_MAX, "%u", take_cell(list));
	else
		take_text(list, stops, value);
}

/* Translate @value through "a=x,b,=z}": a gives x, b gives b, all else z. */
static int look_up(struct cursor *list, char value[VALUE_MAX])
{
	char key[VALUE_MAX], entry[VALUE_MAX], result[VALUE_MAX];
	bool exact = false, found = false;

	while (list->at < list->end && *list->at && !take(list, '}')) {
		take_text(list, "=,}", key);
		if (take(list, '='))
			take_literal(list, ",}", entry);
		else
			memcpy(entry, value, VALUE_MAX);
		take(list, ',');

		if (*key ? !exact && !strcmp(key, value) : !found) {
			memcpy(result, entry, VALUE_MAX);
			exact = *key;
			found = true;
		}
	}
	if (!found)
		return -FDT_ERR_BADVALUE;
	memcpy(value, result, VALUE_MAX);

	return 0;
}

static int parse_number(const char *text, uint64_t *number)
{
	static const char *const words[] = { "n", "y", "no", "yes", "off", "on", "false", "true" };
	char *end;

	for (int i = 0; i < sizeof(words) / sizeof(*words); i++) {
		if (!strcmp(text, words[i])) {
			*number = i % 2;
			return 0;
		}
	}
	*number = strtoull(text, &end, 0);

	return *end ? -FDT_ERR_BADVALUE : 0;
}

/* @switches is like "+1-2=3!4": on, off, on if @value is true, on if it is false. */
static int switch_fragments(void *fdt, const char *switches, const char *value)
{
	static const char *const states[] = { "__dormant__", "__overlay__" };
	uint64_t number;
	bool truth = parse_number(value, &number) || number;

	while (*switches) {
		char how = *switches, name[32], *end;
		bool on = how == '+' || (how == '=' && truth) || (how == '!' && !truth);
		int node;

		snprintf(name, sizeof(name), "fragment@%lu", strtoul(switches + 1, &end, 0));
		node = fdt_subnode_offset(fdt, 0, name);
		if (node < 0 || !strchr("+-=!", how))
			return -FDT_ERR_BADOVERLAY;

		node = fdt_subnode_offset(fdt, node, states[!on]);
		if (node >= 0 && fdt_set_name(fdt, node, states[on]))
			return -FDT_ERR_BADOVERLAY;
		switches = end;
	}

	return 0;
}

static int set_string(void *fdt, int node, const char *property, const char *value)
{
	uint64_t on;

	if (!strcmp(property, "name"))
		return fdt_set_name(fdt, node, value);
	if (!strcmp(property, "status") && !parse_number(value, &on))
		value = on ? "okay" : "disabled";

	return fdt_setprop_string(fdt, node, property, value);
}

static int set_bytes(void *fdt, int node, const char *property, const char *hex)
{
	uint8_t bytes[BYTES_MAX];
	int count = 0;

	for (hex += strspn(hex, ": "); *hex; hex += 2 + strspn(hex + 2, ": ")) {
		if (count == BYTES_MAX || !isxdigit(hex[0]) || !isxdigit(hex[1]))
			return -FDT_ERR_BADVALUE;
		bytes[count++] = strtoul((char []){ hex[0], hex[1], '\0' }, NULL, 16);
	}

	return fdt_setprop(fdt, node, property, bytes, count);
}

static int set_boolean(void *fdt, int node, const char *property, bool present)
{
	if (present)
		return fdt_setprop_empty(fdt, node, property);

	return fdt_getprop(fdt, node, property, NULL) ? fdt_delprop(fdt, node, property) : 0;
}

static int set_unit_address(void *fdt, int node, uint32_t address)
{
	const char *old = fdt_get_name(fdt, node, NULL);
	const char *at = strchr(old, '@');
	char name[VALUE_MAX];

	if (!at)
		return 0;
	snprintf(name, sizeof(name), "%.*s@%x", (int)(at - old), old, address);

	return fdt_set_name(fdt, node, name);
}

static int set_integer(void *fdt, int node, const char *property, int offset, int width,
		       uint64_t number)
{
	bool is_reg = !strcmp(property, "reg");
	uint8_t *bytes;
	int size, ret;

	if (!fdt_getprop(fdt, node, property, &size))
		size = 0;

	/* Any property but "reg" is created or lengthened to fit. */
	for (; !is_reg && size < offset + width; size++) {
		ret = fdt_appendprop(fdt, node, property, "", 1);
		if (ret)
			return ret;
	}
	if (size >= offset + width) {
		bytes = fdt_getprop_w(fdt, node, property, NULL);
		for (int i = 0; i < width; i++)
			bytes[offset + i] = number >> 8 * (width - 1 - i);
	}

	return is_reg && !offset ? set_unit_address(fdt, node, number) : 0;
}

/* @target is a property's name, then the mark of its type, if it is no string. */
static int set_property(void *fdt, int node, char *target, const char *value)
{
	static const char widths[] = ".;:#";	/* 1, 2, 4 and 8 bytes */
	char *mark = target + strcspn(target, ".;:#?![");
	char type = *mark;
	uint64_t number;

	*mark = '\0';
	if (!type)
		return set_string(fdt, node, target, value);
	if (type == '[')
		return set_bytes(fdt, node, target, value);
	if (parse_number(value, &number))
		return -FDT_ERR_BADVALUE;
	if (type == '?' || type == '!')
		return set_boolean(fdt, node, target, !!number == (type == '?'));

	return set_integer(fdt, node, target, atoi(mark + 1), 1 << (strchr(widths, type) - widths),
			   number);
}

static int set_target(void *fdt, uint32_t phandle_offset, struct cursor *list, const char *given)
{
	char target[VALUE_MAX], value[VALUE_MAX];
	uint32_t phandle = take_cell(list);
	int node;

	if (snprintf(value, sizeof(value), "%s", given) >= sizeof(value))
		return -FDT_ERR_BADVALUE;

	take_text(list, phandle ? "={" : "", target);
	if (take(list, '=')) {
		bool is_cell = !*list->at;

		take_literal(list, "", value);
		if (!is_cell)
			take(list, '\0');
	} else {
		if (take(list, '{') && look_up(list, value))
			return -FDT_ERR_BADVALUE;
		take(list, '\0');
	}
	if (!phandle)
		return switch_fragments(fdt, target, value);

	node = fdt_node_offset_by_phandle(fdt, phandle - phandle_offset);

	return node < 0 ? node : set_property(fdt, node, target, value);
}

int dtbo_set_parameter(void *fdt, uint32_t phandle_offset, const char *name, const char *value)
{
	const char *targets;
	struct cursor list;
	int size, ret = 0;
	char *copy;

	targets = fdt_getprop(fdt, fdt_path_offset(fdt, "/__overrides__"), name, &size);
	if (!targets) {
		warnx("the overlay has no parameter '%s'", name);
		return -FDT_ERR_NOTFOUND;
	}

	/* Each edit moves the tree's contents. */
	copy = calloc(1, size + 1);
	if (!copy)
		return -FDT_ERR_NOSPACE;
	list.at = memcpy(copy, targets, size);
	list.end = copy + size;

	while (list.at < list.end && !ret)
		ret = set_target(fdt, phandle_offset, &list, value);
	free(copy);
	if (ret == -FDT_ERR_BADVALUE)
		warnx("the parameter '%s' cannot be '%s'", name, value);

	return ret;
}
