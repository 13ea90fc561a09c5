// SPDX-License-Identifier: GPL-2.0
/* Compares what config.txt asks for with the live tree. */

#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-result.h"
#include "doctor/difference.h"
#include "doctor/loaded.h"
#include "doctor/unsupported.h"
#include "wiring/pinout.h"

static const char reboot[] =
	"Reboot. If that does not help, 'sudo vclog -m' has the firmware's reason.";

/* Returns the name of the display's node, or "" for a custom overlay that has none. */
static const char *name_of(const struct display_request *request)
{
	return fdt_get_name(request->overlay.tree, overlay_display(&request->overlay), NULL) ?: "";
}

static bool is_same_node(const struct display_request *a, const struct display_request *b)
{
	bool is_label;
	const char *bus_a = overlay_bus(&a->overlay, &is_label);
	const char *bus_b = overlay_bus(&b->overlay, &is_label);

	/* Only an SPI display is a child of its bus; all others are children of the root. */
	return *name_of(a) && !strcmp(name_of(a), name_of(b)) &&
	       (!strchr(name_of(a), '@') || !strcmp(bus_a ?: "", bus_b ?: ""));
}

/* Two lines describe one display if they select it alike: by address, E or chip select. */
static bool is_same_display(const struct display_request *a, const struct display_request *b)
{
	struct pinout pins_a, pins_b;
	bool is_label;

	pinout_of(&pins_a, &a->overlay);
	pinout_of(&pins_b, &b->overlay);
	return pins_a.address == pins_b.address &&
	       pinout_gpio(&pins_a, "en") == pinout_gpio(&pins_b, "en") &&
	       pinout_gpio(&pins_a, "cs") == pinout_gpio(&pins_b, "cs") &&
	       !strcmp(overlay_bus(&a->overlay, &is_label) ?: "",
		       overlay_bus(&b->overlay, &is_label) ?: "");
}

static bool is_exact_repeat(const struct display_request *a, const struct display_request *b)
{
	return !strcmp(a->line->text, b->line->text) && a->last == a->line && b->last == b->line;
}

static void report_duplicate(struct boot_config *boot, struct display_request *earlier,
			     struct display_request *later)
{
	struct doctor *doctor = boot->doctor;
	bool is_harmless = is_exact_repeat(earlier, later);
	char *line;

	say_at_line(doctor, is_harmless ? NOTE : PROBLEM, later->line,
		    "describes the same device as line %u, %s%s", earlier->line->number,
		    name_of(later), is_harmless ? "" : ", and the two are merged");
	earlier->has_advice = true;
	later->has_advice |= !is_harmless;

	if (is_same_display(earlier, later)) {
		for (const struct config_line *own = earlier->line; own;
		     own = next_display_line(&boot->config, earlier->line, own, &earlier->overlay))
			advise_delete(doctor, own);
		if (!is_harmless)
			say(doctor, ADVICE, "For a second display, give it its own %s instead.",
			    strchr(name_of(later), '@') ? "cs and pins" : "node_name and pins");
		return;
	}

	line = format("dtparam=node_name=%s-%td", later->overlay.name, later - boot->requests + 1);
	advise_insert(doctor, later->last);
	advise_line(doctor, line);
	free(line);
}

/* Under filters that cannot be evaluated, two lines may exclude each other. */
static void check_duplicates(struct boot_config *boot)
{
	struct display_request *end = boot->requests + boot->count;

	for (struct display_request *later = boot->requests; later < end; later++) {
		for (struct display_request *earlier = later; earlier-- > boot->requests;) {
			if (earlier->undecided_filter || later->undecided_filter ||
			    !is_same_node(earlier, later))
				continue;
			report_duplicate(boot, earlier, later);
			break;
		}
	}
}

static void check_duplicate_pins(struct doctor *doctor, const struct display_request *request)
{
	struct pinout pinout;
	char *message;

	pinout_of(&pinout, &request->overlay);
	message = pinout_find_duplicate(&pinout);
	if (!message)
		return;

	say_at_line(doctor, request->undecided_filter ? NOTE : PROBLEM, request->line, ": %s",
		    message);
	say(doctor, ADVICE, "A pin that is not given keeps its default; 'lcdctl wiring %s'",
	    request->overlay.name);
	say(doctor, ADVICE, "lists those. Give every pin that is wired otherwise.");
	free(message);
}

static bool has_driver(const struct display_request *request, const char *node)
{
	const struct chip *chip = overlay_chip(&request->overlay);

	return chip && !strcmp(chip->driver, chip_of_node(node)->driver);
}

bool is_asked_for(const struct boot_config *boot, const char *node)
{
	for (size_t i = 0; i < boot->count; i++)
		if (boot->requests[i].node == node)
			return true;
	return false;
}

/* Two SPI buses can each have a display of one name. */
static const char *node_by_name(const struct doctor *doctor, const struct display_request *request)
{
	for (size_t i = 0; i < doctor->node_count; i++) {
		const char *node = doctor->nodes[i];

		if (strcmp(last_component(node), name_of(request)) || !has_driver(request, node))
			continue;
		if (overlay_backpack(&request->overlay) >= 0 ||
		    !other_bus(&request->overlay, &doctor->tree, node))
			return node;
	}
	return NULL;
}

static void advise_reboot(struct doctor *doctor, const struct display_request *request)
{
	if (request->undecided_filter)
		say(doctor, ADVICE, "That is under [%s], and only the firmware knew if it matched.",
		    request->undecided_filter);
	say(doctor, ADVICE, "%s", reboot);
}

static void report_missing(struct boot_config *boot, struct display_request *request)
{
	struct doctor *doctor = boot->doctor;

	/* A tree without any display has already been counted as a problem. */
	say_at_line(doctor, request->undecided_filter || !doctor->node_count ? NOTE : PROBLEM,
		    request->line, "asks for %s, which is not loaded", request->overlay.name);

	for (size_t i = 0; i < doctor->node_count && !request->node; i++) {
		if (is_asked_for(boot, doctor->nodes[i]) || !has_driver(request, doctor->nodes[i]))
			continue;
		request->node = doctor->nodes[i];
		say(doctor, ADVICE, "In place of %s, the device tree has %s.", name_of(request),
		    request->node + strlen(DEVICETREE));
	}
	advise_reboot(doctor, request);
}

static void compare(struct doctor *doctor, const struct display_request *request)
{
	const char *bus = other_bus(&request->overlay, &doctor->tree, request->node);
	const struct chip *asked = overlay_chip(&request->overlay);
	const struct chip *loaded = chip_of_node(request->node);
	struct differences list;
	bool is_label;

	differences_find(&list, &request->overlay, &doctor->tree, request->node);
	if (!list.count && !bus && asked == loaded) {
		say_at_line(doctor, OK, request->line, "asks for %s, as it is loaded",
			    request->overlay.name);
		return;
	}

	say_at_line(doctor, request->undecided_filter ? NOTE : PROBLEM, request->line,
		    "asks for %s with other settings than it is loaded with",
		    request->overlay.name);
	if (asked != loaded)
		say(doctor, ADVICE, "the chip: %s is asked for, and %s is loaded", asked->name,
		    loaded->name);
	for (const struct difference *item = list.items; item < list.items + list.count; item++)
		say(doctor, ADVICE, "%s: %s is asked for, and %s is loaded", item->parameter,
		    item->asked ?: "none", item->running ?: "none");
	if (bus)
		say(doctor, ADVICE, "the bus: %s is asked for, and %s is loaded",
		    overlay_bus(&request->overlay, &is_label), bus + strlen(DEVICETREE));
	advise_reboot(doctor, request);
	differences_free(&list);
}

void check_loaded(struct boot_config *boot)
{
	struct display_request *end = boot->requests + boot->count;
	struct doctor *doctor = boot->doctor;
	bool is_incomplete = !boot->config.exists;

	for (struct display_request *request = boot->requests; request < end; request++) {
		overlay_finish(&request->overlay);
		request->node = node_by_name(doctor, request);
		request->has_advice |= !*name_of(request);
		if (!request->has_advice)
			check_unsupported(boot, request);
		if (!request->has_advice)
			check_duplicate_pins(doctor, request);
	}
	check_duplicates(boot);

	for (struct display_request *request = boot->requests; request < end; request++) {
		if (request->has_advice)
			is_incomplete |= !request->node;
		else if (request->node)
			compare(doctor, request);
		else
			report_missing(boot, request);
	}

	for (size_t i = 0; i < doctor->node_count && !is_incomplete; i++)
		if (!is_asked_for(boot, doctor->nodes[i]))
			say(doctor, NOTE, "%s is loaded, but no line of %s asks for it",
			    last_component(doctor->nodes[i]), boot->config.path);
}
