// SPDX-License-Identifier: GPL-2.0
/* Is what config.txt asks for what runs? */

#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-result.h"
#include "doctor/difference.h"
#include "doctor/loaded.h"
#include "wiring/pinout.h"

static const char reboot[] =
	"Reboot. If that does not help, 'sudo vclog -m' has the firmware's reason.";

/* Somebody's own overlay may have no display, and then no name. */
static const char *name_of(const struct request *request)
{
	return fdt_get_name(request->overlay.tree, overlay_display(&request->overlay), NULL) ?: "";
}

static bool is_one_node(const struct request *a, const struct request *b)
{
	bool is_label;
	const char *bus_a = overlay_bus(&a->overlay, &is_label);
	const char *bus_b = overlay_bus(&b->overlay, &is_label);

	/* Only on SPI is the display itself below its bus. */
	return *name_of(a) && !strcmp(name_of(a), name_of(b)) &&
	       (!strchr(name_of(a), '@') || !strcmp(bus_a ?: "", bus_b ?: ""));
}

/* Displays may share all their lines but the one that selects them. */
static bool is_one_glass(const struct request *a, const struct request *b)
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

static bool is_repeated(const struct request *a, const struct request *b)
{
	return !strcmp(a->line->text, b->line->text) && a->last == a->line && b->last == b->line;
}

static void report_twins(struct boot *boot, struct request *earlier, struct request *later)
{
	struct doctor *doctor = boot->doctor;
	bool is_harmless = is_repeated(earlier, later);
	char *line;

	say_of_line(doctor, is_harmless ? NOTE : PROBLEM, later->line,
		    "describes the same device as line %u, %s%s", earlier->line->number,
		    name_of(later), is_harmless ? "" : ", and the two are merged");
	earlier->is_settled = true;
	later->is_settled |= !is_harmless;

	if (is_one_glass(earlier, later)) {
		for (const struct config_line *own = earlier->line; own;
		     own = next_own_line(&boot->config, earlier->line, own, &earlier->overlay))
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

/* Under filters that cannot be judged, two lines may exclude each other. */
static void check_twins(struct boot *boot)
{
	struct request *end = boot->requests + boot->count;

	for (struct request *later = boot->requests; later < end; later++) {
		for (struct request *earlier = later; earlier-- > boot->requests;) {
			if (earlier->doubt || later->doubt || !is_one_node(earlier, later))
				continue;
			report_twins(boot, earlier, later);
			break;
		}
	}
}

static void check_clash(struct doctor *doctor, const struct request *request)
{
	struct pinout pinout;
	char *clash;

	pinout_of(&pinout, &request->overlay);
	clash = pinout_clash(&pinout);
	if (!clash)
		return;

	say_of_line(doctor, request->doubt ? NOTE : PROBLEM, request->line, ": %s", clash);
	say(doctor, ADVICE, "A pin that is not given keeps its default; 'lcdctl wiring %s'",
	    request->overlay.name);
	say(doctor, ADVICE, "lists those. Give every pin that is wired otherwise.");
	free(clash);
}

static bool has_driver(const struct request *request, const char *node)
{
	const struct overlay *overlay = &request->overlay;
	const char *compatible = fdt_stringlist_get(overlay->tree, overlay_display(overlay),
						    "compatible", 0, NULL);

	return compatible && node_is_compatible(node, compatible);
}

bool is_asked_for(const struct boot *boot, const char *node)
{
	for (size_t i = 0; i < boot->count; i++)
		if (boot->requests[i].node == node)
			return true;
	return false;
}

/* Two SPI buses can each have a display of one name. */
static const char *node_by_name(const struct doctor *doctor, const struct request *request)
{
	for (size_t i = 0; i < doctor->node_count; i++) {
		const char *node = doctor->nodes[i];
		char *bus;
		bool is_elsewhere;

		if (strcmp(last_component(node), name_of(request)) || !has_driver(request, node))
			continue;
		bus = other_bus(&request->overlay, &doctor->tree, node);
		is_elsewhere = bus && overlay_backpack(&request->overlay) < 0;
		free(bus);
		if (!is_elsewhere)
			return node;
	}
	return NULL;
}

static void advise_reboot(struct doctor *doctor, const struct request *request)
{
	if (request->doubt)
		say(doctor, ADVICE, "That is under [%s], and only the firmware knew if it matched.",
		    request->doubt);
	say(doctor, ADVICE, "%s", reboot);
}

static void report_missing(struct boot *boot, struct request *request)
{
	struct doctor *doctor = boot->doctor;

	/* A tree without any display has been reported as a problem. */
	say_of_line(doctor, request->doubt || !doctor->node_count ? NOTE : PROBLEM, request->line,
		    "asks for %s, which is not loaded", request->overlay.name);

	for (size_t i = 0; i < doctor->node_count && !request->node; i++) {
		if (is_asked_for(boot, doctor->nodes[i]) || !has_driver(request, doctor->nodes[i]))
			continue;
		request->node = doctor->nodes[i];
		say(doctor, ADVICE, "In place of %s, the device tree has %s.", name_of(request),
		    request->node + strlen(DEVICETREE));
	}
	advise_reboot(doctor, request);
}

static void compare(struct doctor *doctor, const struct request *request)
{
	char *bus = other_bus(&request->overlay, &doctor->tree, request->node);
	struct differences list;
	bool is_label;

	differences_find(&list, &request->overlay, &doctor->tree, request->node);
	if (!list.count && !bus) {
		say_of_line(doctor, FINE, request->line, "asks for %s, as it is loaded",
			    request->overlay.name);
		return;
	}

	say_of_line(doctor, request->doubt ? NOTE : PROBLEM, request->line,
		    "asks for %s with other settings than it is loaded with",
		    request->overlay.name);
	for (const struct difference *item = list.items; item < list.items + list.count; item++)
		say(doctor, ADVICE, "%s: %s is asked for, and %s is loaded", item->parameter,
		    item->asked ?: "none", item->running ?: "none");
	if (bus)
		say(doctor, ADVICE, "the bus: %s is asked for, and %s is loaded",
		    overlay_bus(&request->overlay, &is_label), bus + strlen(DEVICETREE));
	advise_reboot(doctor, request);
	differences_free(&list);
	free(bus);
}

void check_loaded(struct boot *boot)
{
	struct request *end = boot->requests + boot->count;
	struct doctor *doctor = boot->doctor;
	bool is_unclear = !boot->config.exists;

	for (struct request *request = boot->requests; request < end; request++) {
		overlay_finish(&request->overlay);
		request->node = node_by_name(doctor, request);
		request->is_settled |= !*name_of(request);
		if (!request->is_settled)
			check_clash(doctor, request);
	}
	check_twins(boot);

	for (struct request *request = boot->requests; request < end; request++) {
		if (request->is_settled)
			is_unclear |= !request->node;
		else if (request->node)
			compare(doctor, request);
		else
			report_missing(boot, request);
	}

	for (size_t i = 0; i < doctor->node_count && !is_unclear; i++)
		if (!is_asked_for(boot, doctor->nodes[i]))
			say(doctor, NOTE, "%s is loaded, but no line of %s asks for it",
			    last_component(doctor->nodes[i]), boot->config.path);
}
