// SPDX-License-Identifier: GPL-2.0
/* config.txt, read as the Raspberry Pi's documentation says that the firmware does. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/config.h"
#include "system/devicetree.h"
#include "system/sysfs.h"

/* For all files together, each counted as often as it is included */
#define MAX_BYTES	(1024 * 1024)
#define MAX_LINES	2000
#define MAX_FILES	100

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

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
	struct filter filter;	/* that of its include line, which [all] does not lift */
};

static int read_source(struct reader *reader, struct source *source, const char *name);

static void *grown(void *array, size_t count, size_t size)
{
	/* It doubles whenever the count reaches a power of two. */
	return count & (count - 1) ? array : resize(array, 2 * count ?: 1, size);
}

static char *keep(struct config *config, char *string)
{
	config->strings = grown(config->strings, config->string_count, sizeof(string));
	config->strings[config->string_count++] = string;
	return string;
}

static char *trimmed(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(CONFIG_BLANKS "\r", text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, CONFIG_BLANKS);
}

/* Cuts up a line. Blanks round an equals sign or a comma count, as in the firmware. */
struct statement config_split(char *text)
{
	struct statement statement = { STATEMENT_OTHER, text, text + strlen(text) };
	char *value = text;

	if (starts_with(text, "include ") || starts_with(text, "include\t")) {
		statement.kind = STATEMENT_INCLUDE;
		statement.name = trimmed(text + strlen("include"));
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

static void take_line(struct reader *reader, const struct source *source, unsigned int number,
		      char *text)
{
	struct config *config = reader->config;
	struct config_line line = { .file = source->path, .number = number, .text = trimmed(text) };
	size_t index = config->count;
	char *seen;

	if (!*line.text || *line.text == '#')
		return;

	line.columns = strlen(text);
	seen = trimmed(keep(config, format("%.*s", CONFIG_COLUMNS, text)));
	if (*seen == '[' && strchr(seen, ']')) {
		*strchr(seen, ']') = '\0';
		filters_add(reader->filters, &config->pi, seen + 1);
		return;
	}
	if (index == MAX_LINES) {
		config->failure = keep(config, format("%s has more than %d settings", config->path,
						      MAX_LINES));
		return;
	}

	line.statement = config_split(seen);
	line.filter = filters_strictest(reader->filters);
	if (source->filter.matches > line.filter.matches)
		line.filter = source->filter;
	if (line.statement.kind == STATEMENT_OVERLAY && line.filter.matches != NEVER)
		reader->scope = index;
	line.scope = reader->scope;

	config->lines = grown(config->lines, index, sizeof(line));
	config->lines[config->count++] = line;

	if (line.statement.kind == STATEMENT_INCLUDE && line.filter.matches != NEVER) {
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

static int give_up(struct config *config, const struct source *source, const char *why)
{
	config->failure = keep(config, format("%s %s", source->path, why));
	return 0;
}

static void take_text(struct reader *reader, const struct source *source, char *text)
{
	struct config *config = reader->config;

	if (starts_with(text, BYTE_ORDER_MARK)) {
		text += strlen(BYTE_ORDER_MARK);
		if (!strchr("#\r\n", text[strspn(text, CONFIG_BLANKS)]))
			config->marked = source->path;
	}
	for (unsigned int number = 1; text && !config->failure; number++)
		take_line(reader, source, number, strsep(&text, "\n"));
}

/* Returns -errno for a file that the firmware would pass over, or that we may not read. */
static int read_source(struct reader *reader, struct source *source, const char *name)
{
	struct config *config = reader->config;
	struct bytes file;
	int ret;

	name += strspn(name, "/");
	source->path = keep(config, format("%s/%s", config->folder, name));
	if (stat(source->path, &source->status))
		return -errno;
	if (!S_ISREG(source->status.st_mode))
		return S_ISDIR(source->status.st_mode) ? -EISDIR : -EINVAL;
	if (includes_itself(source))
		return give_up(config, source, "includes itself, directly or through another file");
	if (++reader->files > MAX_FILES)
		return give_up(config, source, "is one file too many: the limit is 100");

	ret = read_file(config->folder, name, MAX_BYTES - reader->bytes, &file);
	if (ret == -EFBIG)
		return give_up(config, source, "is too large: the limit is 1 MiB for all files");
	if (ret)
		return ret;

	reader->bytes += file.size;
	keep(config, file.data);
	if (strlen(file.data) < file.size)
		return give_up(config, source, "has NUL bytes: save it as plain UTF-8, not UTF-16");
	if (!strchr(file.data, '\n') && strchr(trimmed(file.data), '\r'))
		return give_up(config, source, "ends its lines with CR alone: save it with LF");

	take_text(reader, source, file.data);
	return 0;
}

/*
 * Returns the last value of a key, or NULL. One under a filter that cannot be
 * judged counts if the firmware booted with it.
 */
static const char *last_value(const struct config *config, const char *key, const char *booted)
{
	for (size_t i = config->count; i--;) {
		const struct config_line *line = &config->lines[i];

		if (line->statement.kind != STATEMENT_OTHER || strcmp(line->statement.name, key))
			continue;
		if (line->filter.matches == SURELY ||
		    (line->filter.matches == MAYBE && booted &&
		     !strcmp(booted, line->statement.rest)))
			return line->statement.rest;
	}
	return NULL;
}

/* The firmware drops an os_prefix that leads to no system, and then reports none. */
static bool was_dropped(const struct config *config, const char *prefix, const char *booted)
{
	bool dropped;
	glob_t found;

	if (!booted || *booted)
		return false;
	dropped = !find_paths(&found, "%s/%s*.dtb", config->folder, prefix);
	globfree(&found);
	return dropped;
}

/* Overlays are looked for under os_prefix only if a README lies there. */
static void find_overlays(struct config *config)
{
	char *booted_os = read_value(DEVICETREE "/chosen", "os_prefix");
	char *booted_overlay = read_value(DEVICETREE "/chosen", "overlay_prefix");
	const char *overlay = last_value(config, "overlay_prefix", booted_overlay) ?: "overlays/";
	const char *upstream = last_value(config, "upstream_kernel", NULL);
	const char *os = last_value(config, "os_prefix", booted_os) ?:
			 upstream && atoi(upstream) ? "upstream/" : "";
	char *readme = format("%s%sREADME", os, overlay);

	if (!exists(config->folder, readme) || was_dropped(config, os, booted_os))
		os = "";
	config->overlays = keep(config, format("%s/%s%s", config->folder, os, overlay));
	free(readme);
	free(booted_overlay);
	free(booted_os);
}

/* Returns where the boot partition is, or would be. */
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
	config->path = keep(config, format("%s/%s", folder, CONFIG_NAME));
	ret = read_source(&reader, &source, CONFIG_NAME);
	config->exists = ret != -ENOENT;
	config->denied = ret == -EACCES;
	if (ret && config->exists)
		config->failure = keep(config, format("%s: %s", config->path, strerror(-ret)));
	find_overlays(config);
}

void config_free(struct config *config)
{
	for (size_t i = 0; i < config->string_count; i++)
		free(config->strings[i]);
	free(config->strings);
	free(config->lines);
}
