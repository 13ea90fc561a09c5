/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The bitmaps of font.c. A strip lists its characters, and draws them side by
 * side. The eighth row is the cursor's, and mostly left free.
 */

#ifndef SPLC780D_GLYPHS_H
#define SPLC780D_GLYPHS_H

#include "charset.h"

#define SPLC780D_STRIP_GLYPHS	11

/* A row of pixels, as CGRAM takes it */
enum {
	_____, ____X, ___X_, ___XX, __X__, __X_X, __XX_, __XXX,
	_X___, _X__X, _X_X_, _X_XX, _XX__, _XX_X, _XXX_, _XXXX,
	X____, X___X, X__X_, X__XX, X_X__, X_X_X, X_XX_, X_XXX,
	XX___, XX__X, XX_X_, XX_XX, XXX__, XXX_X, XXXX_, XXXXX,
};

struct splc780d_strip {
	const wchar_t *chars;
	u8 rows[SPLC780D_GLYPH_ROWS][SPLC780D_STRIP_GLYPHS];
};

/* Grave, acute, circumflex, tilde, macron, breve, dot, diaeresis, ring, double acute, caron */
static const struct splc780d_strip splc780d_accents[] = {
	{ L"\x300\x301\x302\x303\x304\x306\x307\x308\x30a\x30b\x30c", {
		{ _X___, ___X_, __X__, _XX_X, _XXX_, X___X, __X__, _X_X_, _XXX_, _X__X, _X_X_ },
		{ __X__, __X__, _X_X_, X_XX_, _____, _XXX_, _____, _____, _X_X_, X__X_, __X__ },
	} },
	{ }
};

/* Letters that leave two rows for an accent. Capitals are squarer, to tell them apart. */
static const struct splc780d_strip splc780d_bodies[] = {
	{ L"ACDEGHIJKLN", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _XXX_, XXXXX, XXXX_, XXXXX, XXXXX, X___X, XXXXX, __XXX, X___X, X____, X___X },
		{ X___X, X____, X___X, X____, X____, X___X, __X__, ___X_, X__X_, X____, XX__X },
		{ XXXXX, X____, X___X, XXX__, X__XX, XXXXX, __X__, ___X_, XXX__, X____, X_X_X },
		{ X___X, X____, X___X, X____, X___X, X___X, __X__, X__X_, X__X_, X____, X__XX },
		{ X___X, XXXXX, XXXX_, XXXXX, XXXXX, X___X, XXXXX, _XX__, X___X, XXXXX, X___X },
	} },
	{ L"ORSTUWYZΓΩИ", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ XXXXX, XXXX_, XXXXX, XXXXX, X___X, X___X, X___X, XXXXX, XXXXX, _XXX_, X___X },
		{ X___X, X___X, X____, __X__, X___X, X___X, _X_X_, ___X_, X____, X___X, X__XX },
		{ X___X, XXXX_, XXXXX, __X__, X___X, X_X_X, __X__, __X__, X____, X___X, X_X_X },
		{ X___X, X__X_, ____X, __X__, X___X, XX_XX, __X__, _X___, X____, _X_X_, XX__X },
		{ XXXXX, X___X, XXXXX, __X__, _XXX_, X___X, __X__, XXXXX, X____, XX_XX, X___X },
	} },
	{ L"Уacegijnors", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ X___X, _XXX_, _XXX_, _XXX_, _XXXX, _____, _____, XXXX_, _XXX_, X_XX_, _XXXX },
		{ X___X, ____X, X____, X___X, X___X, _XX__, __XX_, X___X, X___X, XX__X, X____ },
		{ _XXXX, _XXXX, X____, XXXXX, X___X, __X__, ___X_, X___X, X___X, X____, _XXX_ },
		{ ____X, X___X, X___X, X____, _XXXX, __X__, ___X_, X___X, X___X, X____, ____X },
		{ XXXX_, _XXXX, _XXX_, _XXXX, ____X, _XXX_, X__X_, X___X, _XXX_, X____, XXXX_ },
		{ _____, _____, _____, _____, _XXX_, _____, _XX__, _____, _____, _____, _____ },
	} },
	{ L"uwyz", {
		{ _____, _____, _____, _____ },
		{ _____, _____, _____, _____ },
		{ X___X, X___X, X___X, _XXX_ },
		{ X___X, X___X, X___X, ___X_ },
		{ X___X, X_X_X, X___X, __X__ },
		{ X__XX, X_X_X, _XXXX, _X___ },
		{ _XX_X, _X_X_, ____X, _XXX_ },
		{ _____, _____, _XXX_, _____ },
	} },
	{ }
};

static const struct splc780d_strip splc780d_glyphs[] = {
	/* ASCII that a ROM lacks, and Latin-1 */
	{ L"\\{|}~¡¢£¤¥§", {
		{ X____, __XX_, __X__, _XX__, _____, __X__, _____, __XX_, _____, X___X, __XXX },
		{ X____, __X__, __X__, __X__, _____, _____, __X__, _X__X, X___X, _X_X_, _X___ },
		{ _X___, __X__, __X__, __X__, _X__X, __X__, _XXXX, _X___, _XXX_, XXXXX, _XXX_ },
		{ __X__, _X___, __X__, ___X_, X_X_X, __X__, X_X__, XXXX_, _X_X_, __X__, _X_X_ },
		{ ___X_, __X__, __X__, __X__, X__X_, __X__, X_X__, _X___, _XXX_, XXXXX, _XXX_ },
		{ ____X, __X__, __X__, __X__, _____, __X__, _XXXX, _X___, X___X, __X__, ___X_ },
		{ ____X, __XX_, __X__, _XX__, _____, __X__, __X__, XXXXX, _____, __X__, XXX__ },
	} },
	{ L"©ª¬®°±¶·º¿÷", {
		{ _XXX_, _XXX_, _____, _XXX_, _XX__, _____, _XXXX, _____, _XXX_, __X__, _____ },
		{ X___X, X__X_, _____, X__XX, X__X_, __X__, XXX_X, _____, X___X, _____, __X__ },
		{ X_XXX, _XXXX, _____, X_X_X, X__X_, _XXX_, XXX_X, _____, _XXX_, __X__, _____ },
		{ XX__X, _____, XXXXX, X__XX, _XX__, __X__, _XX_X, _XX__, _____, _XX__, XXXXX },
		{ X_XXX, XXXXX, ____X, X_X_X, _____, _____, __X_X, _XX__, XXXXX, X____, _____ },
		{ X___X, _____, ____X, X_X_X, _____, _XXX_, __X_X, _____, _____, X___X, __X__ },
		{ _XXX_, _____, _____, _XXX_, _____, _____, __X_X, _____, _____, _XXX_, _____ },
	} },
	{ L"ãåñõÆÇÐØÞßæ", {
		{ _XX_X, __X__, _XX_X, _XX_X, _XXXX, _XXXX, _XX__, _XX_X, X____, _XX__, _____ },
		{ X_XX_, _X_X_, X_XX_, X_XX_, X_X__, X____, _X_X_, X__X_, XXXX_, X__X_, _____ },
		{ _____, __X__, _____, _____, X_X__, X____, _X__X, X__XX, X___X, X__X_, XX_X_ },
		{ _XXXX, _XXXX, XXXX_, _XXX_, XXXX_, X____, XXX_X, X_X_X, X___X, X_XX_, __X_X },
		{ X___X, X___X, X___X, X___X, X_X__, X____, _X__X, XX__X, X___X, X___X, _XXXX },
		{ X__XX, X__XX, X___X, X___X, X_X__, _XXXX, _X_X_, _X__X, XXXX_, X___X, X_X__ },
		{ _XX_X, _XX_X, X___X, _XXX_, X_XXX, ___X_, _XX__, X_XX_, X____, X_XX_, XX_XX },
		{ _____, _____, _____, _____, _____, _XX__, _____, _____, _____, _____, _____ },
	} },
	{ L"çðøþÃÑÕ", {
		{ _____, _XX_X, _____, X____, _XX_X, _XX_X, _XX_X },
		{ _____, __XX_, _____, X____, X_XX_, X_XX_, X_XX_ },
		{ _XXXX, _X__X, _XX_X, XXXX_, _____, _____, _____ },
		{ X____, _XXXX, X__X_, X___X, _XXX_, XX__X, XXXXX },
		{ X____, X___X, X_X_X, X___X, X___X, X_X_X, X___X },
		{ _XXXX, X___X, _X__X, XXXX_, XXXXX, X__XX, X___X },
		{ ___X_, _XXX_, X_XX_, X____, X___X, X___X, XXXXX },
		{ _XX__, _____, _____, X____, _____, _____, _____ },
	} },

	/* Latin letters that do not come out well as an accent on a body */
	{ L"ĂăĄąďđĘęğĢģ", {
		{ X___X, X___X, _XXX_, _____, __X_X, ___X_, XXXXX, _____, X___X, _XXXX, __XX_ },
		{ _XXX_, _XXX_, X___X, _____, __X_X, __XXX, X____, _____, _XXX_, X____, __X__ },
		{ _____, _____, X___X, _XXX_, _XX__, ___X_, X____, _XXX_, _____, X____, _XXXX },
		{ _XXX_, _XXXX, XXXXX, ____X, X_X__, _XXX_, XXX__, X___X, _XXXX, X__XX, X___X },
		{ X___X, X___X, X___X, _XXXX, X_X__, X__X_, X____, XXXXX, X___X, X___X, X___X },
		{ XXXXX, X__XX, X___X, X___X, X_X__, X__X_, X____, X____, _XXXX, _XXXX, _XXXX },
		{ X___X, _XX_X, X___X, _XXXX, _XX__, _XXX_, XXXXX, _XXX_, ____X, __X__, ____X },
		{ _____, _____, ___X_, ___X_, _____, _____, ___X_, ___XX, _XXX_, _X___, _XXX_ },
	} },
	{ L"ĥĦħĮįıĲĳĶķĺ", {
		{ ___X_, _X_X_, _X___, _XXX_, __X__, _____, X___X, X___X, X___X, X____, ___X_ },
		{ __X_X, XXXXX, XXXX_, __X__, _____, _____, X___X, _____, X__X_, X____, __X__ },
		{ X____, _X_X_, _X___, __X__, _XX__, _XX__, X___X, X___X, XXX__, X__X_, _XX__ },
		{ X____, _XXX_, _XXX_, __X__, __X__, __X__, X___X, X___X, X__X_, X_X__, __X__ },
		{ XXXX_, _X_X_, _X__X, __X__, __X__, __X__, X___X, X___X, X___X, XXX__, __X__ },
		{ X___X, _X_X_, _X__X, __X__, __X__, __X__, X___X, X___X, X___X, X__X_, __X__ },
		{ X___X, _X_X_, _X__X, _XXX_, _XXX_, _XXX_, X_X_X, ____X, __X__, __X__, _XXX_ },
		{ _____, _____, _____, ___X_, ___X_, _____, ___X_, __XX_, _X___, _X___, _____ },
	} },
	{ L"ĻļĽľĿŀŁłŅņŉ", {
		{ X____, _XX__, X__X_, XX__X, X____, XX___, _X___, _XX__, X___X, _____, X____ },
		{ X____, __X__, X__X_, _X__X, X____, _X___, _X___, __X__, XX__X, _____, X____ },
		{ X____, __X__, X_X__, _X_X_, X____, _X___, _X_X_, __XX_, X_X_X, XXXX_, _____ },
		{ X____, __X__, X____, _X___, X__X_, _X_X_, _XX__, _XX__, X__XX, X___X, _XXX_ },
		{ X____, __X__, X____, _X___, X____, _X___, XX___, __X__, X___X, X___X, _X__X },
		{ XXXXX, _XXX_, X____, _X___, X____, _X___, _X___, __X__, X___X, X___X, _X__X },
		{ __X__, __X__, XXXXX, XXX__, XXXXX, XXX__, _XXXX, _XXX_, __X__, __X__, _X__X },
		{ _X___, _X___, _____, _____, _____, _____, _____, _____, _X___, _X___, _____ },
	} },
	{ L"ŊŋŒœŖŗŞşŢţť", {
		{ X___X, _____, _XXXX, _____, XXXX_, _____, _XXXX, _____, XXXXX, _X___, _X__X },
		{ X___X, _____, X_X__, _____, X___X, _____, X____, _____, __X__, XXX__, _X__X },
		{ XX__X, XXXX_, X_X__, _X_X_, X___X, X_XX_, _XXX_, _XXXX, __X__, _X___, XXX__ },
		{ X_X_X, X___X, X_XX_, X_X_X, XXXX_, XX__X, ____X, X____, __X__, _X___, _X___ },
		{ X__XX, X___X, X_X__, X_XXX, X__X_, X____, ____X, _XXX_, __X__, _X__X, _X___ },
		{ X___X, X___X, X_X__, X_X__, X___X, X____, XXXX_, ____X, __X__, __XX_, _X__X },
		{ X___X, X___X, _XXXX, _X_XX, __X__, __X__, __X__, XXXX_, ___X_, ___X_, __XX_ },
		{ __XX_, __XX_, _____, _____, _X___, _X___, _XX__, __X__, _XX__, _XX__, _____ },
	} },
	{ L"ŦŧŮůŲųſƒȘșȚ", {
		{ XXXXX, _X___, __X__, __X__, X___X, _____, __XX_, ___XX, _XXXX, _____, XXXXX },
		{ __X__, XXX__, _X_X_, _X_X_, X___X, _____, _X__X, __X_X, X____, _____, __X__ },
		{ __X__, _X___, __X__, __X__, X___X, X___X, _X___, __X__, _XXX_, _XXXX, __X__ },
		{ _XXX_, XXX__, X___X, X___X, X___X, X___X, _X___, _XXX_, ____X, X____, __X__ },
		{ __X__, _X___, X___X, X___X, X___X, X___X, _X___, __X__, ____X, _XXX_, __X__ },
		{ __X__, _X__X, X___X, X__XX, X___X, X__XX, _X___, __X__, XXXX_, ____X, __X__ },
		{ __X__, __XX_, _XXX_, _XX_X, _XXX_, _XX_X, _X___, X_X__, _____, XXXX_, _____ },
		{ _____, _____, _____, _____, ___XX, ___X_, _____, _X___, __X__, _X___, __X__ },
	} },
	{ L"țƏəĤ", {
		{ _X___, _XXX_, _____, __X__ },
		{ _X___, ____X, _____, _X_X_ },
		{ XXX__, ____X, XXXX_, _____ },
		{ _X___, XXXXX, ____X, X___X },
		{ _X___, X___X, XXXXX, XXXXX },
		{ _X__X, X___X, X___X, X___X },
		{ __XX_, _XXX_, _XXX_, X___X },
		{ __X__, _____, _____, _____ },
	} },

	/* Greek */
	{ L"ΓΔΘΛΞΠΣΦΨΩα", {
		{ XXXXX, __X__, _XXX_, __X__, XXXXX, XXXXX, XXXXX, __X__, X_X_X, _XXX_, _____ },
		{ X____, __X__, X___X, __X__, _____, X___X, X____, _XXX_, X_X_X, X___X, _____ },
		{ X____, _X_X_, X___X, _X_X_, _____, X___X, _X___, X_X_X, X_X_X, X___X, _XX_X },
		{ X____, _X_X_, XXXXX, _X_X_, _XXX_, X___X, __X__, X_X_X, X_X_X, X___X, X__X_ },
		{ X____, X___X, X___X, X___X, _____, X___X, _X___, X_X_X, _XXX_, _X_X_, X__X_ },
		{ X____, X___X, X___X, X___X, _____, X___X, X____, _XXX_, __X__, _X_X_, X__X_ },
		{ X____, XXXXX, _XXX_, X___X, XXXXX, X___X, XXXXX, __X__, __X__, XX_XX, _XX_X },
	} },
	{ L"βγδεζηθικλμ", {
		{ _XX__, _____, _XXX_, _____, XXXXX, _____, _XX__, _____, _____, XX___, _____ },
		{ X__X_, _____, _X___, _____, ___X_, _____, X__X_, _____, _____, __X__, _____ },
		{ X__X_, X___X, __X__, _XXXX, __X__, X_XX_, X__X_, __X__, X__X_, __X__, X___X },
		{ XXX__, X___X, _XXX_, X____, _X___, XX__X, XXXX_, __X__, X_X__, _X_X_, X___X },
		{ X__X_, _X_X_, X___X, _XXX_, X____, X___X, X__X_, __X__, XX___, _X_X_, X___X },
		{ X__X_, __X__, X___X, X____, _XXX_, X___X, X__X_, __X__, X_X__, X___X, X__XX },
		{ XXX__, __X__, _XXX_, _XXXX, ____X, X___X, _XX__, ___XX, X__X_, X___X, XXX_X },
		{ X____, __X__, _____, _____, __XX_, ____X, _____, _____, _____, _____, X____ },
	} },
	{ L"ξπρςστυφχψω", {
		{ XXXXX, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _X___, _____, _____, _____, _____, _____, _____, __X__, _____, _____, _____ },
		{ _XXX_, XXXXX, _XXX_, _XXXX, _XXXX, XXXXX, X__X_, _XXX_, X___X, X_X_X, _X_X_ },
		{ X____, _X_X_, X___X, X____, X__X_, __X__, X___X, X_X_X, _X_X_, X_X_X, X___X },
		{ X____, _X_X_, X___X, X____, X__X_, __X__, X___X, X_X_X, _X_X_, X_X_X, X_X_X },
		{ _XXX_, _X_X_, XXXX_, _XXX_, X__X_, __X__, X___X, _XXX_, __X__, _XXX_, X_X_X },
		{ ____X, _X__X, X____, ____X, _XX__, ___X_, _XXX_, __X__, _X_X_, __X__, _X_X_ },
		{ __XX_, _____, X____, __XX_, _____, _____, _____, __X__, X___X, __X__, _____ },
	} },
	{ L"ΐΰί", {
		{ ___X_, ___X_, ___X_ },
		{ X_X_X, X_X_X, __X__ },
		{ _____, _____, _____ },
		{ __X__, X__X_, __X__ },
		{ __X__, X___X, __X__ },
		{ __X__, X___X, __X__ },
		{ ___XX, _XXX_, ___XX },
	} },

	/* Cyrillic */
	{ L"БДЖЗИЙЛУЦЧШ", {
		{ XXXXX, __XX_, X_X_X, _XXX_, X___X, _X_X_, __XXX, X___X, X__X_, X___X, X_X_X },
		{ X____, _X_X_, X_X_X, X___X, X___X, X_X_X, _X__X, X___X, X__X_, X___X, X_X_X },
		{ X____, _X_X_, X_X_X, ____X, X__XX, X___X, _X__X, X___X, X__X_, X___X, X_X_X },
		{ XXXX_, _X_X_, _XXX_, __XX_, X_X_X, X__XX, _X__X, _XXXX, X__X_, _XXXX, X_X_X },
		{ X___X, _X_X_, X_X_X, ____X, XX__X, X_X_X, _X__X, ____X, X__X_, ____X, X_X_X },
		{ X___X, _X_X_, X_X_X, X___X, X___X, XX__X, _X__X, ____X, X__X_, ____X, X_X_X },
		{ XXXX_, XXXXX, X_X_X, _XXX_, X___X, X___X, X___X, XXXX_, XXXXX, ____X, XXXXX },
		{ _____, X___X, _____, _____, _____, _____, _____, _____, ____X, _____, _____ },
	} },
	{ L"ЩЪЫЭЮЯЂЄЉЊЋ", {
		{ X_X_X, XX___, X___X, XXXX_, X__X_, _XXXX, XXXXX, _XXXX, _XX__, X_X__, XXXXX },
		{ X_X_X, _X___, X___X, ____X, X_X_X, X___X, _X___, X____, X_X__, X_X__, _X___ },
		{ X_X_X, _X___, X___X, ____X, X_X_X, X___X, _X___, X____, X_X__, X_X__, _X___ },
		{ X_X_X, _XXX_, XX__X, _XXXX, XXX_X, _XXXX, _XXX_, XXXX_, X_XX_, XXXX_, _XXX_ },
		{ X_X_X, _X__X, X_X_X, ____X, X_X_X, __X_X, _X__X, X____, X_X_X, X_X_X, _X__X },
		{ X_X_X, _X__X, X_X_X, ____X, X_X_X, _X__X, _X__X, X____, X_X_X, X_X_X, _X__X },
		{ XXXXX, _XXX_, XX__X, XXXX_, X__X_, X___X, _X_X_, _XXXX, X_XX_, X_XX_, _X__X },
		{ ____X, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"ЎЏҐбвгджзий", {
		{ _X_X_, X___X, ____X, ___XX, _____, _____, _____, _____, _____, _____, _X_X_ },
		{ __X__, X___X, XXXXX, _XX__, _____, _____, _____, _____, _____, _____, __X__ },
		{ X___X, X___X, X____, X____, XXXX_, XXXX_, __XX_, X_X_X, XXXX_, X___X, X___X },
		{ X___X, X___X, X____, XXXX_, X___X, X____, _X_X_, X_X_X, ____X, X__XX, X__XX },
		{ _XXXX, X___X, X____, X___X, XXXX_, X____, _X_X_, _XXX_, __XX_, X_X_X, X_X_X },
		{ ____X, X___X, X____, X___X, X___X, X____, _X_X_, X_X_X, ____X, XX__X, XX__X },
		{ XXXX_, XXXXX, X____, _XXX_, XXXX_, X____, XXXXX, X_X_X, XXXX_, X___X, X___X },
		{ _____, __X__, _____, _____, _____, _____, X___X, _____, _____, _____, _____ },
	} },
	{ L"лмнптцчшщъы", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ __XXX, X___X, X___X, XXXXX, XXXXX, X__X_, X___X, X_X_X, X_X_X, XX___, X___X },
		{ _X__X, XX_XX, X___X, X___X, __X__, X__X_, X___X, X_X_X, X_X_X, _X___, X___X },
		{ _X__X, X_X_X, XXXXX, X___X, __X__, X__X_, _XXXX, X_X_X, X_X_X, _XXX_, XX__X },
		{ _X__X, X___X, X___X, X___X, __X__, X__X_, ____X, X_X_X, X_X_X, _X__X, X_X_X },
		{ X___X, X___X, X___X, X___X, __X__, XXXXX, ____X, XXXXX, XXXXX, _XXX_, XX__X },
		{ _____, _____, _____, _____, _____, ____X, _____, _____, ____X, _____, _____ },
	} },
	{ L"ьэюяђєљњўџґ", {
		{ _____, _____, _____, _____, _X___, _____, _____, _____, _X_X_, _____, _____ },
		{ _____, _____, _____, _____, XXXX_, _____, _____, _____, __X__, _____, ___X_ },
		{ X____, XXXX_, X__X_, _XXXX, _X___, _XXXX, _XX__, X_X__, X___X, X___X, XXXX_ },
		{ X____, ____X, X_X_X, X___X, _XXX_, X____, X_X__, X_X__, X___X, X___X, X____ },
		{ XXX__, __XXX, XXX_X, _XXXX, _X__X, XXXX_, X_XX_, XXXX_, X___X, X___X, X____ },
		{ X__X_, ____X, X_X_X, _X__X, _X__X, X____, X_X_X, X_X_X, _XXXX, X___X, X____ },
		{ XXX__, XXXX_, X__X_, X___X, ____X, _XXXX, X_XX_, X_XX_, ____X, XXXXX, X____ },
		{ _____, _____, _____, _____, __XX_, _____, _____, _____, _XXX_, __X__, _____ },
	} },

	/* Units, fractions and mathematics */
	{ L"€₽₴₺℃℉ℓ‰№™†", {
		{ __XXX, _XXX_, _XXX_, _X___, X____, X____, __X__, XX___, X__X_, XXX__, __X__ },
		{ _X___, _X__X, ____X, _X_X_, __XX_, __XXX, _X_X_, XX__X, XX_X_, _X___, _XXX_ },
		{ XXXX_, _X__X, XXXXX, _XX__, _X__X, _X___, _X_X_, ___X_, X_XX_, _X___, __X__ },
		{ _X___, XXXX_, __X__, XX___, _X___, _XXX_, _X_X_, __X__, X__X_, _____, __X__ },
		{ XXX__, _X___, XXXXX, _X_X_, _X___, _X___, _XX__, _X___, X__X_, X___X, __X__ },
		{ _X___, XXXX_, X____, _X__X, _X__X, _X___, _X___, X_X_X, _____, XX_XX, __X__ },
		{ __XXX, _X___, _XXX_, _XXX_, __XX_, _X___, X_XX_, X_X_X, ___XX, X_X_X, __X__ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, ___XX, X___X, _____ },
	} },
	{ L"¼½¾⅓⅔⅕⅛⅜⅝⅞√", {
		{ X___X, X___X, XX___, X___X, XX___, X____, X____, XX___, XX___, XX___, __XXX },
		{ X__X_, X__X_, _X___, X__X_, _X___, X____, X____, _X___, X____, _X___, __X__ },
		{ X_X__, X_X__, XX___, X_X__, X____, X____, X____, XX___, XX___, _X___, __X__ },
		{ _X___, _X___, _X___, _X_XX, XX_XX, ___XX, X__X_, _X_X_, _X_X_, _X_X_, __X__ },
		{ X_X_X, X_XX_, XX___, X___X, ____X, ___X_, __X_X, XXX_X, XXX_X, _XX_X, X_X__ },
		{ __X_X, ____X, __X_X, ___XX, ___XX, ___XX, ___X_, ___X_, ___X_, ___X_, _XX__ },
		{ __XXX, ___X_, __XXX, ____X, ____X, ____X, __X_X, __X_X, __X_X, __X_X, __X__ },
		{ ____X, __XXX, ____X, ___XX, ___XX, ___XX, ___X_, ___X_, ___X_, ___X_, _____ },
	} },
	{ L"∞≈≠≡≤≥", {
		{ _____, _____, ____X, _____, ___XX, XX___ },
		{ _____, _XX_X, ___X_, XXXXX, _XX__, __XX_ },
		{ _X_X_, X_XX_, XXXXX, _____, X____, ____X },
		{ X_X_X, _____, __X__, XXXXX, _XX__, __XX_ },
		{ _X_X_, _XX_X, XXXXX, _____, ___XX, XX___ },
		{ _____, X_XX_, _X___, XXXXX, _____, _____ },
		{ _____, _____, X____, _____, XXXXX, XXXXX },
	} },

	/* Superscripts; moved down, they are the subscripts */
	{ L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺", {
		{ _XXX_, __X__, _XX__, _XXX_, _X_X_, _XXX_, __XX_, _XXX_, _XXX_, _XXX_, _____ },
		{ _X_X_, _XX__, ___X_, ___X_, _X_X_, _X___, _X___, ___X_, _X_X_, _X_X_, __X__ },
		{ _X_X_, __X__, __X__, __XX_, _XXX_, _XX__, _XXX_, __X__, _XXX_, _XXX_, _XXX_ },
		{ _X_X_, __X__, _X___, ___X_, ___X_, ___X_, _X_X_, __X__, _X_X_, ___X_, __X__ },
		{ _XXX_, _XXX_, _XXX_, _XXX_, ___X_, _XX__, _XXX_, __X__, _XXX_, _XX__, _____ },
	} },
	{ L"⁻⁼⁽⁾ⁿⁱˣ", {
		{ _____, _____, ___X_, _X___, _____, __X__, _____ },
		{ _____, _XXX_, __X__, __X__, _XX__, _____, _X_X_ },
		{ _XXX_, _____, __X__, __X__, _X_X_, __X__, __X__ },
		{ _____, _XXX_, __X__, __X__, _X_X_, __X__, _X_X_ },
		{ _____, _____, ___X_, _X___, _X_X_, __X__, _____ },
	} },

	/* Arrows, the keys of a player, and other signs */
	{ L"←↑→↓↔↕↖↗↘↙↵", {
		{ _____, __X__, _____, __X__, _____, __X__, _____, _____, _____, _____, ____X },
		{ __X__, _XXX_, __X__, __X__, _____, _XXX_, XXXX_, _XXXX, X____, ____X, ____X },
		{ _X___, XXXXX, ___X_, __X__, _X_X_, __X__, XX___, ___XX, _X__X, X__X_, __X_X },
		{ XXXXX, __X__, XXXXX, __X__, XXXXX, __X__, X_X__, __X_X, __X_X, X_X__, _X__X },
		{ _X___, __X__, ___X_, XXXXX, _X_X_, __X__, X__X_, _X__X, ___XX, XX___, XXXXX },
		{ __X__, __X__, __X__, _XXX_, _____, _XXX_, ____X, X____, _XXXX, XXXX_, _X___ },
		{ _____, __X__, _____, __X__, _____, __X__, _____, _____, _____, _____, __X__ },
	} },
	{ L"↺↻▲▼▶◀⏸⏯⏩⏪⏭", {
		{ X_XX_, _XX_X, _____, _____, X____, ____X, _____, X____, _____, _____, _____ },
		{ XX__X, X__XX, __X__, XXXXX, XX___, ___XX, XX_XX, XX___, X_X__, __X_X, X___X },
		{ XXX__, __XXX, __X__, _XXX_, XXX__, __XXX, XX_XX, XXX__, _X_X_, _X_X_, XX__X },
		{ ____X, X____, _XXX_, _XXX_, XXXX_, _XXXX, XX_XX, XX___, __X_X, X_X__, XXX_X },
		{ X___X, X___X, _XXX_, __X__, XXX__, __XXX, XX_XX, X____, _X_X_, _X_X_, XX__X },
		{ X___X, X___X, XXXXX, __X__, XX___, ___XX, XX_XX, __X_X, X_X__, __X_X, X___X },
		{ _XXX_, _XXX_, _____, _____, X____, ____X, _____, __X_X, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, __X_X, _____, _____, _____ },
	} },
	{ L"⏮⏫⏬⏏⏻■□●○◆◇", {
		{ _____, __X__, XXXXX, _____, __X__, _____, _____, _____, _____, _____, _____ },
		{ X___X, _XXX_, _XXX_, __X__, __X__, XXXXX, XXXXX, _XXX_, _XXX_, __X__, __X__ },
		{ X__XX, XXXXX, __X__, _XXX_, X_X_X, XXXXX, X___X, XXXXX, X___X, _XXX_, _X_X_ },
		{ X_XXX, _____, _____, XXXXX, X_X_X, XXXXX, X___X, XXXXX, X___X, XXXXX, X___X },
		{ X__XX, __X__, XXXXX, _____, X___X, XXXXX, X___X, XXXXX, X___X, _XXX_, _X_X_ },
		{ X___X, _XXX_, _XXX_, XXXXX, X___X, XXXXX, XXXXX, _XXX_, _XXX_, __X__, __X__ },
		{ _____, XXXXX, __X__, _____, _XXX_, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"★♥♪♫✓✗⚠⚡☀⌂⌛", {
		{ _____, _____, __X__, _____, _____, _____, __X__, ___X_, _____, _____, XXXXX },
		{ __X__, _X_X_, __XX_, _XXXX, ____X, XX_XX, _XXX_, __X__, X_X_X, __X__, X___X },
		{ __X__, XXXXX, __X_X, _X__X, ____X, _XXX_, _X_X_, _X___, _XXX_, _X_X_, _X_X_ },
		{ XXXXX, XXXXX, __X_X, _X__X, ___X_, __X__, _X_X_, XXXXX, XXXXX, X___X, __X__ },
		{ _XXX_, _XXX_, __X__, _X__X, X_X__, _XXX_, XXXXX, ___X_, _XXX_, X___X, _X_X_ },
		{ _X_X_, __X__, XXX__, XX_XX, _X___, XX_XX, XX_XX, __X__, X_X_X, X___X, X_X_X },
		{ X___X, _____, XXX__, XX_XX, _____, _____, XXXXX, _X___, _____, XXXXX, XXXXX },
	} },

	/* Battery, signal, sound, mute, thermometer, drop, bell, lock, shuffle, repeat */
	{ L"🔋📶🔊🔇🌡💧🔔🔒🔀🔁", {
		{ _XXX_, ____X, __X__, __X__, __X__, __X__, __X__, _XXX_, ___XX, ___X_ },
		{ XXXXX, ____X, _XX_X, XXX__, _X_X_, __X__, _XXX_, _X_X_, X__XX, XXXXX },
		{ X___X, ____X, XXX__, XXX__, _X_X_, _XXX_, _XXX_, _X_X_, _X_X_, X__X_ },
		{ X___X, __X_X, XXX_X, __X__, _X_X_, _XXX_, _XXX_, XXXXX, __X__, X____ },
		{ XXXXX, __X_X, XXX__, _____, _XXX_, XXXXX, XXXXX, XX_XX, _X_X_, ____X },
		{ XXXXX, X_X_X, _XX_X, __X_X, XXXXX, XXX_X, _____, XX_XX, X__XX, _X__X },
		{ XXXXX, X_X_X, __X__, ___X_, XXXXX, _XXX_, __X__, XXXXX, ___XX, XXXXX },
		{ _____, _____, _____, __X_X, _XXX_, _____, _____, _____, _____, _X___ },
	} },

	/* Cloud, umbrella, snowflake */
	{ L"☁☂❄", {
		{ _____, __X__, __X__ },
		{ _____, _XXX_, X_X_X },
		{ _XX__, XXXXX, _XXX_ },
		{ _XXXX, __X__, __X__ },
		{ XXXXX, __X__, _XXX_ },
		{ XXXXX, X_X__, X_X_X },
		{ _____, _XX__, __X__ },
	} },

	/* Box drawing */
	{ L"─│┌┐└┘├┤┬┴┼", {
		{ _____, __X__, _____, _____, __X__, __X__, __X__, __X__, _____, __X__, __X__ },
		{ _____, __X__, _____, _____, __X__, __X__, __X__, __X__, _____, __X__, __X__ },
		{ _____, __X__, _____, _____, __X__, __X__, __X__, __X__, _____, __X__, __X__ },
		{ XXXXX, __X__, __XXX, XXX__, __XXX, XXX__, __XXX, XXX__, XXXXX, XXXXX, XXXXX },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____, __X__ },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____, __X__ },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____, __X__ },
		{ _____, __X__, __X__, __X__, _____, _____, __X__, __X__, __X__, _____, __X__ },
	} },
	{ L"═║╔╗╚╝╠╣╦╩╬", {
		{ _____, _X_X_, _____, _____, _X_X_, _X_X_, _X_X_, _X_X_, _____, _X_X_, _X_X_ },
		{ _____, _X_X_, _____, _____, _X_X_, _X_X_, _X_X_, _X_X_, _____, _X_X_, _X_X_ },
		{ XXXXX, _X_X_, _XXXX, XXXX_, _X_XX, XX_X_, _X_XX, XX_X_, XXXXX, XX_XX, XX_XX },
		{ _____, _X_X_, _X___, ___X_, _X___, ___X_, _X___, ___X_, _____, _____, _____ },
		{ XXXXX, _X_X_, _X_XX, XX_X_, _XXXX, XXXX_, _X_XX, XX_X_, XX_XX, XXXXX, XX_XX },
		{ _____, _X_X_, _X_X_, _X_X_, _____, _____, _X_X_, _X_X_, _X_X_, _____, _X_X_ },
		{ _____, _X_X_, _X_X_, _X_X_, _____, _____, _X_X_, _X_X_, _X_X_, _____, _X_X_ },
		{ _____, _X_X_, _X_X_, _X_X_, _____, _____, _X_X_, _X_X_, _X_X_, _____, _X_X_ },
	} },
	{ L"╭╮╰╯", {
		{ _____, _____, __X__, __X__ },
		{ _____, _____, __X__, __X__ },
		{ _____, _____, __X__, __X__ },
		{ ___XX, XX___, ___XX, XX___ },
		{ __X__, __X__, _____, _____ },
		{ __X__, __X__, _____, _____ },
		{ __X__, __X__, _____, _____ },
		{ __X__, __X__, _____, _____ },
	} },

	/* Blocks; eighths of the width are rounded to fifths */
	{ L"▀▁▂▃▄▅▆▇█▉▊", {
		{ XXXXX, _____, _____, _____, _____, _____, _____, _____, XXXXX, XXXX_, XXXX_ },
		{ XXXXX, _____, _____, _____, _____, _____, _____, XXXXX, XXXXX, XXXX_, XXXX_ },
		{ XXXXX, _____, _____, _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXX_, XXXX_ },
		{ XXXXX, _____, _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_, XXXX_ },
		{ _____, _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_, XXXX_ },
		{ _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_, XXXX_ },
		{ _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_, XXXX_ },
		{ _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXX_, XXXX_ },
	} },
	{ L"▋▌▍▎▏▐░▒▓▔▕", {
		{ XXX__, XXX__, XX___, X____, X____, ___XX, X___X, X_X_X, _XXX_, XXXXX, ____X },
		{ XXX__, XXX__, XX___, X____, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X },
		{ XXX__, XXX__, XX___, X____, X____, ___XX, X___X, X_X_X, _XXX_, _____, ____X },
		{ XXX__, XXX__, XX___, X____, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X },
		{ XXX__, XXX__, XX___, X____, X____, ___XX, X___X, X_X_X, _XXX_, _____, ____X },
		{ XXX__, XXX__, XX___, X____, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X },
		{ XXX__, XXX__, XX___, X____, X____, ___XX, X___X, X_X_X, _XXX_, _____, ____X },
		{ XXX__, XXX__, XX___, X____, X____, ___XX, __X__, _X_X_, XX_XX, _____, ____X },
	} },
	{ L"▖▗▘▙▚▛▜▝▞▟◢", {
		{ _____, _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX, ____X },
		{ _____, _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX, ____X },
		{ _____, _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX, ___XX },
		{ _____, _____, XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX, ___XX },
		{ XXX__, ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX, __XXX },
		{ XXX__, ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX, _XXXX },
		{ XXX__, ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX, _XXXX },
		{ XXX__, ___XX, _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX, XXXXX },
	} },
	{ L"◣◤◥", {
		{ X____, XXXXX, XXXXX },
		{ X____, XXXX_, _XXXX },
		{ XX___, XXXX_, _XXXX },
		{ XX___, XXX__, __XXX },
		{ XXX__, XX___, ___XX },
		{ XXXX_, XX___, ___XX },
		{ XXXX_, X____, ____X },
		{ XXXXX, X____, ____X },
	} },
	{ }
};

#endif /* SPLC780D_GLYPHS_H */
