/* SPDX-License-Identifier: GPL-2.0 */
/* Pin writes on their way across a link that sleeps, such as a Raspberry Pi 5's PCIe. */
#ifndef SIM_POSTED_H
#define SIM_POSTED_H

#include <linux/limits.h>

#include "model.h"

#define SIM_POSTED_DEPTH	256
#define SIM_POSTED_SPACING_NS	50
#define SIM_POSTED_LATENCY_NS	40000
#define SIM_NEVER		U64_MAX

struct sim_posted_write {
	u64 due;
	u32 mask;
	u32 levels;
	u32 driven;
};

struct sim_posted {
	struct rnd_state random;
	unsigned int head;	/* both run freely, and are reduced at use */
	unsigned int tail;
	u64 last_due;
	struct sim_posted_write writes[SIM_POSTED_DEPTH];
};

void sim_posted_init(struct sim_posted *queue, u64 seed);
void sim_posted_add(struct sim_posted *queue, u64 now, u32 mask, u32 levels, u32 driven);
u64 sim_posted_hurry(struct sim_posted *queue, u64 now);
void sim_posted_land(struct sim_posted *queue, struct sim_model *model);

static inline bool sim_posted_full(const struct sim_posted *queue)
{
	return queue->tail - queue->head == SIM_POSTED_DEPTH;
}

/* When the oldest write lands. */
static inline u64 sim_posted_due(const struct sim_posted *queue)
{
	if (queue->head == queue->tail)
		return SIM_NEVER;
	return queue->writes[queue->head % SIM_POSTED_DEPTH].due;
}

#endif
