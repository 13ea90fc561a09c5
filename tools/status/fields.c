// SPDX-License-Identifier: GPL-2.0
/* The fields that a template can name. None of them starts a program. */

#include <string.h>

#include "status/fields.h"
#include "status/files.h"
#include "status/network.h"
#include "status/system.h"
#include "status/wifi.h"

static const struct field fields[] = {
	{ "host", FIELD_TEXT, NULL, &host_reader, ARGUMENT_NONE, NULL },
	{ "uptime", FIELD_TEXT, NULL, &uptime_reader, ARGUMENT_NONE, NULL },
	{ "time", FIELD_TEXT, NULL, &time_reader, ARGUMENT_FORMAT, &time_reader },
	{ "date", FIELD_TEXT, NULL, &date_reader, ARGUMENT_FORMAT, &date_reader },

	{ "load", FIELD_NUMBER, NULL, &load_reader, ARGUMENT_NONE, NULL },
	{ "cpu", FIELD_PERCENTAGE, "%", &cpu_reader, ARGUMENT_NONE, NULL },
	{ "memory", FIELD_PERCENTAGE, "%", &memory_reader, ARGUMENT_NONE, NULL },
	{ "disk", FIELD_PERCENTAGE, "%", &root_disk_reader, ARGUMENT_PATH, &disk_reader },
	{ "temp", FIELD_CELSIUS, "°C", &cpu_temperature_reader, ARGUMENT_PATH, &sensor_reader },
	{ "temp_f", FIELD_FAHRENHEIT, "°F", &cpu_temperature_reader, ARGUMENT_PATH,
	  &sensor_reader },

	{ "interface", FIELD_TEXT, NULL, &interface_reader, ARGUMENT_NONE, NULL },
	{ "address", FIELD_TEXT, NULL, &address_reader, ARGUMENT_INTERFACE, &address_reader },
	{ "rx", FIELD_NUMBER, NULL, &received_reader, ARGUMENT_INTERFACE, &received_reader },
	{ "tx", FIELD_NUMBER, NULL, &sent_reader, ARGUMENT_INTERFACE, &sent_reader },
	{ "ssid", FIELD_TEXT, NULL, &ssid_reader, ARGUMENT_INTERFACE, &ssid_reader },
	{ "signal", FIELD_PERCENTAGE, "%", &signal_percent_reader, ARGUMENT_INTERFACE,
	  &signal_percent_reader },
	{ "signal_dbm", FIELD_NUMBER, "dBm", &signal_dbm_reader, ARGUMENT_INTERFACE,
	  &signal_dbm_reader },

	{ "file", FIELD_FILE, NULL, NULL, ARGUMENT_PATH, &first_line_reader },
	{ "image", FIELD_IMAGE, NULL, NULL, ARGUMENT_PATH, &image_reader },
};

/* Returns NULL for an unknown name. */
const struct field *field_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (!strcmp(name, fields[i].name))
			return &fields[i];
	return NULL;
}
