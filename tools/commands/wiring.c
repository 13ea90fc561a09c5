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
#include "wiring/tester.h"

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
	"  lcdctl wiring splc501c-spi,gfxhat\n"
	"  lcdctl wiring --config\n"
	"  lcdctl wiring --check splc780d pin_rs=25 pin_en=24\n"
	"  lcdctl wiring --drive en\n";

struct wiring_options {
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

static void parse(struct cli *cli, struct wiring_options *options)
{
	static const struct option long_options[] = {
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

	while ((letter = cli_next(cli, long_options)) != -1) {
		switch (letter) {
		case 'f':
			options->config = true;
			break;
		case 'c':
			options->check = true;
			break;
		case 'p':
			options->drive = optarg;
			break;
		case 'l':
			options->low = true;
			break;
		case 's':
			options->seconds = cli_number("--seconds", optarg, 1, 3600);
			break;
		case 'y':
			options->confirmed = true;
			break;
		case 'g':
			options->chip = optarg;
			break;
		}
	}
	if (cli->display)
		misuse("wiring takes an overlay's name, not -d");
	if (options->check && options->drive)
		misuse("--check and --drive exclude each other");
	if (!options->drive && (options->low || options->seconds))
		misuse("--low and --seconds need --drive");
	if (options->config && cli->count > 1)
		misuse("--config takes the parameters from config.txt; give only an overlay");
}

static int choose_pins(struct cli *cli, struct wiring_options *options, struct pinout *pinout)
{
	if (!options->config)
		pinout_from_words(pinout, cli->operands, cli->count);
	else if (pinout_from_config(pinout, cli->count ? cli->operands[0] : NULL))
		return -1;

	if (pinout->on_backpack && (options->check || options->drive))
		misuse("a backpack uses no GPIO pins; find it with 'i2cdetect -y 1'");
	options->chosen = pins_named(pinout, options->drive ?: "all");
	return 0;
}

/* The firmware takes such a number, but only a Compute Module has that GPIO on a pin. */
static void warn_of_header_pins(const struct pinout *pinout)
{
	for (const struct pin *pin = pinout->pins; pin < pinout->pins + pinout->count; pin++) {
		char there[32] = "is ground";

		if (!is_header_pin_only(pin->gpio))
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

static int confirm(const struct tester *tester, const struct wiring_options *options)
{
	const struct pinout *pinout = &tester->pinout;
	int read = read_pin(pinout);

	printf("About to drive, on %s: ", gpio_label(tester->chip));
	print_pins(pinout, options->chosen | (read < 0 ? 0 : 1 << read));
	puts(".\nThe listed pins are inputs with a weak pull while not driven, and afterwards.");
	if (fflush(stdout))
		return -1;
	if (options->confirmed || !isatty(STDIN_FILENO))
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
 * The Pi's pull resistors are too weak for this test, as the display's own
 * pull-ups override them. So the pin is driven, and any other that follows it
 * both ways is shorted to it. Returns the set of faulty pins, or -1.
 */
static int check_pin(struct tester *tester, size_t index)
{
	int high = tester_drive(tester, index, true);
	int low = high < 0 ? -1 : tester_drive(tester, index, false);
	int self = 1 << index;

	if (low < 0 || tester_idle(tester, index))
		return -1;

	if (!(high & low & self)) {
		print_fault(&tester->pinout, self, high & self ? "stuck high" : "stuck low");
		return self;
	}
	if ((high & low) == self)
		return 0;

	print_fault(&tester->pinout, high & low, "shorted together");
	return high & low;
}

static int check(struct tester *tester)
{
	const struct pinout *pinout = &tester->pinout;
	int read = read_pin(pinout);
	int faulty = read < 0 ? 0 : check_pin(tester, read);

	/* The read pin is an output while the others are driven, so a short would do harm. */
	if (faulty > 0)
		return fail("fix %s first; the other pins were not checked",
			    pinout->pins[read].name);

	for (size_t i = 0; faulty >= 0 && i < pinout->count; i++)
		if ((int)i != read && !(faulty & 1 << i))
			faulty |= check_pin(tester, i);

	if (faulty)
		return faulty < 0 ? -1 : fail("the wiring has faults");
	puts("No pin is stuck or shorted. To find a loose or swapped wire, use --drive all.");
	return 0;
}

static int hold_pins(struct tester *tester, const struct wiring_options *options)
{
	const struct pinout *pinout = &tester->pinout;

	for (size_t i = 0; i < pinout->count; i++) {
		const struct pin *pin = &pinout->pins[i];
		int same;

		if (!(options->chosen & 1 << i))
			continue;

		same = tester_drive(tester, i, !options->low);
		if (same < 0)
			return -1;
		if (!(same & 1 << i))
			return fail("%s (GPIO %d) is stuck %s, and was let go", pin->name,
				    pin->gpio, options->low ? "high" : "low");

		printf("%s (GPIO %d) is %s at the display.%s\n", pin->name, pin->gpio,
		       options->low ? "low: expect 0 V" : "high: expect 3.3 V",
		       options->seconds ? "" : " Press Enter when done.");
		if (!(options->seconds ? pause_ms(options->seconds * 1000) : pause_for_enter()))
			break;
		if (tester_idle(tester, i))
			return -1;
	}
	return 0;
}

static int run(struct cli *cli)
{
	struct wiring_options options = { };
	struct tester tester = { };
	int ret;

	parse(cli, &options);
	if (choose_pins(cli, &options, &tester.pinout))
		return -1;
	if (tester.pinout.on_backpack)
		print_ports(&tester.pinout);
	else
		print_table(&tester.pinout, !options.chip);
	if (!options.chip && !tester.pinout.on_backpack)
		warn_of_header_pins(&tester.pinout);
	if (!options.chip && options.config)
		warn_of_conflicts(cli->count ? cli->operands[0] : NULL);
	if (!options.check && !options.drive)
		return 0;

	pause_init();
	ret = tester_open(&tester, options.chip) ?: confirm(&tester, &options) ?:
	      tester_claim(&tester);
	if (!ret)
		ret = options.check ? check(&tester) : hold_pins(&tester, &options);
	tester_close(&tester);
	return ret;
}

const struct command command_wiring = { "wiring", "try the pins without a driver", help, run };
