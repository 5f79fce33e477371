// SPDX-License-Identifier: GPL-2.0
/*
 * The ST7920's serial port. After a sync, 1 1 1 1 1 RW RS 0, any number of bytes
 * follow, each as D7 D6 D5 D4 0 0 0 0 D3 D2 D1 D0 0 0 0 0.
 */
#include "lcdsim.h"

#define SYNC_ONES	5
#define HEADER_BITS	3
#define HEADER_RS	BIT(1)
#define PAYLOAD_BITS	16
#define PAYLOAD_PADDING	0x0f0f

static void take_header(struct sim_panel *p, unsigned int header)
{
	struct sim_serial *port = &p->serial;

	port->data = header & HEADER_RS;
	port->phase = SERIAL_PAYLOAD;
	if (header & ~HEADER_RS) {
		sim_report(p, "serial-frame", "sync byte 0x%02x", 0xf8 | header);
		port->phase = SERIAL_IDLE;
	}
}

static void take_payload(struct sim_panel *p, u16 bits, s64 now)
{
	if (bits & PAYLOAD_PADDING)
		sim_report(p, "serial-frame", "padding of 0x%04x is not zero", bits);
	sim_chip_write(p->chip[0], p->serial.data, (bits >> 8 & 0xf0) | (bits >> 4 & 0x0f), now);
}

void sim_serial_clock(struct sim_panel *p, s64 now)
{
	struct sim_serial *port = &p->serial;
	bool bit = sim_high(p, PIN_SID);

	port->shift = port->shift << 1 | bit;
	port->ones = bit ? port->ones + 1 : 0;
	port->count++;

	if (port->ones == SYNC_ONES) {
		port->ones = 0;
		port->phase = SERIAL_HEADER;
	} else if (port->phase == SERIAL_HEADER && port->count == HEADER_BITS) {
		take_header(p, port->shift & GENMASK(HEADER_BITS - 1, 0));
	} else if (port->phase == SERIAL_PAYLOAD && port->count == PAYLOAD_BITS) {
		take_payload(p, port->shift, now);
	} else {
		return;
	}
	port->count = 0;
}

/* As after lost clocks: the next one completes the instruction @byte. */
void sim_serial_unfinished(struct sim_panel *p, u32 byte, s64 now)
{
	struct sim_serial *port = &p->serial;

	port->phase = SERIAL_PAYLOAD;
	port->data = false;
	port->shift = ((byte & 0xf0) << 8 | (byte & 0x0f) << 4) >> 1;
	port->count = PAYLOAD_BITS - 1;
	port->ones = 0;
}

static void sclk_edge(struct sim_panel *p, s64 now)
{
	struct sim_serial *port = &p->serial;

	if (!sim_high(p, PIN_SCLK)) {
		sim_check(p, "sclk-high", now - port->rose, p->limit[T_SCLK_PHASE]);
		port->fell = now;
		return;
	}
	sim_check(p, "sclk-low", now - port->fell, p->limit[T_SCLK_PHASE]);
	sim_check(p, "sclk-cycle", now - port->rose, p->limit[T_SCLK_CYCLE]);
	sim_check(p, "sid-setup", now - port->sid_changed, p->limit[T_SID_SETUP]);
	sim_check(p, "cs-setup", now - port->selected, p->limit[T_CS_SETUP]);
	port->rose = now;
	p->stats.strobes++;
	if (!sim_strikes(&p->lose_strobe))
		sim_serial_clock(p, now);
}

static void cs_edge(struct sim_panel *p, s64 now)
{
	struct sim_serial *port = &p->serial;

	if (sim_high(p, PIN_CS)) {
		port->selected = now;
		return;
	}
	sim_check(p, "cs-hold", now - port->rose, p->limit[T_CS_HOLD]);
	port->phase = SERIAL_IDLE;
	port->ones = 0;
}

void sim_serial_edge(struct sim_panel *p, u32 changed, s64 now)
{
	if (changed & BIT(PIN_CS))
		cs_edge(p, now);

	if (!sim_high(p, PIN_CS)) {
		if (changed & (BIT(PIN_SCLK) | BIT(PIN_SID)))
			sim_report(p, "shared-bus", "SCLK or SID moved while CS is low");
		return;
	}
	if (changed & BIT(PIN_SID)) {
		sim_check(p, "sid-hold", now - p->serial.rose, p->limit[T_SID_HOLD]);
		p->serial.sid_changed = now;
	}
	if (changed & BIT(PIN_SCLK))
		sclk_edge(p, now);
}
