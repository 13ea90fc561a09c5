// SPDX-License-Identifier: GPL-2.0
/* lcdctl wiring */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/names.h"
#include "base/pause.h"
#include "commands/commands.h"
#include "doctor/conflicts-only.h"
#include "wiring/arguments.h"
#include "wiring/drive.h"

static const char help[] =
	"Usage: lcdctl wiring [OPTION...] [OVERLAY] [pin_NAME=GPIO...]\n"
	"Print a display's pins and, with no driver loaded, try them. OVERLAY is\n"
	"splc780d (the default), splc780d-8bit, splc501c-spi, splc501c-8080 or\n"
	"splc501c-6800. A whole line from config.txt works too. For splc780d-i2c,\n"
	"splc780d-mcp23008 and splc780d-mcp23017 it prints the backpack's ports.\n"
	"\n"
	"  -f, --config      take the display that config.txt asks for; of several,\n"
	"                    the one of OVERLAY. Name other users of its pins\n"
	"  -c, --check       find pins that are stuck or shorted together\n"
	"  -p, --drive PIN   hold one pin high for a meter, until Enter; 'all' takes\n"
	"                    each in turn\n"
	"  -l, --low         hold it low instead\n"
	"  -s, --seconds N   hold it for so long instead\n"
	"  -y, --yes         on a terminal, do not wait for Enter before starting\n"
	"  -g, --chip LABEL  another GPIO chip than the Raspberry Pi's\n"
	"\n"
	"Examples:\n"
	"  lcdctl wiring splc501c-8080\n"
	"  lcdctl wiring --config\n"
	"  lcdctl wiring --check splc780d pin_rs=25 pin_en=24\n"
	"  lcdctl wiring --drive en\n";

struct request {
	const char *chip, *drive;
	unsigned int seconds;
	bool config, check, low, confirmed;
	int chosen;		/* the set of pins to drive */
};

static int pins_named(const struct pinout *pinout, const char *word)
{
	const char *names[MAX_PINS + 2] = { };
	size_t index;

	for (size_t i = 0; i < pinout->count; i++)
		names[i] = pinout->pins[i].name;
	names[pinout->count] = "all";

	if (starts_with(word, PIN_PREFIX))
		word += strlen(PIN_PREFIX);
	index = cli_choice("--drive", word, names);
	return index < pinout->count ? 1 << index : (1 << pinout->count) - 1;
}

static void parse(struct cli *cli, struct request *request)
{
	static const struct option options[] = {
		{ "config", no_argument, NULL, 'f' },
		{ "check", no_argument, NULL, 'c' },
		{ "drive", required_argument, NULL, 'p' },
		{ "low", no_argument, NULL, 'l' },
		{ "seconds", required_argument, NULL, 's' },
		{ "yes", no_argument, NULL, 'y' },
		{ "chip", required_argument, NULL, 'g' },
		{ }
	};
	int letter;

	while ((letter = cli_next(cli, options)) != -1) {
		switch (letter) {
		case 'f':
			request->config = true;
			break;
		case 'c':
			request->check = true;
			break;
		case 'p':
			request->drive = optarg;
			break;
		case 'l':
			request->low = true;
			break;
		case 's':
			request->seconds = cli_number("--seconds", optarg, 1, 3600);
			break;
		case 'y':
			request->confirmed = true;
			break;
		case 'g':
			request->chip = optarg;
			break;
		}
	}
	if (cli->display)
		misuse("wiring takes an overlay's name, not -d");
	if (request->check && request->drive)
		misuse("--check and --drive exclude each other");
	if (!request->drive && (request->low || request->seconds))
		misuse("--low and --seconds need --drive");
	if (request->config && cli->count > 1)
		misuse("--config takes the parameters from config.txt; give only an overlay");
}

static int choose_pins(struct cli *cli, struct request *request, struct pinout *pinout)
{
	if (!request->config)
		pinout_from_words(pinout, cli->operands, cli->count);
	else if (pinout_from_config(pinout, cli->count ? cli->operands[0] : NULL))
		return -1;

	if (pinout->on_backpack && (request->check || request->drive))
		misuse("a backpack uses no GPIO pins; find it with 'i2cdetect -y 1'");
	request->chosen = pins_named(pinout, request->drive ?: "all");
	return 0;
}

/* The firmware takes such a number, and only a Compute Module has that line on a pin. */
static void warn_of_places(const struct pinout *pinout)
{
	for (const struct pin *pin = pinout->pins; pin < pinout->pins + pinout->count; pin++) {
		char there[32] = "is ground";

		if (!header_is_meant(pin->gpio))
			continue;
		if (header_gpio(pin->gpio) >= 0)
			snprintf(there, sizeof(there), "is GPIO %d", header_gpio(pin->gpio));
		notice("pin_%s=%d means GPIO %d, which only a Compute Module has; header pin %d %s",
		       pin->name, pin->gpio, pin->gpio, pin->gpio, there);
	}
}

static void print_ports(const struct pinout *pinout)
{
	printf("pin    port of the backpack at 0x%02x\n", pinout->address);
	for (size_t i = 0; i < pinout->count; i++)
		printf("%-5s  %4d\n", pinout->pins[i].name, pinout->pins[i].gpio);
}

static void print_table(const struct pinout *pinout, bool on_header)
{
	puts(on_header ? "pin    GPIO  header" : "pin    GPIO");
	for (size_t i = 0; i < pinout->count; i++) {
		const struct pin *pin = &pinout->pins[i];

		printf("%-5s  %4d", pin->name, pin->gpio);
		if (on_header && header_pin(pin->gpio))
			printf("  %6u", header_pin(pin->gpio));
		putchar('\n');
	}
}

static void print_pins(const struct pinout *pinout, int set)
{
	for (size_t i = 0; i < pinout->count; i++) {
		if (set & 1 << i)
			printf("%s (GPIO %d)%s", pinout->pins[i].name, pinout->pins[i].gpio,
			       set >> (i + 1) ? ", " : "");
	}
}

static int read_pin(const struct pinout *pinout)
{
	for (size_t i = 0; i < pinout->count; i++)
		if (pinout->pins[i].role == PIN_READ)
			return i;
	return -1;
}

static int announce(const struct harness *harness, const struct request *request)
{
	const struct pinout *pinout = &harness->pinout;
	int read = read_pin(pinout);

	printf("About to drive, on %s: ", gpio_label(harness->chip));
	print_pins(pinout, request->chosen | (read < 0 ? 0 : 1 << read));
	puts(".\nThe listed pins are inputs with a weak pull while not driven, and afterwards.");
	if (fflush(stdout))
		return -1;
	if (request->confirmed || !isatty(STDIN_FILENO))
		return 0;

	puts("Nothing but the display may be on them. Press Enter to go on, or Ctrl-C.");
	return pause_for_enter() ? 0 : fail("no pin was driven");
}

static void print_fault(const struct pinout *pinout, int set, const char *fault)
{
	print_pins(pinout, set);
	printf(": %s\n", fault);
}

/*
 * Pulls alone cannot tell: the display's own pull-ups beat them. So the pin is
 * driven, and one that follows it both ways is joined to it. Returns the set
 * of pins at fault, or -1.
 */
static int check_pin(struct harness *harness, size_t index)
{
	int high = harness_drive(harness, index, true);
	int low = high < 0 ? -1 : harness_drive(harness, index, false);
	int self = 1 << index;

	if (low < 0 || harness_rest(harness, index))
		return -1;

	if (!(high & low & self)) {
		print_fault(&harness->pinout, self, high & self ? "stuck high" : "stuck low");
		return self;
	}
	if ((high & low) == self)
		return 0;

	print_fault(&harness->pinout, high & low, "shorted together");
	return high & low;
}

static int check(struct harness *harness)
{
	const struct pinout *pinout = &harness->pinout;
	int read = read_pin(pinout);
	int faulty = read < 0 ? 0 : check_pin(harness, read);

	/* It is held while the others are driven, and would fight them. */
	if (faulty > 0)
		return fail("mend %s first; the other pins were not checked",
			    pinout->pins[read].name);

	for (size_t i = 0; faulty >= 0 && i < pinout->count; i++)
		if ((int)i != read && !(faulty & 1 << i))
			faulty |= check_pin(harness, i);

	if (faulty)
		return faulty < 0 ? -1 : fail("the wiring has faults");
	puts("No pin is stuck or shorted. To find a loose or swapped wire, use --drive all.");
	return 0;
}

static int hold(struct harness *harness, const struct request *request)
{
	const struct pinout *pinout = &harness->pinout;

	for (size_t i = 0; i < pinout->count; i++) {
		const struct pin *pin = &pinout->pins[i];
		int same;

		if (!(request->chosen & 1 << i))
			continue;

		same = harness_drive(harness, i, !request->low);
		if (same < 0)
			return -1;
		if (!(same & 1 << i))
			return fail("%s (GPIO %d) is stuck %s, and was let go", pin->name,
				    pin->gpio, request->low ? "high" : "low");

		printf("%s (GPIO %d) is %s at the display.%s\n", pin->name, pin->gpio,
		       request->low ? "low: expect 0 V" : "high: expect 3.3 V",
		       request->seconds ? "" : " Press Enter when done.");
		if (!(request->seconds ? pause_ms(request->seconds * 1000) : pause_for_enter()))
			break;
		if (harness_rest(harness, i))
			return -1;
	}
	return 0;
}

static int run(struct cli *cli)
{
	struct request request = { };
	struct harness harness = { };
	int ret;

	parse(cli, &request);
	if (choose_pins(cli, &request, &harness.pinout))
		return -1;
	if (harness.pinout.on_backpack)
		print_ports(&harness.pinout);
	else
		print_table(&harness.pinout, !request.chip);
	if (!request.chip && !harness.pinout.on_backpack)
		warn_of_places(&harness.pinout);
	if (!request.chip && request.config)
		warn_of_conflicts(cli->count ? cli->operands[0] : NULL);
	if (!request.check && !request.drive)
		return 0;

	pause_init();
	ret = harness_open(&harness, request.chip) ?: announce(&harness, &request) ?:
	      harness_claim(&harness);
	if (!ret)
		ret = request.check ? check(&harness) : hold(&harness, &request);
	harness_close(&harness);
	return ret;
}

const struct command command_wiring = { "wiring", "try the pins without a driver", help, run };
