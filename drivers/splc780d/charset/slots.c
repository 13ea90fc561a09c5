// SPDX-License-Identifier: GPL-2.0
/*
 * Which code shows each cell, and what the CGRAM slots hold.
 *
 * Every way to show a character has a loss of legibility; see translit.c. The
 * slots that do not show a glyph of the user's are filled greedily: one by one
 * they go to the glyph that lowers the loss most, summed over all cells, until
 * no exchange lowers it further.
 */

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/mutex.h>
#include <linux/string.h>

#include "slots.h"

/*
 * A visible glyph gives up its slot only to one that saves more than this many
 * times as much. Otherwise a change in one row would keep altering the others.
 */
#define SPLC780D_HYSTERESIS	2

/* While rendering, a code from here up stands for an entry of the character cache. */
#define SPLC780D_CACHED_CODE	0x100

static_assert(SPLC780D_CELLS <= U8_MAX);

/**
 * struct splc780d_use - a bit for each slot, during one rendering
 * @defined: the user has defined it
 * @reserved: a cell has its raw code, so it must hold the user's glyph
 * @visible: the last rendering showed what it holds
 * @changed: it holds something else than it did then
 * @shown: this rendering shows it
 */
struct splc780d_use {
	u8 defined;
	u8 reserved;
	u8 visible;
	u8 changed;
	u8 shown;
};

/**
 * struct splc780d_cached - a character on the display, other than common ASCII
 * @candidates: the ways to show it; finding them is slow, so they are kept
 * @ch: the character
 * @cells: how many cells show it
 * @first: the first of those cells
 * @code: the best code for it, with what the slots hold now
 * @loss: the loss with that code
 */
struct splc780d_cached {
	struct splc780d_candidates candidates;
	u32 ch;
	u8 cells;
	u8 first;
	u8 code;
	u8 loss;
};

/*
 * The character cache: the entries of the last rendering that had any, in no
 * order. At 7.5 KiB it is too large for the stack, and would nearly double a
 * display's memory, so all displays share it. Another display's rendering can
 * only cost a second look-up; it never changes a result.
 *
 * The lock guards the three variables after it. It is taken under a display's
 * lock, and no other is taken under it.
 */
static DEFINE_MUTEX(splc780d_cache_lock);
static struct splc780d_cached splc780d_cache[SPLC780D_CELLS];
static struct splc780d_cached *splc780d_cache_end = splc780d_cache;
static enum splc780d_charset splc780d_cache_rom;

/* Count cell number @cell in the entry for @ch, and return the entry. */
static struct splc780d_cached *splc780d_cache_count(u32 ch, unsigned int cell)
{
	struct splc780d_cached *entry = splc780d_cache;

	while (entry < splc780d_cache_end && entry->ch != ch)
		entry++;

	if (entry == splc780d_cache_end) {
		/* There is an entry for each cell, so if all exist, one is unused. */
		if (entry < splc780d_cache + SPLC780D_CELLS)
			splc780d_cache_end++;
		else
			for (entry = splc780d_cache; entry->cells;)
				entry++;

		entry->ch = ch;
		entry->cells = 0;
		splc780d_candidates_find(&entry->candidates, splc780d_cache_rom, ch);
	}

	if (!entry->cells++)
		entry->first = cell;

	return entry;
}

/* Forget the characters that have left the display, and reset the counts. */
static void splc780d_cache_prune(void)
{
	struct splc780d_cached *entry = splc780d_cache_end;

	while (entry > splc780d_cache) {
		entry--;
		if (!entry->cells)
			*entry = *--splc780d_cache_end;
		entry->cells = 0;
	}
}

static void splc780d_slots_hold(struct splc780d_slots *slots, struct splc780d_use *use,
				unsigned int slot, u64 glyph)
{
	if (slots->held[slot] == glyph)
		return;

	slots->held[slot] = glyph;
	use->changed |= splc780d_slots_of(slots->span, slot);
	use->visible &= ~use->changed;
}

/* Return the best code for @entry, leaving slot @without aside, and set *@loss. */
static u8 splc780d_slots_best(const struct splc780d_slots *slots,
			      const struct splc780d_cached *entry, int without, u8 *loss)
{
	u8 code = entry->candidates.code;
	int slot;

	*loss = entry->candidates.code_loss;
	for (slot = 0; slot < SPLC780D_SLOTS && *loss; slot++) {
		unsigned int with = splc780d_candidates_loss(&entry->candidates, slots->held[slot]);

		if (slot != without && with < *loss) {
			*loss = with;
			code = slot;
		}
	}

	return code;
}

/* Return what @glyph would save, if it had a slot of its own. */
static unsigned int splc780d_cache_gain(u64 glyph)
{
	const struct splc780d_cached *entry;
	unsigned int gain = 0;

	for (entry = splc780d_cache; entry < splc780d_cache_end; entry++) {
		unsigned int with = splc780d_candidates_loss(&entry->candidates, glyph);

		if (with < entry->loss)
			gain += entry->cells * (entry->loss - with);
	}

	return gain;
}

/*
 * Give each cached character its best code. Return the missing glyph that would save most,
 * or the first of several, and set *@gain; that is 0 if none is missing.
 */
static u64 splc780d_slots_match(const struct splc780d_slots *slots, unsigned int *gain)
{
	const struct splc780d_cached *best = NULL;
	struct splc780d_cached *entry;

	for (entry = splc780d_cache; entry < splc780d_cache_end; entry++)
		entry->code = splc780d_slots_best(slots, entry, -1, &entry->loss);

	*gain = 0;
	for (entry = splc780d_cache; entry < splc780d_cache_end; entry++) {
		const struct splc780d_candidates *candidates = &entry->candidates;
		unsigned int saved;

		if (!entry->cells || !candidates->glyphs[0] || candidates->losses[0] >= entry->loss)
			continue;

		saved = splc780d_cache_gain(candidates->glyphs[0]);
		if (!best || saved > *gain || (saved == *gain && entry->first < best->first)) {
			best = entry;
			*gain = saved;
		}
	}

	return best ? best->candidates.glyphs[0] : 0;
}

/* Return what putting @glyph in @slot would cost the cells that show the slot now. */
static unsigned int splc780d_slots_cost(const struct splc780d_slots *slots, int slot, u64 glyph)
{
	const struct splc780d_cached *entry;
	unsigned int cost = 0;

	for (entry = splc780d_cache; entry < splc780d_cache_end; entry++) {
		u8 with, loss;

		if (entry->code != slot)
			continue;

		with = splc780d_candidates_loss(&entry->candidates, glyph);
		splc780d_slots_best(slots, entry, slot, &loss);
		cost += entry->cells * (min(with, loss) - min(with, entry->loss));
	}

	return cost;
}

/*
 * Return the cheapest slot for @glyph, or -1 if none costs less than @gain.
 * Three low bits break ties: keep the user's glyphs, then visible ones, then
 * hidden ones that may be needed again. Users number their glyphs up from 0,
 * so search down from 7.
 */
static int splc780d_slots_cheapest(const struct splc780d_slots *slots,
				   const struct splc780d_use *use, u64 glyph, unsigned int gain)
{
	unsigned int lowest = 8 * gain;
	int slot, cheapest = -1;

	for (slot = SPLC780D_SLOTS - slots->span; slot >= 0; slot -= slots->span) {
		bool defined = use->defined & BIT(slot);
		bool visible = use->visible & BIT(slot);
		unsigned int cost;

		if (use->reserved & BIT(slot))
			continue;

		cost = splc780d_slots_cost(slots, slot, glyph);
		cost *= visible ? SPLC780D_HYSTERESIS : 1;
		cost = 8 * cost + 4 * defined + 2 * visible + !!slots->held[slot];
		if (cost < lowest) {
			lowest = cost;
			cheapest = slot;
		}
	}

	return cheapest;
}

/* Each exchange lowers the total loss, so this ends. */
static void splc780d_slots_fill(struct splc780d_slots *slots, struct splc780d_use *use)
{
	unsigned int gain;
	u64 glyph;
	int slot;

	for (slot = 0; slot < SPLC780D_SLOTS; slot++)
		if (use->reserved & BIT(slot))
			splc780d_slots_hold(slots, use, slot, 0);

	while ((glyph = splc780d_slots_match(slots, &gain))) {
		slot = splc780d_slots_cheapest(slots, use, glyph, gain);
		if (slot < 0)
			break;
		splc780d_slots_hold(slots, use, slot, glyph);
	}
}

/* Set the codes of ASCII, raw and hidden cells. Return whether there are other cells. */
static bool splc780d_slots_direct(const struct splc780d_slots *slots, struct splc780d_use *use,
				  const u32 *cells, s16 *codes, unsigned int count)
{
	bool others = false;
	unsigned int i;

	for (i = 0; i < count; i++) {
		u32 cell = cells[i];

		use->visible |= splc780d_slots_of(slots->span, codes[i]);

		if (splc780d_is_common(cell)) {
			codes[i] = cell;
		} else if (!cell) {
			codes[i] = SPLC780D_ANY;
		} else if (cell & SPLC780D_CELL_RAW) {
			codes[i] = cell & 0xff;
			use->reserved |= splc780d_slots_of(slots->span, codes[i]);
		} else {
			if (cell != SPLC780D_CELL_CLEARED)
				codes[i] = SPLC780D_CACHED_CODE;
			others = true;
		}
	}

	return others;
}

/* Choose the glyphs, and with them the codes of the remaining characters. */
static void splc780d_slots_choose(struct splc780d_slots *slots, struct splc780d_use *use,
				  enum splc780d_charset rom, const u32 *cells, s16 *codes,
				  unsigned int count)
{
	unsigned int i;

	mutex_lock(&splc780d_cache_lock);

	if (splc780d_cache_rom != rom)
		splc780d_cache_end = splc780d_cache;
	splc780d_cache_rom = rom;

	for (i = 0; i < count; i++)
		if (codes[i] == SPLC780D_CACHED_CODE)
			codes[i] += splc780d_cache_count(cells[i], i) - splc780d_cache;

	splc780d_slots_fill(slots, use);

	for (i = 0; i < count; i++)
		if (codes[i] >= SPLC780D_CACHED_CODE)
			codes[i] = splc780d_cache[codes[i] - SPLC780D_CACHED_CODE].code;

	splc780d_cache_prune();
	mutex_unlock(&splc780d_cache_lock);
}

/* Set the codes of cleared cells, and note which slots are shown. */
static void splc780d_slots_finish(const struct splc780d_slots *slots, struct splc780d_use *use,
				  const u32 *cells, s16 *codes, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		/* A cleared cell keeps its code for as long as that looks the same. */
		if (cells[i] == SPLC780D_CELL_CLEARED &&
		    (codes[i] == SPLC780D_ANY ||
		     use->changed & splc780d_slots_of(slots->span, codes[i])))
			codes[i] = ' ';

		use->shown |= splc780d_slots_of(slots->span, codes[i]);
	}
}

/* Fill @cgram. A slot that the font has borrowed returns to the user's glyph once it is hidden. */
static void splc780d_slots_draw(struct splc780d_slots *slots, const struct splc780d_use *use,
				const struct splc780d_user_glyphs *glyphs, s16 *cgram)
{
	unsigned int slot, row;

	for (slot = 0; slot < SPLC780D_SLOTS; slot++) {
		bool wanted = (use->shown | use->reserved | use->defined) & BIT(slot);
		unsigned int first = round_down(slot, slots->span);
		bool borrowed = use->shown & BIT(slot) && slots->held[first];

		if (wanted && !borrowed)
			slots->held[slot] = 0;

		/* The second slot of a 5x10 glyph holds nothing, so the lower rows are blank. */
		for (row = 0; row < SPLC780D_GLYPH_ROWS; row++)
			*cgram++ = !wanted ? SPLC780D_ANY :
				   borrowed ? splc780d_glyph_row(slots->held[slot], row) :
				   glyphs->rows[slot][row];
	}
}

/**
 * splc780d_slots_render() - choose the codes and the contents of CGRAM
 * @slots: from the last rendering
 * @input: what is to be shown
 * @codes: the last rendering's code for each cell of @input; they are replaced
 * @cgram: set to the wanted bytes, by address
 *
 * The same input, rendered again, gives the same result.
 *
 * Context: May sleep, on the lock of the character cache.
 */
void splc780d_slots_render(struct splc780d_slots *slots, const struct splc780d_slots_input *input,
			   s16 *codes, s16 *cgram)
{
	struct splc780d_use use = { };
	unsigned int slot;

	if (slots->span != input->span) {
		memset(slots->held, 0, sizeof(slots->held));
		use.changed = U8_MAX;
		slots->span = input->span;
	}

	for (slot = 0; slot < SPLC780D_SLOTS; slot++)
		if (input->glyphs->defined & BIT(slot))
			use.defined |= splc780d_slots_of(slots->span, slot);

	if (splc780d_slots_direct(slots, &use, input->cells, codes, input->count)) {
		splc780d_slots_choose(slots, &use, input->rom, input->cells, codes, input->count);
		splc780d_slots_finish(slots, &use, input->cells, codes, input->count);
	}

	splc780d_slots_draw(slots, &use, input->glyphs, cgram);
}
