/* SPDX-License-Identifier: GPL-2.0 */
/* A host that speaks to the graphic panel's model. */
#ifndef SIM_KUNIT_SPLC501C_H
#define SIM_KUNIT_SPLC501C_H

#include <linux/minmax.h>

#include "kunit-host.h"
#include "splc501c.h"

#define STEP_NS		(5 * NSEC_PER_MSEC)
#define BYTE_NS		1000	/* on the parallel buses; the byte counts half way through */

#define POWER_SAVE	"\xae\xa5"
#define SETTINGS	"\xa2\xa0\xc0\x24\x81\x20"
#define SUPPLY_ON	"\xa4\x2f"

struct bench {
	struct host host;
	struct splc501c chip;
	struct splc501c slave;
};

/* Has power, but has not been reset. */
static inline struct bench *bench_of(struct kunit *test, enum splc501c_variant_id variant,
				     enum splc501c_interface interface)
{
	static const u32 bus_pins[] = {
		[SPLC501C_SERIAL] = PIN_SCL | PIN_SI,
		[SPLC501C_8080] = PIN_DATA | PIN_WR | PIN_RD,
		[SPLC501C_6800] = PIN_DATA | PIN_E | PIN_RW,
	};
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bench);
	bench->chip.variant = variant;
	splc501c_init(&bench->chip, interface,
		      bus_pins[interface] | PIN_A0 | PIN_CS | PIN_RESET | PIN_VDD, 1);
	host_init(&bench->host, test, &bench->chip.model);
	host_set(&bench->host, PIN_VDD | PIN_CS, PIN_VDD, AMPLE);
	return bench;
}

static inline struct bench *bench_new(struct kunit *test, enum splc501c_interface interface)
{
	return bench_of(test, SIM_SPLC501C, interface);
}

static inline void clock_out(struct bench *bench, u8 byte, unsigned int bits)
{
	for (; bits--; byte <<= 1) {
		host_set(&bench->host, PIN_SCL | PIN_SI, byte & 0x80 ? PIN_SI : 0, 200);
		host_set(&bench->host, PIN_SCL, PIN_SCL, 200);
	}
}

static inline void send(struct bench *bench, u32 a0, u8 byte)
{
	struct host *host = &bench->host;

	if (bench->chip.interface == SPLC501C_SERIAL) {
		host_set(host, PIN_A0, a0, 0);
		clock_out(bench, byte, 8);
		return;
	}
	/* Each bus ignores the other's strobe. */
	host_set(host, PIN_DATA | PIN_A0 | PIN_RW | PIN_WR | PIN_E, a0 | byte | PIN_E, BYTE_NS / 2);
	host_set(host, PIN_WR | PIN_E, PIN_WR, BYTE_NS / 2);
}

static inline void instruct(struct bench *bench, const char *bytes)
{
	while (*bytes)
		send(bench, 0, *bytes++);
}

static inline u8 receive(struct bench *bench, u32 a0)
{
	struct host *host = &bench->host;
	u8 value;

	host_release_data(host);
	host_set(host, PIN_A0 | PIN_RW | PIN_RD | PIN_E, a0 | PIN_RW | PIN_E, BYTE_NS / 2);
	value = host_sample(host);
	host_set(host, PIN_RD | PIN_E, PIN_RD, BYTE_NS / 2);
	return value;
}

static inline void seek(struct bench *bench, u8 page, u8 column)
{
	send(bench, 0, 0xb0 | page);
	send(bench, 0, 0x10 | column >> 4);
	send(bench, 0, column & 15);
}

static inline void wipe(struct bench *bench, unsigned int bytes)
{
	unsigned int i;

	for (i = 0; i < bytes; i++) {
		if (i % SPLC501C_COLUMNS == 0)
			seek(bench, i / SPLC501C_COLUMNS, 0);
		send(bench, PIN_A0, 0);
	}
}

static inline struct bench *reset(struct bench *bench)
{
	const struct splc501c_variant *sheet = sim_variant_of(&bench->chip);

	host_set(&bench->host, PIN_RESET, 0, max_t(u32, AMPLE, sheet->reset_pulse));
	host_set(&bench->host, PIN_RESET, PIN_RESET, max_t(u32, AMPLE, sheet->reset_recovery));
	return bench;
}

static inline struct bench *bench_reset(struct kunit *test)
{
	return reset(bench_new(test, SPLC501C_8080));
}

static inline void power_up(struct bench *bench)
{
	instruct(bench, POWER_SAVE SETTINGS SUPPLY_ON "\x40");
	wipe(bench, SPLC501C_PAGES * SPLC501C_COLUMNS);
	instruct(bench, "\xaf");
}

static inline struct bench *bench_running(struct kunit *test, enum splc501c_interface interface)
{
	struct bench *bench = reset(bench_new(test, interface));

	power_up(bench);
	return bench;
}

static inline u64 dots(struct bench *bench, unsigned int segment)
{
	return splc501c_segment(&bench->chip, segment).dots;
}

#endif
