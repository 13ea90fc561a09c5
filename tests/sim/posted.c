// SPDX-License-Identifier: GPL-2.0
/* A queue of posted writes. Each carries its landing time, so no timer is needed. */
#include <linux/minmax.h>

#include "posted.h"

void sim_posted_init(struct sim_posted *queue, u64 seed)
{
	prandom_seed_state(&queue->random, seed);
}

/* The caller has landed everything due by @now, and has made room. */
void sim_posted_add(struct sim_posted *queue, u64 now, u32 mask, u32 levels, u32 driven)
{
	u64 due = queue->last_due;

	/* The first write wakes the link; the rest pile up behind it. */
	if (queue->head == queue->tail)
		due = now + prandom_u32_state(&queue->random) % SIM_POSTED_LATENCY_NS;
	queue->last_due = due + SIM_POSTED_SPACING_NS;
	queue->writes[queue->tail++ % SIM_POSTED_DEPTH] = (struct sim_posted_write){
		.due = queue->last_due, .mask = mask, .levels = levels, .driven = driven,
	};
}

/* A read pushes the writes ahead of it. Returns when the last of them lands. */
u64 sim_posted_hurry(struct sim_posted *queue, u64 now)
{
	unsigned int i;

	for (i = queue->head; i != queue->tail; i++) {
		struct sim_posted_write *write = &queue->writes[i % SIM_POSTED_DEPTH];

		write->due = min(write->due, now + SIM_POSTED_SPACING_NS);
		now = write->due;
	}
	queue->last_due = now;
	return now;
}

/* Delivers the oldest write, at its own time. */
void sim_posted_land(struct sim_posted *queue, struct sim_model *model)
{
	struct sim_posted_write *write = &queue->writes[queue->head++ % SIM_POSTED_DEPTH];

	sim_model_drive(model, write->due, write->mask, write->levels, write->driven);
}
