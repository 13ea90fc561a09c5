// SPDX-License-Identifier: GPL-2.0
/* Finds installed fonts. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/message.h"
#include "graphics/font-search.h"

static bool is_generic(const FcChar8 *family)
{
	static const char *const names[] = { "mono", "monospace", "sans", "sans-serif", "serif" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!FcStrCmpIgnoreCase(family, (const FcChar8 *)names[i]))
			return true;
	return false;
}

/* fontconfig answers any name, even a misspelled one, with some font. */
static bool is_installed(FcPattern *wanted)
{
	FcObjectSet *objects;
	FcPattern *pattern;
	FcFontSet *found;
	FcChar8 *family;
	bool installed;

	if (FcPatternGetString(wanted, FC_FAMILY, 0, &family) || is_generic(family))
		return true;

	pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL);
	objects = FcObjectSetBuild(FC_FAMILY, NULL);
	found = FcFontList(NULL, pattern, objects);
	installed = found && found->nfont;
	if (found)
		FcFontSetDestroy(found);
	FcObjectSetDestroy(objects);
	FcPatternDestroy(pattern);
	return installed;
}

/* Adds the installed faces, the best match first, except those that add no new character. */
static void add_nearest(FcFontSet *set, FcPattern *wanted, double size)
{
	FcFontSet *sorted;
	FcResult result;

	/* A bitmap font has a file for each size. */
	FcPatternDel(wanted, FC_PIXEL_SIZE);
	FcPatternAddDouble(wanted, FC_PIXEL_SIZE, size);
	FcConfigSubstitute(NULL, wanted, FcMatchPattern);
	FcDefaultSubstitute(wanted);

	sorted = FcFontSort(NULL, wanted, FcTrue, NULL, &result);
	if (!sorted)
		return;
	for (int i = 0; i < sorted->nfont; i++) {
		FcPatternReference(sorted->fonts[i]);
		FcFontSetAdd(set, sorted->fonts[i]);
	}
	FcFontSetDestroy(sorted);
}

bool font_name_is_file(const char *name)
{
	return strchr(name, '/') || (strchr(name, '.') && !access(name, F_OK));
}

/*
 * Returns the installed faces, the best match first, or NULL after a message if
 * none has the name. Without a name it cannot fail: any monospaced font may stand
 * in for the default. A size of 0 becomes that in the name, if there is one.
 */
FcFontSet *font_search(const char *name, double *size)
{
	const char *spelled = name ?: DEFAULT_FONT ",monospace";
	/* In fontconfig's names, a size follows a hyphen. */
	FcPattern *wanted = FcNameParse((const FcChar8 *)(strcmp(spelled, "sans-serif") ?
							  spelled : "sans"));
	FcFontSet *set = NULL;

	if (name && (!wanted || !is_installed(wanted))) {
		fail("no font is named '%s'; 'fc-list : family' lists them", name);
	} else {
		if (!*size && FcPatternGetDouble(wanted, FC_PIXEL_SIZE, 0, size))
			FcPatternGetDouble(wanted, FC_SIZE, 0, size);
		set = FcFontSetCreate();
		add_nearest(set, wanted, *size ?: DEFAULT_FONT_SIZE);
	}

	if (wanted)
		FcPatternDestroy(wanted);
	return set;
}

/*
 * Returns the path of one of X11's bitmap fonts, to be freed, or NULL. fontconfig
 * cannot find these, since Debian configures it to reject bitmap fonts.
 */
char *font_search_x11(const char *name, const char *suffix)
{
	const char *folders = getenv("XDG_DATA_DIRS");

	if (!folders || !*folders)
		folders = "/usr/local/share:/usr/share";

	while (*folders) {
		int length = strcspn(folders, ":");
		char *path = format("%.*s/fonts/X11/misc/%s%s.pcf.gz", length, folders, name,
				    suffix);

		if (!access(path, R_OK))
			return path;
		free(path);
		folders += length + (folders[length] == ':');
	}
	return NULL;
}
