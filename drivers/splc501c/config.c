// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the device properties that describe the panel. The buses read their own.
 */

#include "common/settings.h"
#include "splc501c.h"

/* These give an LCD voltage of 8.2 V, which is typical of panels' start-up code. */
#define SPLC501C_DEFAULT_BIAS		9
#define SPLC501C_DEFAULT_RATIO		4
#define SPLC501C_DEFAULT_CONTRAST	28
/* Booster, regulator and follower all on */
#define SPLC501C_ALL_SUPPLIES		7

/* The start line and mirror-y act on 64 lines; the 65th stays where it is. */
#define SPLC501C_SCAN_LINES		64

/*
 * Read which SEG and COM outputs the panel is connected to. Mirroring reverses
 * all of the chip's outputs, so for a smaller panel it also moves the origin.
 */
static int splc501c_config_outputs(struct device *dev, struct splc501c_geometry *geometry,
				   struct splc501c_setup *setup, u32 columns)
{
	u32 spare = columns - geometry->width;
	u32 offset = 0;
	int ret;

	ret = splc_property_range(dev, "sunplus,column-offset", 0, spare, &offset);
	if (ret)
		return ret;

	ret = splc_property_range(dev, "sunplus,start-line", 0, SPLC501C_SCAN_LINES - 1,
				  &setup->start_line);
	if (ret)
		return ret;

	setup->mirror_x = device_property_read_bool(dev, "sunplus,mirror-x");
	setup->mirror_y = device_property_read_bool(dev, "sunplus,mirror-y");

	geometry->first_column = setup->mirror_x ? spare - offset : offset;
	if (setup->mirror_y && geometry->height < SPLC501C_SCAN_LINES)
		setup->start_line = (setup->start_line + geometry->height) % SPLC501C_SCAN_LINES;

	return 0;
}

/* Refuse what describes a feature that this chip lacks. */
static int splc501c_config_features(struct device *dev,
				    const struct splc501c_controller *controller)
{
	static const struct {
		const char *property;
		unsigned int feature;
	} needs[] = {
		{ "sunplus,blink-pages", SPLC501C_HAS_BLINK },
		{ "sunplus,driving-mode", SPLC501C_HAS_DRIVING_MODE },
		{ "sunplus,indicator", SPLC501C_HAS_INDICATOR },
	};
	const struct splc501c_variant *variant = controller->variant;
	const char *refused = NULL;
	int i;

	for (i = 0; i < ARRAY_SIZE(needs); i++)
		if (device_property_present(dev, needs[i].property) &&
		    !(variant->features & needs[i].feature))
			refused = needs[i].property;

	if (controller->bus.chips[SPLC501C_SLAVE] && !(variant->features & SPLC501C_HAS_SLAVE))
		refused = controller->bus.slave_property;

	if (refused)
		return dev_err_probe(dev, -EINVAL, "%s is not supported by the %s\n",
				     refused, variant->name);

	return 0;
}

static int splc501c_config_geometry(struct device *dev,
				    const struct splc501c_controller *controller,
				    struct splc501c_geometry *geometry)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	const struct splc501c_bus *bus = &controller->bus;
	u32 columns = splc501c_bus_columns(bus);
	int ret;

	geometry->width = columns;
	if (controller->variant->features & SPLC501C_HAS_SLAVE &&
	    !device_property_read_u32(dev, "sunplus,width", &geometry->width) &&
	    geometry->width > columns && geometry->width <= SPLC501C_MAX_COLUMNS)
		return dev_err_probe(dev, -EINVAL,
				     "sunplus,width must be 1 to %u, or up to %u with %s\n",
				     columns, SPLC501C_MAX_COLUMNS, bus->slave_property);

	ret = splc_property_range(dev, "sunplus,width", 1, columns, &geometry->width);
	if (ret)
		return ret;

	geometry->height = SPLC501C_LINES;
	ret = splc_property_range(dev, "sunplus,height", 1, SPLC501C_LINES, &geometry->height);
	if (ret)
		return ret;

	return splc_property_choice(dev, "rotation", rotations, ARRAY_SIZE(rotations),
				    &geometry->rotation);
}

static int splc501c_config_voltages(struct device *dev, struct splc501c_setup *setup)
{
	static const u32 driving_modes[] = { 0x00, 0x40, 0x80, 0xc0 };
	static const u32 power_controls[] = { 0, 1, 3, 7 };
	static const u32 biases[] = { 7, 9 };
	int ret;

	setup->bias = SPLC501C_DEFAULT_BIAS;
	ret = splc_property_choice(dev, "sunplus,bias", biases, ARRAY_SIZE(biases),
				   &setup->bias);
	if (ret)
		return ret;

	setup->ratio = SPLC501C_DEFAULT_RATIO;
	ret = splc_property_range(dev, "sunplus,resistor-ratio", 0, SPLC501C_RATIO_MAX,
				  &setup->ratio);
	if (ret)
		return ret;

	setup->power_control = SPLC501C_ALL_SUPPLIES;
	ret = splc_property_choice(dev, "sunplus,power-control", power_controls,
				   ARRAY_SIZE(power_controls), &setup->power_control);
	if (ret)
		return ret;

	setup->has_driving_mode = device_property_present(dev, "sunplus,driving-mode");
	return splc_property_choice(dev, "sunplus,driving-mode", driving_modes,
				    ARRAY_SIZE(driving_modes), &setup->driving_mode);
}

static int splc501c_config_contrast(struct splc501c *display)
{
	const struct splc501c_variant *variant = display->controller.variant;
	u32 ratio = display->controller.setup.ratio;
	u32 contrast = SPLC501C_DEFAULT_CONTRAST;
	int ret;

	ret = splc_property_range(display->dev, "sunplus,contrast", 0,
				  SPLC501C_CONTRAST_MAX, &contrast);
	if (ret)
		return ret;

	display->max_contrast = splc501c_max_contrast(variant, ratio);
	if (contrast > display->max_contrast)
		return dev_err_probe(display->dev, -EINVAL,
				     "sunplus,contrast must be 0 to %u with sunplus,resistor-ratio %u, to stay within %s\n",
				     display->max_contrast, ratio, variant->vlcd_max);

	display->modes.contrast = contrast;
	return 0;
}

int splc501c_config_read(struct splc501c *display)
{
	static const u32 depths[] = { 1, 8, 16, 32 };
	struct splc501c_setup *setup = &display->controller.setup;
	struct device *dev = display->dev;
	int ret;

	ret = splc501c_config_features(dev, &display->controller);
	if (ret)
		return ret;

	ret = splc501c_config_geometry(dev, &display->controller, &display->geometry);
	if (ret)
		return ret;

	ret = splc501c_config_outputs(dev, &display->geometry, setup, display->frame.columns);
	if (ret)
		return ret;

	ret = splc501c_config_voltages(dev, setup);
	if (ret)
		return ret;

	ret = splc501c_config_contrast(display);
	if (ret)
		return ret;

	display->initial_depth = 1;
	return splc_property_choice(dev, "sunplus,bits-per-pixel", depths,
				    ARRAY_SIZE(depths), &display->initial_depth);
}
