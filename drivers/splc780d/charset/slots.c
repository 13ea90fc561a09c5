// SPDX-License-Identifier: GPL-2.0
/*
 * Which code shows each cell, and what the CGRAM slots hold.
 *
 * Every way to show a character has a loss. The slots that the user is not
 * showing go, one by one, to the glyph that saves most over all cells, until
 * no exchange is worth making.
 */

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/mutex.h>
#include <linux/string.h>

#include "slots.h"

/*
 * A glyph on show yields only to one that saves more than this many times as
 * much. Otherwise a change in one row would keep respelling the others.
 */
#define SPLC780D_TENURE		2

/* While rendering, a code from here up stands for an entry of the needs. */
#define SPLC780D_NEED_CODE	0x100

static_assert(SPLC780D_CELLS <= U8_MAX);

/**
 * struct splc780d_use - a bit for each slot, during one rendering
 * @defined: the user has defined it
 * @users: a cell shows it by its code, so it holds the user's glyph
 * @visible: the last rendering showed what it holds
 * @changed: it holds something else than it did then
 * @shown: this rendering shows it
 */
struct splc780d_use {
	u8 defined;
	u8 users;
	u8 visible;
	u8 changed;
	u8 shown;
};

/**
 * struct splc780d_need - a character on the glass, other than common ASCII
 * @looks: the ways to show it; finding them is slow, so they are kept
 * @ch: the character
 * @cells: how many show it
 * @first: the first of those
 * @code: the best code for it, with what the slots hold now
 * @loss: what that loses
 */
struct splc780d_need {
	struct splc780d_looks looks;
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
static DEFINE_MUTEX(splc780d_needs_lock);
static struct splc780d_need splc780d_needs[SPLC780D_CELLS];
static struct splc780d_need *splc780d_needs_end = splc780d_needs;
static enum splc780d_charset splc780d_needs_rom;

/* Count cell number @cell towards the need for @ch, and return that. */
static struct splc780d_need *splc780d_needs_count(u32 ch, unsigned int cell)
{
	struct splc780d_need *need = splc780d_needs;

	while (need < splc780d_needs_end && need->ch != ch)
		need++;

	if (need == splc780d_needs_end) {
		/* There is an entry for each cell, so if all exist, one is idle. */
		if (need < splc780d_needs + SPLC780D_CELLS)
			splc780d_needs_end++;
		else
			for (need = splc780d_needs; need->cells;)
				need++;

		need->ch = ch;
		need->cells = 0;
		splc780d_looks_find(&need->looks, splc780d_needs_rom, ch);
	}

	if (!need->cells++)
		need->first = cell;

	return need;
}

/* Forget the characters that have left the glass, and start counting afresh. */
static void splc780d_needs_prune(void)
{
	struct splc780d_need *need = splc780d_needs_end;

	while (need > splc780d_needs) {
		need--;
		if (!need->cells)
			*need = *--splc780d_needs_end;
		need->cells = 0;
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

/* Return the best code for @need, leaving slot @without aside, and set *@loss. */
static u8 splc780d_slots_best(const struct splc780d_slots *slots,
			      const struct splc780d_need *need, int without, u8 *loss)
{
	u8 code = need->looks.code;
	int slot;

	*loss = need->looks.code_loss;
	for (slot = 0; slot < SPLC780D_SLOTS && *loss; slot++) {
		unsigned int with = splc780d_looks_loss(&need->looks, slots->held[slot]);

		if (slot != without && with < *loss) {
			*loss = with;
			code = slot;
		}
	}

	return code;
}

/* Return what @glyph would save, if it had a slot of its own. */
static unsigned int splc780d_needs_gain(u64 glyph)
{
	const struct splc780d_need *need;
	unsigned int gain = 0;

	for (need = splc780d_needs; need < splc780d_needs_end; need++) {
		unsigned int with = splc780d_looks_loss(&need->looks, glyph);

		if (with < need->loss)
			gain += need->cells * (need->loss - with);
	}

	return gain;
}

/*
 * Give each need its best code. Return the missing glyph that would save most,
 * or the first of several, and set *@gain; that is 0 if none is missing.
 */
static u64 splc780d_slots_match(const struct splc780d_slots *slots, unsigned int *gain)
{
	const struct splc780d_need *best = NULL;
	struct splc780d_need *need;

	for (need = splc780d_needs; need < splc780d_needs_end; need++)
		need->code = splc780d_slots_best(slots, need, -1, &need->loss);

	*gain = 0;
	for (need = splc780d_needs; need < splc780d_needs_end; need++) {
		const struct splc780d_looks *looks = &need->looks;
		unsigned int saved;

		if (!need->cells || !looks->glyphs[0] || looks->losses[0] >= need->loss)
			continue;

		saved = splc780d_needs_gain(looks->glyphs[0]);
		if (!best || saved > *gain || (saved == *gain && need->first < best->first)) {
			best = need;
			*gain = saved;
		}
	}

	return best ? best->looks.glyphs[0] : 0;
}

/* Return what putting @glyph in @slot would cost those who use the slot now. */
static unsigned int splc780d_slots_price(const struct splc780d_slots *slots, int slot, u64 glyph)
{
	const struct splc780d_need *need;
	unsigned int price = 0;

	for (need = splc780d_needs; need < splc780d_needs_end; need++) {
		u8 with, loss;

		if (need->code != slot)
			continue;

		with = splc780d_looks_loss(&need->looks, glyph);
		splc780d_slots_best(slots, need, slot, &loss);
		price += need->cells * (min(with, loss) - min(with, need->loss));
	}

	return price;
}

/*
 * Return the cheapest slot for @glyph, or -1 if none costs less than @gain.
 * Among equals, spare the user's glyphs, then the glass, then what may be
 * wanted again. Users count their glyphs up from 0, so go down from 7.
 */
static int splc780d_slots_cheapest(const struct splc780d_slots *slots,
				   const struct splc780d_use *use, u64 glyph, unsigned int gain)
{
	unsigned int lowest = 8 * gain;
	int slot, cheapest = -1;

	for (slot = SPLC780D_SLOTS - slots->span; slot >= 0; slot -= slots->span) {
		bool defined = use->defined & BIT(slot);
		bool visible = use->visible & BIT(slot);
		unsigned int price;

		if (use->users & BIT(slot))
			continue;

		price = splc780d_slots_price(slots, slot, glyph) * (visible ? SPLC780D_TENURE : 1);
		price = 8 * price + 4 * defined + 2 * visible + !!slots->held[slot];
		if (price < lowest) {
			lowest = price;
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
		if (use->users & BIT(slot))
			splc780d_slots_hold(slots, use, slot, 0);

	while ((glyph = splc780d_slots_match(slots, &gain))) {
		slot = splc780d_slots_cheapest(slots, use, glyph, gain);
		if (slot < 0)
			break;
		splc780d_slots_hold(slots, use, slot, glyph);
	}
}

/* Set the codes that need no thought. Return whether any are left to settle. */
static bool splc780d_slots_survey(const struct splc780d_slots *slots, struct splc780d_use *use,
				  const u32 *cells, s16 *codes, unsigned int count)
{
	bool unsettled = false;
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
			use->users |= splc780d_slots_of(slots->span, codes[i]);
		} else {
			if (cell != SPLC780D_CELL_CLEARED)
				codes[i] = SPLC780D_NEED_CODE;
			unsettled = true;
		}
	}

	return unsettled;
}

/* Choose the glyphs, and with them the codes that the survey left open. */
static void splc780d_slots_choose(struct splc780d_slots *slots, struct splc780d_use *use,
				  enum splc780d_charset rom, const u32 *cells, s16 *codes,
				  unsigned int count)
{
	unsigned int i;

	mutex_lock(&splc780d_needs_lock);

	if (splc780d_needs_rom != rom)
		splc780d_needs_end = splc780d_needs;
	splc780d_needs_rom = rom;

	for (i = 0; i < count; i++)
		if (codes[i] == SPLC780D_NEED_CODE)
			codes[i] += splc780d_needs_count(cells[i], i) - splc780d_needs;

	splc780d_slots_fill(slots, use);

	for (i = 0; i < count; i++)
		if (codes[i] >= SPLC780D_NEED_CODE)
			codes[i] = splc780d_needs[codes[i] - SPLC780D_NEED_CODE].code;

	splc780d_needs_prune();
	mutex_unlock(&splc780d_needs_lock);
}

static void splc780d_slots_settle(const struct splc780d_slots *slots, struct splc780d_use *use,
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

/* A lent slot that is no longer shown goes back to the user's glyph. */
static void splc780d_slots_draw(struct splc780d_slots *slots, const struct splc780d_use *use,
				const struct splc780d_user_glyphs *glyphs, s16 *cgram)
{
	unsigned int slot, row;

	for (slot = 0; slot < SPLC780D_SLOTS; slot++) {
		bool wanted = (use->shown | use->users | use->defined) & BIT(slot);
		bool lent = use->shown & BIT(slot) && slots->held[round_down(slot, slots->span)];

		if (wanted && !lent)
			slots->held[slot] = 0;

		/* The second slot of a 5x10 glyph holds nothing, so its foot is blank. */
		for (row = 0; row < SPLC780D_GLYPH_ROWS; row++)
			*cgram++ = !wanted ? SPLC780D_ANY :
				   lent ? splc780d_glyph_row(slots->held[slot], row) :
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

	if (splc780d_slots_survey(slots, &use, input->cells, codes, input->count)) {
		splc780d_slots_choose(slots, &use, input->rom, input->cells, codes, input->count);
		splc780d_slots_settle(slots, &use, input->cells, codes, input->count);
	}

	splc780d_slots_draw(slots, &use, input->glyphs, cgram);
}
