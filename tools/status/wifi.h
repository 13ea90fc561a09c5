/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WIFI_H
#define LCDCTL_WIFI_H

#include "status/source.h"

/* These take an interface's name, or NULL for the first that is on a Wi-Fi network. */
extern const struct reader ssid_reader, signal_percent_reader, signal_dbm_reader;

#endif
