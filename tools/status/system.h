/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_STATUS_SYSTEM_H
#define LCDCTL_STATUS_SYSTEM_H

#include "status/source.h"

extern const struct reader host_reader, cpu_temperature_reader, load_reader, cpu_reader,
			   memory_reader, root_disk_reader, uptime_reader;
/* These take a format of strftime(), or NULL. */
extern const struct reader time_reader, date_reader;

#endif
