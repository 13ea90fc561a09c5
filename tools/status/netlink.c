// SPDX-License-Identifier: GPL-2.0
/* Queries over netlink, and the attributes of their replies. */

#include <linux/rtnetlink.h>
#include <string.h>
#include <sys/socket.h>

#include "status/netlink.h"

/* The largest buffer that the kernel fills with one part of a dump */
#define DUMP_BYTES	32768

/* Calls the handler for each message of the reply; after an error, for none. */
void netlink_query(int fd, const struct nlmsghdr *request, netlink_handler *handle, void *context)
{
	struct nlmsghdr reply[DUMP_BYTES / sizeof(struct nlmsghdr)];
	ssize_t left;

	if (send(fd, request, request->nlmsg_len, 0) < 0)
		return;

	while ((left = recv(fd, reply, sizeof(reply), 0)) > 0) {
		for (struct nlmsghdr *message = reply; NLMSG_OK(message, (size_t)left);
		     message = NLMSG_NEXT(message, left)) {
			if (message->nlmsg_type < NLMSG_MIN_TYPE)
				return;
			handle(context, message);
			if (!(message->nlmsg_flags & NLM_F_MULTI))
				return;
		}
	}
}

/* The attributes follow a header that depends on the type of message. */
struct attributes netlink_attributes(const struct nlmsghdr *message, size_t header_size)
{
	return (struct attributes){ NLMSG_DATA(message) + NLMSG_ALIGN(header_size),
				    NLMSG_PAYLOAD(message, header_size) };
}

/* Every netlink family lays out its attributes as rtnetlink does. */
struct attributes netlink_find(struct attributes attributes, unsigned short type)
{
	const struct rtattr *attribute = attributes.data;
	int left = attributes.size;

	for (; RTA_OK(attribute, left); attribute = RTA_NEXT(attribute, left))
		if ((attribute->rta_type & NLA_TYPE_MASK) == type)
			return (struct attributes){ RTA_DATA(attribute), RTA_PAYLOAD(attribute) };
	return (struct attributes){ };
}

/* Copies an attribute's value, if it is there. */
bool netlink_get(struct attributes attributes, unsigned short type, void *value, size_t size)
{
	struct attributes found = netlink_find(attributes, type);

	if (!found.data || found.size < size)
		return false;
	memcpy(value, found.data, size);
	return true;
}
