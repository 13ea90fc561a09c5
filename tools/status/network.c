// SPDX-License-Identifier: GPL-2.0
/* The address by which this host is reached, from the kernel's tables. No packet is sent. */

#include <arpa/inet.h>
#include <linux/rtnetlink.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "status/network.h"

/* The largest buffer that the kernel fills with one part of a dump */
#define DUMP_BYTES	32768

/*
 * Kinds of route, from worst to best. A subnet route counts because a host on a
 * direct cable, or one that is an access point, is reachable without a router.
 */
enum rank {
	NO_ROUTE,
	SUBNET_V4,
	DEFAULT_V6,
	DEFAULT_V4,
};

struct search {
	enum rank rank;
	uint32_t metric;
	unsigned int interface;
	int family;
	struct in_addr source, gateway;		/* of an IPv4 route, or 0 */

	unsigned int score;	/* of the best address so far; 0 without one */
	struct in6_addr address;
};

/* Copies an attribute, if the message has it. Attributes follow a header of the given size. */
static bool get_attribute(const struct nlmsghdr *message, size_t header, unsigned short type,
			  void *value, size_t size)
{
	const struct rtattr *attribute = NLMSG_DATA(message) + NLMSG_ALIGN(header);
	int left = NLMSG_PAYLOAD(message, header);

	for (; RTA_OK(attribute, left); attribute = RTA_NEXT(attribute, left)) {
		if (attribute->rta_type == type && RTA_PAYLOAD(attribute) >= size) {
			memcpy(value, RTA_DATA(attribute), size);
			return true;
		}
	}
	return false;
}

static enum rank rank_of(const struct rtmsg *route)
{
	if (route->rtm_table != RT_TABLE_MAIN || route->rtm_type != RTN_UNICAST ||
	    route->rtm_flags & (RTNH_F_DEAD | RTNH_F_LINKDOWN))
		return NO_ROUTE;
	if (route->rtm_family == AF_INET)
		return route->rtm_dst_len ? SUBNET_V4 : DEFAULT_V4;
	return route->rtm_family == AF_INET6 && !route->rtm_dst_len ? DEFAULT_V6 : NO_ROUTE;
}

static void consider_route(struct search *search, const struct nlmsghdr *message)
{
	const struct rtmsg *route = NLMSG_DATA(message);
	struct search found = { .rank = rank_of(route), .family = route->rtm_family };
	size_t header = sizeof(*route);
	struct rtnexthop first;

	get_attribute(message, header, RTA_PRIORITY, &found.metric, sizeof(found.metric));
	if (!found.rank || found.rank < search->rank ||
	    (found.rank == search->rank && found.metric >= search->metric))
		return;

	if (get_attribute(message, header, RTA_MULTIPATH, &first, sizeof(first)))
		found.interface = first.rtnh_ifindex;
	get_attribute(message, header, RTA_OIF, &found.interface, sizeof(found.interface));
	if (found.family == AF_INET) {
		get_attribute(message, header, RTA_PREFSRC, &found.source, sizeof(found.source));
		get_attribute(message, header, RTA_GATEWAY, &found.gateway, sizeof(found.gateway));
	}
	*search = found;
}

/* The route's preferred source address scores highest, then one in the gateway's subnet. */
static unsigned int score_v4(const struct search *search, struct in_addr address,
			     unsigned int prefix)
{
	uint64_t difference = ntohl(address.s_addr ^ search->gateway.s_addr);

	if (address.s_addr == search->source.s_addr)
		return 3;
	return difference >> (32 - prefix) ? 1 : 2;
}

/* A permanent address scores higher than one that will soon expire. */
static unsigned int score_v6(const struct ifaddrmsg *entry)
{
	if (entry->ifa_scope != RT_SCOPE_UNIVERSE || entry->ifa_flags & IFA_F_DADFAILED)
		return 0;
	return entry->ifa_flags & (IFA_F_TEMPORARY | IFA_F_DEPRECATED) ? 1 : 2;
}

static void consider_address(struct search *search, const struct nlmsghdr *message)
{
	const struct ifaddrmsg *entry = NLMSG_DATA(message);
	bool v4 = search->family == AF_INET;
	union {
		struct in_addr v4;
		struct in6_addr v6;
	} address = { };
	size_t size = v4 ? sizeof(address.v4) : sizeof(address.v6);
	unsigned int score;

	/* On a point-to-point link, IFA_ADDRESS is the peer's. */
	if (entry->ifa_family != search->family || entry->ifa_index != search->interface ||
	    entry->ifa_scope == RT_SCOPE_HOST ||
	    (!get_attribute(message, sizeof(*entry), IFA_LOCAL, &address, size) &&
	     !get_attribute(message, sizeof(*entry), IFA_ADDRESS, &address, size)))
		return;

	score = v4 ? score_v4(search, address.v4, entry->ifa_prefixlen) : score_v6(entry);
	if (score > search->score) {
		search->score = score;
		memcpy(&search->address, &address, size);
	}
}

static void dump(int fd, unsigned short type, struct search *search)
{
	struct {
		struct nlmsghdr header;
		struct rtgenmsg any_family;
	} request = {
		.header = {
			.nlmsg_len = NLMSG_LENGTH(sizeof(request.any_family)),
			.nlmsg_type = type,
			.nlmsg_flags = NLM_F_REQUEST | NLM_F_DUMP,
		},
	};
	struct nlmsghdr reply[DUMP_BYTES / sizeof(struct nlmsghdr)];
	ssize_t left;

	if (send(fd, &request, request.header.nlmsg_len, 0) < 0)
		return;

	while ((left = recv(fd, reply, sizeof(reply), 0)) > 0) {
		for (struct nlmsghdr *message = reply; NLMSG_OK(message, (size_t)left);
		     message = NLMSG_NEXT(message, left)) {
			if (message->nlmsg_type == RTM_NEWROUTE)
				consider_route(search, message);
			else if (message->nlmsg_type == RTM_NEWADDR)
				consider_address(search, message);
			else
				return;
		}
	}
}

/* Returns whether an interface has a route and an address. */
bool network_find(struct network *network)
{
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE);
	struct search search = { };

	if (fd < 0)
		return false;

	dump(fd, RTM_GETROUTE, &search);
	if (search.rank)
		dump(fd, RTM_GETADDR, &search);
	close(fd);

	return search.score && if_indextoname(search.interface, network->interface) &&
	       inet_ntop(search.family, &search.address, network->address,
			 sizeof(network->address));
}
