/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FILES_H
#define LCDCTL_FILES_H

#include "status/source.h"

/* Each takes a path, or a pattern if nothing exists under that name. */
extern const struct reader first_line_reader, sensor_reader, disk_reader, image_reader;
/* The text changes whenever the file does. */
extern const struct reader change_stamp_reader;

bool read_file_start(const char *path, char *start, size_t room, struct reading *reading);
void read_temperature(const char *path, struct reading *reading);
void read_disk_use(const char *path, struct reading *reading);
void read_change_stamp(const char *path, struct reading *reading);

#endif
