/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_NETWORK_H
#define LCDCTL_NETWORK_H

#include <net/if.h>
#include <netinet/in.h>
#include <stdbool.h>

struct network {
	char interface[IF_NAMESIZE];
	char address[INET6_ADDRSTRLEN];
};

bool network_find(struct network *network);

#endif
