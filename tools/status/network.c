// SPDX-License-Identifier: GPL-2.0
/* This host's addresses and traffic, from the kernel's tables. No packet is sent. */

#include <arpa/inet.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/pause.h"
#include "status/files.h"
#include "status/netlink.h"
#include "status/network.h"

/* 169.254.0.0/16 */
#define LINK_LOCAL_V4	0xa9fe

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
	enum rank rank;		/* NO_ROUTE for an interface that the template names */
	uint32_t metric;
	unsigned int interface;
	int family;
	struct in_addr source, gateway;		/* of an IPv4 route, or 0 */

	unsigned int score;	/* of the best address so far; 0 without one */
	struct in6_addr address;
};

static enum rank rank_of(const struct rtmsg *route)
{
	if (route->rtm_table != RT_TABLE_MAIN || route->rtm_type != RTN_UNICAST ||
	    route->rtm_flags & (RTNH_F_DEAD | RTNH_F_LINKDOWN))
		return NO_ROUTE;
	if (route->rtm_family == AF_INET)
		return route->rtm_dst_len ? SUBNET_V4 : DEFAULT_V4;
	return route->rtm_family == AF_INET6 && !route->rtm_dst_len ? DEFAULT_V6 : NO_ROUTE;
}

static void consider_route(void *context, const struct nlmsghdr *message)
{
	struct attributes attributes = netlink_attributes(message, sizeof(struct rtmsg));
	const struct rtmsg *route = NLMSG_DATA(message);
	struct search found = { .rank = rank_of(route), .family = route->rtm_family };
	struct search *search = context;
	struct rtnexthop first;

	netlink_get(attributes, RTA_PRIORITY, &found.metric, sizeof(found.metric));
	if (!found.rank || found.rank < search->rank ||
	    (found.rank == search->rank && found.metric >= search->metric))
		return;

	if (netlink_get(attributes, RTA_MULTIPATH, &first, sizeof(first)))
		found.interface = first.rtnh_ifindex;
	netlink_get(attributes, RTA_OIF, &found.interface, sizeof(found.interface));
	if (found.family == AF_INET) {
		netlink_get(attributes, RTA_PREFSRC, &found.source, sizeof(found.source));
		netlink_get(attributes, RTA_GATEWAY, &found.gateway, sizeof(found.gateway));
	}
	*search = found;
}

/*
 * The route's preferred source address scores highest, then one in the gateway's subnet.
 * A link-local one, which may be left from before DHCP answered, scores lowest.
 */
static unsigned int score_v4(const struct search *search, struct in_addr address,
			     unsigned int prefix)
{
	uint64_t difference = ntohl(address.s_addr ^ search->gateway.s_addr);

	if (address.s_addr == search->source.s_addr)
		return 4;
	if (ntohl(address.s_addr) >> 16 == LINK_LOCAL_V4)
		return 1;
	return difference >> (32 - prefix) ? 2 : 3;
}

/* A permanent address scores higher than one that will soon expire. */
static unsigned int score_v6(const struct ifaddrmsg *entry)
{
	if (entry->ifa_scope != RT_SCOPE_UNIVERSE || entry->ifa_flags & IFA_F_DADFAILED)
		return 0;
	return entry->ifa_flags & (IFA_F_TEMPORARY | IFA_F_DEPRECATED) ? 1 : 2;
}

static void consider_address(void *context, const struct nlmsghdr *message)
{
	struct attributes attributes = netlink_attributes(message, sizeof(struct ifaddrmsg));
	const struct ifaddrmsg *entry = NLMSG_DATA(message);
	struct search *search = context;
	bool v4 = search->family == AF_INET;
	union {
		struct in_addr v4;
		struct in6_addr v6;
	} address = { };
	size_t size = v4 ? sizeof(address.v4) : sizeof(address.v6);
	unsigned int score;

	/* On a point-to-point link, IFA_ADDRESS is the peer's. */
	if (entry->ifa_family != search->family || entry->ifa_index != search->interface ||
	    (entry->ifa_scope == RT_SCOPE_HOST && search->rank) ||
	    (!netlink_get(attributes, IFA_LOCAL, &address, size) &&
	     !netlink_get(attributes, IFA_ADDRESS, &address, size)))
		return;

	score = v4 ? score_v4(search, address.v4, entry->ifa_prefixlen) : score_v6(entry);
	if (score > search->score) {
		search->score = score;
		memcpy(&search->address, &address, size);
	}
}

static void dump(int fd, unsigned short type, netlink_handler *handle, struct search *search)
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

	netlink_query(fd, &request.header, handle, search);
}

/* Finds the best address of an interface, or with 0 that of the best route. */
static struct search find_address(unsigned int interface)
{
	struct search search = { .interface = interface, .family = AF_INET };
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE);

	if (fd < 0)
		return search;

	if (!interface)
		dump(fd, RTM_GETROUTE, consider_route, &search);
	if (search.interface)
		dump(fd, RTM_GETADDR, consider_address, &search);
	if (interface && !search.score) {
		search.family = AF_INET6;
		dump(fd, RTM_GETADDR, consider_address, &search);
	}
	close(fd);
	return search;
}

static void read_address(struct source *source __always_unused, const char *name,
			 struct reading *reading)
{
	unsigned int interface = name ? if_nametoindex(name) : 0;
	char address[INET6_ADDRSTRLEN] = NO_NETWORK;
	struct search search;

	if (name && !interface) {
		reading_set_problem(reading, "there is no such interface");
		return;
	}
	search = find_address(interface);
	if (search.score)
		inet_ntop(search.family, &search.address, address, sizeof(address));
	reading_set_text(reading, "%s", address);
}

static bool find_interface(char name[IF_NAMESIZE], struct reading *reading)
{
	struct search search = find_address(0);

	if (search.score && if_indextoname(search.interface, name))
		return true;
	reading_set_problem(reading, "no interface has a route and an address");
	return false;
}

static void read_interface(struct source *source __always_unused,
			   const char *argument __always_unused, struct reading *reading)
{
	char name[IF_NAMESIZE];

	if (find_interface(name, reading))
		reading_set_text(reading, "%s", name);
}

/* Such as 999, 1.2k, 34k or 1.2M: never more than four columns */
static void set_rate(struct reading *reading, double rate)
{
	static const char *const prefixes[] = { "", "k", "M", "G", "T" };
	size_t i = 0;

	reading_set_number(reading, rate);
	for (; rate >= 999.5 && i < ARRAY_SIZE(prefixes) - 1; i++)
		rate /= 1000;
	reading_set_text(reading, "%.*f%s", i && rate < 9.95, rate, prefixes[i]);
}

static void read_traffic(struct source *source, const char *name, const char *counter,
			 struct reading *reading)
{
	char found[IF_NAMESIZE], path[VALUE_BYTES], line[32];
	unsigned long long bytes, now = now_ms();

	if (!name && !find_interface(found, reading))
		return;
	snprintf(path, sizeof(path), "/sys/class/net/%s/statistics/%s", name ?: found, counter);
	if (!read_file_start(path, line, sizeof(line), reading)) {
		reading_set_problem(reading, "there is no such interface");
		return;
	}

	/* Another interface, or a counter that has wrapped, starts a new measurement. */
	bytes = strtoull(line, NULL, 10);
	if (!strcmp(path, source->state.name) && bytes >= source->state.count &&
	    now > source->state.total)
		set_rate(reading,
			 1000.0 * (bytes - source->state.count) / (now - source->state.total));
	snprintf(source->state.name, sizeof(source->state.name), "%s", path);
	source->state.count = bytes;
	source->state.total = now;
}

static void read_received(struct source *source, const char *name, struct reading *reading)
{
	read_traffic(source, name, "rx_bytes", reading);
}

static void read_sent(struct source *source, const char *name, struct reading *reading)
{
	read_traffic(source, name, "tx_bytes", reading);
}

const struct reader interface_reader = { .read = read_interface };
const struct reader address_reader = { .read = read_address };
const struct reader received_reader = { .read = read_received, .is_rate = true };
const struct reader sent_reader = { .read = read_sent, .is_rate = true };
