/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_NETLINK_H
#define LCDCTL_NETLINK_H

#include <linux/netlink.h>
#include <stdbool.h>
#include <stddef.h>

/* A series of attributes, or the payload of one. data is NULL if there is none. */
struct attributes {
	const void *data;
	size_t size;
};

typedef void netlink_handler(void *context, const struct nlmsghdr *message);

void netlink_query(int fd, const struct nlmsghdr *request, netlink_handler *handle, void *context);
struct attributes netlink_attributes(const struct nlmsghdr *message, size_t header_size);
struct attributes netlink_find(struct attributes attributes, unsigned short type);
bool netlink_get(struct attributes attributes, unsigned short type, void *value, size_t size);

#endif
