// SPDX-License-Identifier: GPL-2.0
/* config.txt, read as the Raspberry Pi's documentation says that the firmware does. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/macros.h"
#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/config.h"
#include "system/devicetree.h"
#include "system/sysfs.h"

/* Limits for all files together, each counted as often as it is included */
#define MAX_BYTES	(1024 * 1024)
#define MAX_LINES	2000
#define MAX_FILES	100

struct reader {
	struct config *config;
	struct filter filters[FILTER_KINDS];
	int scope;
	size_t bytes;
	unsigned int files;
};

/* A file that is being read */
struct source {
	const struct source *includer;
	const char *path;
	struct stat status;
	struct filter filter;	/* that of its include line, which [all] does not reset */
};

static int read_source(struct reader *reader, struct source *source, const char *name);

static void *grow_array(void *array, size_t count, size_t size)
{
	/* The array doubles whenever the count reaches a power of two. */
	return count & (count - 1) ? array : resize(array, 2 * count ?: 1, size);
}

static char *own_string(struct config *config, char *string)
{
	config->strings = grow_array(config->strings, config->string_count, sizeof(string));
	config->strings[config->string_count++] = string;
	return string;
}

static char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(CONFIG_BLANKS "\r", text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, CONFIG_BLANKS);
}

/* Splits a line in place. Like the firmware, it keeps blanks around "=" and ",". */
struct statement config_split(char *text)
{
	struct statement statement = { STATEMENT_OTHER, text, text + strlen(text) };
	char *value = text;

	if (starts_with(text, "include ") || starts_with(text, "include\t")) {
		statement.kind = STATEMENT_INCLUDE;
		statement.name = trim(text + strlen("include"));
		return statement;
	}

	strsep(&value, "=");
	if (!value)
		return statement;

	if (!strcmp(text, "dtoverlay") || !strcmp(text, "device_tree_overlay")) {
		statement.kind = STATEMENT_OVERLAY;
		statement.name = strsep(&value, ",:");
	} else if (!strcmp(text, "dtparam") || !strcmp(text, "device_tree_param")) {
		statement.kind = STATEMENT_PARAM;
	}
	statement.rest = value ?: statement.rest;
	return statement;
}

static void parse_line(struct reader *reader, const struct source *source, unsigned int number,
		       char *text)
{
	struct config *config = reader->config;
	struct config_line line = { .file = source->path, .number = number, .text = trim(text) };
	size_t index = config->count;
	char *visible;

	if (!*line.text || *line.text == '#')
		return;

	line.columns = strlen(text);
	visible = trim(own_string(config, format("%.*s", CONFIG_COLUMNS, text)));
	if (*visible == '[' && strchr(visible, ']')) {
		*strchr(visible, ']') = '\0';
		filters_add(reader->filters, &config->pi, visible + 1);
		return;
	}
	if (index == MAX_LINES) {
		config->failure = own_string(config, format("%s has more than %d settings",
							    config->path, MAX_LINES));
		return;
	}

	line.statement = config_split(visible);
	line.filter = filters_strictest(reader->filters);
	if (source->filter.matches > line.filter.matches)
		line.filter = source->filter;
	if (line.statement.kind == STATEMENT_OVERLAY && line.filter.matches != MATCH_NO)
		reader->scope = index;
	line.scope = reader->scope;

	config->lines = grow_array(config->lines, index, sizeof(line));
	config->lines[config->count++] = line;

	if (line.statement.kind == STATEMENT_INCLUDE && line.filter.matches != MATCH_NO) {
		struct source included = { .includer = source, .filter = line.filter };
		int ret = read_source(reader, &included, line.statement.name);

		config->lines[index].error = -ret;
	}
}

static bool includes_itself(const struct source *source)
{
	for (const struct source *outer = source->includer; outer; outer = outer->includer)
		if (outer->status.st_dev == source->status.st_dev &&
		    outer->status.st_ino == source->status.st_ino)
			return true;
	return false;
}

static int set_failure(struct config *config, const struct source *source, const char *why)
{
	config->failure = own_string(config, format("%s %s", source->path, why));
	return 0;
}

static void parse_text(struct reader *reader, const struct source *source, char *text)
{
	struct config *config = reader->config;

	if (starts_with(text, UTF8_BOM)) {
		text += strlen(UTF8_BOM);
		if (!strchr("#\r\n", text[strspn(text, CONFIG_BLANKS)]))
			config->bom_file = source->path;
	}
	for (unsigned int number = 1; text && !config->failure; number++)
		parse_line(reader, source, number, strsep(&text, "\n"));
}

/* Returns -errno for a file that the firmware would skip, or that we may not read. */
static int read_source(struct reader *reader, struct source *source, const char *name)
{
	struct config *config = reader->config;
	struct bytes file;
	int ret;

	name += strspn(name, "/");
	source->path = own_string(config, format("%s/%s", config->folder, name));
	if (stat(source->path, &source->status))
		return -errno;
	if (!S_ISREG(source->status.st_mode))
		return S_ISDIR(source->status.st_mode) ? -EISDIR : -EINVAL;
	if (includes_itself(source))
		return set_failure(config, source,
				   "includes itself, directly or through another file");
	if (++reader->files > MAX_FILES)
		return set_failure(config, source, "is one file too many: the limit is 100");

	ret = read_file(config->folder, name, MAX_BYTES - reader->bytes, &file);
	if (ret == -EFBIG)
		return set_failure(config, source,
				   "is too large: the limit is 1 MiB for all files");
	if (ret)
		return ret;

	reader->bytes += file.size;
	own_string(config, file.data);
	if (strlen(file.data) < file.size)
		return set_failure(config, source,
				   "has NUL bytes: save it as plain UTF-8, not UTF-16");
	if (!strchr(file.data, '\n') && strchr(trim(file.data), '\r'))
		return set_failure(config, source, "ends its lines with CR alone: save it with LF");

	parse_text(reader, source, file.data);
	return 0;
}

/*
 * Returns the last value of a key, or NULL. A value under a filter that cannot
 * be evaluated counts only if it equals booted, which the firmware has reported.
 */
static const char *last_value(const struct config *config, const char *key, const char *booted)
{
	for (size_t i = config->count; i--;) {
		const struct config_line *line = &config->lines[i];

		if (line->statement.kind != STATEMENT_OTHER || strcmp(line->statement.name, key))
			continue;
		if (line->filter.matches == MATCH_YES ||
		    (line->filter.matches == MATCH_UNKNOWN && booted &&
		     !strcmp(booted, line->statement.rest)))
			return line->statement.rest;
	}
	return NULL;
}

/* The firmware ignores an os_prefix under which it finds no OS, and reports an empty one. */
static bool is_os_prefix_ignored(const struct config *config, const char *prefix,
				 const char *booted)
{
	bool dropped;
	glob_t found;

	if (!booted || *booted)
		return false;
	dropped = !find_paths(&found, "%s/%s*.dtb", config->folder, prefix);
	globfree(&found);
	return dropped;
}

/* Overlays are looked for under os_prefix only if there is a README. */
static void find_overlays(struct config *config)
{
	char *booted_os = read_value(DEVICETREE "/chosen", "os_prefix");
	char *booted_overlay = read_value(DEVICETREE "/chosen", "overlay_prefix");
	const char *overlay = last_value(config, "overlay_prefix", booted_overlay) ?: "overlays/";
	const char *upstream = last_value(config, "upstream_kernel", NULL);
	const char *os = last_value(config, "os_prefix", booted_os) ?:
			 upstream && atoi(upstream) ? "upstream/" : "";
	char *readme = format("%s%sREADME", os, overlay);

	if (!exists(config->folder, readme) || is_os_prefix_ignored(config, os, booted_os))
		os = "";
	config->overlays = own_string(config, format("%s/%s%s", config->folder, os, overlay));
	free(readme);
	free(booted_overlay);
	free(booted_os);
}

/* Returns the mount point of the boot partition, or the usual one if there is none. */
const char *config_folder(void)
{
	if (!exists("/boot/firmware", CONFIG_NAME) && exists("/boot", CONFIG_NAME))
		return "/boot";
	return "/boot/firmware";
}

/* A folder without config.txt gives no lines, and no failure. */
void config_read(struct config *config, const char *folder)
{
	struct reader reader = { .config = config, .scope = -1 };
	struct source source = { };
	int ret;

	*config = (struct config){ .folder = folder };
	pi_identify(&config->pi);
	config->path = own_string(config, format("%s/%s", folder, CONFIG_NAME));
	ret = read_source(&reader, &source, CONFIG_NAME);
	config->exists = ret != -ENOENT;
	config->denied = ret == -EACCES;
	if (ret && config->exists)
		config->failure =
			own_string(config, format("%s: %s", config->path, strerror(-ret)));
	find_overlays(config);
}

void config_free(struct config *config)
{
	for (size_t i = 0; i < config->string_count; i++)
		free(config->strings[i]);
	free(config->strings);
	free(config->lines);
}
