// SPDX-License-Identifier: GPL-2.0
/*
 * Play a simulated panel's waveform file, from standard input, into simavr's
 * HD44780. After that model's own remarks, print the rows of a 20x4 module.
 */
#include <stdio.h>

#include <sim_avr.h>
#include <parts/hd44780.h>

#define COLUMNS		20
#define ROWS		4
#define CYCLE_NS	10

/* In the order of the waveform's bits, which has E last. */
static const int pins[] = {
	IRQ_HD44780_D0, IRQ_HD44780_D1, IRQ_HD44780_D2, IRQ_HD44780_D3,
	IRQ_HD44780_D4, IRQ_HD44780_D5, IRQ_HD44780_D6, IRQ_HD44780_D7,
	IRQ_HD44780_RS, IRQ_HD44780_RW, IRQ_HD44780_E,
};

#define PINS		11

/* The processor runs no program: it only keeps the model's timers. */
static void run_until(avr_t *avr, avr_cycle_count_t cycle)
{
	avr->cycle = cycle;
	avr_cycle_timer_process(avr);
}

int main(void)
{
	static const int row_address[ROWS] = { 0x00, 0x40, 0x14, 0x54 };
	avr_t *avr = avr_make_mcu_by_name("atmega328p");
	unsigned long long ns;
	unsigned int levels;
	hd44780_t lcd;
	int i, x;

	if (!avr || avr_init(avr))
		return 1;
	avr->frequency = 1000000000 / CYCLE_NS;
	hd44780_init(avr, &lcd, COLUMNS, ROWS);

	while (scanf("%llu %x", &ns, &levels) == 2) {
		run_until(avr, ns / CYCLE_NS);
		for (i = 0; i < PINS; i++)
			avr_raise_irq(lcd.irq + pins[i], levels >> i & 1);
		run_until(avr, ns / CYCLE_NS + 1);
	}
	if (!feof(stdin))
		return 1;

	for (i = 0; i < ROWS; i++) {
		printf("row: ");
		for (x = 0; x < COLUMNS; x++)
			printf("%02x", lcd.vram[row_address[i] + x]);
		putchar('\n');
	}
	printf("display: %s\n", hd44780_get_flag(&lcd, HD44780_FLAG_D) ? "on" : "off");
	return 0;
}
