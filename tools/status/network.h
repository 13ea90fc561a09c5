/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_NETWORK_H
#define LCDCTL_NETWORK_H

#include "status/source.h"

#define NO_NETWORK	"no network"

/* The interface by which this host is reached */
extern const struct reader interface_reader;
/* These take an interface's name, or NULL for that one. Traffic is in bytes a second. */
extern const struct reader address_reader, received_reader, sent_reader;

#endif
