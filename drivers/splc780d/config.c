// SPDX-License-Identifier: GPL-2.0
/*
 * The properties that describe the module: its size, timing and greeting.
 */

#include "common/settings.h"
#include "splc780d.h"

/* The slowest that the datasheets allow, from -20 to 75 degrees Celsius */
#define SPLC780D_EXEC_DEFAULT_US	100
#define SPLC780D_CLEAR_DEFAULT_US	4100

#define SPLC780D_EXEC_MIN_US		10
#define SPLC780D_EXEC_MAX_US		10000
#define SPLC780D_CLEAR_MIN_US		500
#define SPLC780D_CLEAR_MAX_US		100000

/* A 16x1 module is usually wired as the chip's two lines of 8 cells, side by side. */
#define SPLC780D_SPLIT_WIDTH		16

static int splc780d_config_size(struct device *dev, struct splc780d_layout *layout)
{
	static const u32 heights[] = { 1, 2, 4 };
	u32 widest;
	int ret;

	ret = splc_property_choice(dev, "display-height-chars", heights,
				   ARRAY_SIZE(heights), &layout->height);
	if (ret)
		return ret;
	if (!layout->height)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars is required: 1, 2 or 4\n");

	if (layout->banked && layout->height != 4)
		return dev_err_probe(dev, -EINVAL,
				     "two lines in enable-gpios need display-height-chars = 4\n");

	widest = (layout->height == 4 ? SPLC780D_CELLS : SPLC780D_BANK_CELLS) / layout->height;
	ret = splc_property_range(dev, "display-width-chars", 1, widest, &layout->width);
	if (ret)
		return ret;
	if (!layout->width)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars is required: 1 to %u\n", widest);

	if (!layout->banked && layout->width * layout->height > SPLC780D_BANK_CELLS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must list 2 lines for %ux%u\n",
				     layout->width, layout->height);

	return 0;
}

static int splc780d_config_layout(struct device *dev, struct splc780d_layout *layout)
{
	bool single_line = device_property_read_bool(dev, "sunplus,single-line");
	u32 longest = SPLC780D_LINE_CELLS;
	int ret;

	layout->banked = gpiod_count(dev, "enable") > 1;
	ret = splc780d_config_size(dev, layout);
	if (ret)
		return ret;

	if (layout->height == 1) {
		layout->split = layout->width == SPLC780D_SPLIT_WIDTH && !single_line;
		layout->pitch = max(layout->width, longest);
		return 0;
	}

	if (single_line)
		return dev_err_probe(dev, -EINVAL,
				     "sunplus,single-line needs display-height-chars = 1\n");

	/* With four rows on one chip, each of the chip's two lines holds two rows. */
	layout->pitch = longest;
	if (layout->height == 4 && !layout->banked) {
		layout->pitch = layout->width;
		longest -= layout->width;
	}

	return splc_property_range(dev, "internal-buffer-width", layout->width,
				   longest, &layout->pitch);
}

static int splc780d_config_timing(struct device *dev, struct splc780d_timing *timing)
{
	int ret;

	timing->use_busy_flag = device_property_read_bool(dev, "sunplus,busy-flag");
	if (timing->use_busy_flag && gpiod_count(dev, "rw") <= 0)
		return dev_err_probe(dev, -EINVAL, "sunplus,busy-flag needs rw-gpios\n");

	timing->exec_us = SPLC780D_EXEC_DEFAULT_US;
	ret = splc_property_range(dev, "sunplus,exec-time-us", SPLC780D_EXEC_MIN_US,
				  SPLC780D_EXEC_MAX_US, &timing->exec_us);
	if (ret)
		return ret;

	timing->clear_us = SPLC780D_CLEAR_DEFAULT_US;
	return splc_property_range(dev, "sunplus,clear-time-us", SPLC780D_CLEAR_MIN_US,
				   SPLC780D_CLEAR_MAX_US, &timing->clear_us);
}

/* config.txt has no way to give a newline, so a backslash and an n stand for one. */
static int splc780d_config_greeting(struct splc780d *display)
{
	struct device *dev = display->dev;
	const char *from;
	char *to;

	if (!device_property_present(dev, "sunplus,greeting"))
		return 0;

	if (device_property_read_string(dev, "sunplus,greeting", &from) ||
	    strlen(from) > SPLC780D_TEXT_MAX)
		return dev_err_probe(dev, -EINVAL,
				     "sunplus,greeting must be a string of at most %u bytes\n",
				     SPLC780D_TEXT_MAX);

	to = devm_kzalloc(dev, strlen(from) + 1, GFP_KERNEL);
	if (!to)
		return -ENOMEM;

	display->greeting = to;
	while (*from) {
		size_t escape = str_has_prefix(from, "\\n");

		*to++ = escape ? '\n' : *from;
		from += escape ?: 1;
	}

	return 0;
}

int splc780d_config_read(struct splc780d *display)
{
	struct splc780d_layout layout = { };
	struct device *dev = display->dev;
	int ret;

	ret = splc780d_config_layout(dev, &layout);
	if (ret)
		return ret;

	ret = splc780d_config_timing(dev, &display->controller.timing);
	if (ret)
		return ret;

	if (device_property_present(dev, "backlight") && gpiod_count(dev, "backlight") > 0)
		return dev_err_probe(dev, -EINVAL,
				     "backlight and backlight-gpios exclude each other\n");

	splc780d_screen_init(&display->screen, &layout);
	return splc780d_config_greeting(display);
}
