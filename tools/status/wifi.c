// SPDX-License-Identifier: GPL-2.0
/* The name and signal of a Wi-Fi network, from nl80211. It needs no privilege, and no scan. */

#include <linux/genetlink.h>
#include <linux/nl80211.h>
#include <math.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "status/netlink.h"
#include "status/network.h"
#include "status/wifi.h"

/* The signal strengths of 0% and 100%, which is a common convention */
#define WORST_DBM	-100
#define BEST_DBM	-50

struct wifi {
	uint16_t family;	/* of nl80211 */
	uint32_t wanted;	/* an interface, or 0 for any */
	uint32_t interface;
	char ssid[32 + 1];
	int8_t dbm;		/* 0 if unknown */
};

/* Sends a command, with one attribute unless the value is NULL. */
static void query(int fd, uint16_t family, uint8_t command, uint16_t type, const void *value,
		  size_t size, netlink_handler *handle, struct wifi *wifi)
{
	struct {
		struct nlmsghdr header;
		struct genlmsghdr generic;
		struct nlattr attribute;
		char value[GENL_NAMSIZ];
	} request = {
		.header = {
			.nlmsg_len = NLMSG_LENGTH(GENL_HDRLEN),
			.nlmsg_type = family,
			.nlmsg_flags = NLM_F_REQUEST | (family == GENL_ID_CTRL ? 0 : NLM_F_DUMP),
		},
		.generic = { .cmd = command, .version = 1 },
		.attribute = { .nla_len = NLA_HDRLEN + size, .nla_type = type },
	};

	if (value) {
		memcpy(request.value, value, size);
		request.header.nlmsg_len += NLA_ALIGN(request.attribute.nla_len);
	}
	netlink_query(fd, &request.header, handle, wifi);
}

static void take_family(void *context, const struct nlmsghdr *message)
{
	struct wifi *wifi = context;

	netlink_get(netlink_attributes(message, GENL_HDRLEN), CTRL_ATTR_FAMILY_ID, &wifi->family,
		    sizeof(wifi->family));
}

static void take_interface(void *context, const struct nlmsghdr *message)
{
	struct attributes attributes = netlink_attributes(message, GENL_HDRLEN);
	struct attributes ssid = netlink_find(attributes, NL80211_ATTR_SSID);
	struct wifi *wifi = context;
	uint32_t interface;

	if (*wifi->ssid ||
	    !netlink_get(attributes, NL80211_ATTR_IFINDEX, &interface, sizeof(interface)) ||
	    (wifi->wanted && interface != wifi->wanted))
		return;
	wifi->interface = interface;
	if (ssid.data)
		snprintf(wifi->ssid, sizeof(wifi->ssid), "%.*s", (int)ssid.size,
			 (const char *)ssid.data);
}

/* The only station that a client knows is its access point. */
static void take_station(void *context, const struct nlmsghdr *message)
{
	struct attributes attributes = netlink_attributes(message, GENL_HDRLEN);
	struct wifi *wifi = context;

	netlink_get(netlink_find(attributes, NL80211_ATTR_STA_INFO), NL80211_STA_INFO_SIGNAL,
		    &wifi->dbm, sizeof(wifi->dbm));
}

static struct wifi find_wifi(const char *name, bool with_signal, struct reading *reading)
{
	struct wifi wifi = { .wanted = name ? if_nametoindex(name) : 0 };
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC);

	if (fd >= 0 && (!name || wifi.wanted))
		query(fd, GENL_ID_CTRL, CTRL_CMD_GETFAMILY, CTRL_ATTR_FAMILY_NAME,
		      NL80211_GENL_NAME, sizeof(NL80211_GENL_NAME), take_family, &wifi);
	if (wifi.family)
		query(fd, wifi.family, NL80211_CMD_GET_INTERFACE, 0, NULL, 0, take_interface,
		      &wifi);
	if (*wifi.ssid && with_signal)
		query(fd, wifi.family, NL80211_CMD_GET_STATION, NL80211_ATTR_IFINDEX,
		      &wifi.interface, sizeof(wifi.interface), take_station, &wifi);
	if (fd >= 0)
		close(fd);

	if (!wifi.interface)
		reading_set_problem(reading, "there is no %sWi-Fi interface", name ? "such " : "");
	return wifi;
}

static void read_ssid(struct source *source __always_unused, const char *name,
		      struct reading *reading)
{
	struct wifi wifi = find_wifi(name, false, reading);

	if (wifi.interface)
		reading_set_text(reading, "%s", *wifi.ssid ? wifi.ssid : NO_NETWORK);
}

static void read_signal_dbm(struct source *source __always_unused, const char *name,
			    struct reading *reading)
{
	struct wifi wifi = find_wifi(name, true, reading);

	if (wifi.dbm)
		reading_set_number(reading, wifi.dbm);
	else if (wifi.interface)
		reading_set_problem(reading, "the interface is not connected to an access point");
}

static void read_signal_percent(struct source *source, const char *name, struct reading *reading)
{
	double percent;

	read_signal_dbm(source, name, reading);
	percent = 100 * (reading->number - WORST_DBM) / (BEST_DBM - WORST_DBM);
	if (reading->valid)
		reading->number = fmin(fmax(percent, 0), 100);
}

/* The driver may have to ask its firmware, which can take seconds. */
const struct reader ssid_reader = { .read = read_ssid, .may_block = true };
const struct reader signal_percent_reader = { .read = read_signal_percent, .may_block = true };
const struct reader signal_dbm_reader = { .read = read_signal_dbm, .may_block = true };
