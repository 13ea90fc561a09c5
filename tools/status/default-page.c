// SPDX-License-Identifier: GPL-2.0
/* The templates of the default page, for each size of display. */

#include <stddef.h>

#include "base/macros.h"
#include "status/default-page.h"

#define TURNED_TITLE \
	"{invert}{size:8}{fill}{host:cut}{fill}\n" \
	"{invert}{fill}{time}{fill}\n"

const char summary_template[] =
	"{host:cut}{fill} {temp}\n"
	"{address}\n"
	"{time}{fill} load {load}\n";

/* The first that a display is large enough for is its page. */
static const struct {
	bool graphic;
	unsigned int width, height;
	const char *template;
} pages[] = {
	/* A character display's page gives way to the summary if the address is too long. */
	{ false, 40, 4,
	  "{host:cut}{fill} {date} {time}\n"
	  "{address}{fill} up {uptime}\n"
	  "CPU {cpu:frame10}{cpu:5}  RAM  {memory:frame9}{memory:5}\n"
	  "load {load}{fill}{temp}  Disk {disk:frame9}{disk:5}\n" },
	{ false, 20, 4,
	  "{host:cut}{fill} {time}\n"
	  "{address}{fill} {temp}\n"
	  "CPU {cpu:frame} {cpu:4}\n"
	  "RAM {memory}{fill}Disk {disk}\n" },

	{ true, 240, 64,
	  "{invert}{host:cut}{fill} up {uptime}   {date} {time}\n"
	  "{size:1}\n"
	  "{size:20}{fill}{address}{fill}\n"
	  "CPU{cpu:5}    {fill}Memory{memory:5} {fill}Disk{disk:5}  {fill}\n"
	  "{size:7}{cpu:frame}  {memory:frame}  {disk:frame}\n"
	  "{temp} {temp:graph}\n" },
	{ true, 128, 64,
	  "{invert}{host:cut}{fill} {time}\n"
	  "{size:1}\n"
	  "{size:20}{fill}{address}{fill}\n"
	  "{size:9}CPU{cpu:4} {fill}RAM{memory:4} {fill}Disk{disk:4}\n"
	  "{size:8}{cpu:frame} {memory:frame} {disk:frame}\n"
	  "{temp} {temp:graph}\n" },
	{ true, 128, 32,
	  "{invert}{size:8}{host:cut}{fill} {time}\n"
	  "{size:1}\n"
	  "{size:15}{fill}{address}{fill}\n"
	  "{size:7}CPU{cpu:frame} RAM{memory:frame} Disk{disk:frame} {temp}{temp:graph}\n" },

	{ true, 64, 240,
	  TURNED_TITLE
	  "{size:38}{fill}{address}{fill}\n"
	  "CPU{fill}{cpu}\n"
	  "{size:10}{cpu:frame}\n"
	  "{size:4}\n"
	  "RAM{fill}{memory}\n"
	  "{size:10}{memory:frame}\n"
	  "{size:4}\n"
	  "Disk{fill}{disk}\n"
	  "{size:10}{disk:frame}\n"
	  "{size:4}\n"
	  "Load{fill}{load}\n"
	  "{load:graph}\n"
	  "{size:5}\n"
	  "Temp{fill}{temp}\n"
	  "{temp:graph}\n"
	  "{size:3}\n"
	  "{invert}{fill}up {uptime}{fill}\n" },
	{ true, 64, 128,
	  TURNED_TITLE
	  "{size:34}{fill}{address}{fill}\n"
	  "CPU{fill}{cpu}\n"
	  "{size:7}{cpu:frame}\n"
	  "RAM{fill}{memory}\n"
	  "{size:7}{memory:frame}\n"
	  "Disk{fill}{disk}\n"
	  "{size:7}{disk:frame}\n"
	  "Temp{fill}{temp}\n"
	  "{temp:graph}\n" },
	{ true, 32, 128,
	  "{invert}{size:6}{fill}{host:cut}{fill}\n"
	  "{invert}{size:8}{fill}{time}{fill}\n"
	  "{size:56}{fill}{address}{fill}\n"
	  "{size:6}CPU{fill}{cpu}\n"
	  "{size:6}{cpu:frame}\n"
	  "{size:6}RAM{fill}{memory}\n"
	  "{size:6}{memory:frame}\n"
	  "{size:6}Disk{fill}{disk}\n"
	  "{size:6}{disk:frame}\n"
	  "{size:8}{fill}{temp}{fill}\n"
	  "{temp:graph}\n" },
};

const char *default_template(bool graphic, unsigned int width, unsigned int height)
{
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++)
		if (pages[i].graphic == graphic && width >= pages[i].width &&
		    height >= pages[i].height)
			return pages[i].template;
	return summary_template;
}
