/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A VFD chip whose layout is drawn from a seed, among all that its datasheet's
 * text allows. The simulator and the host's test of "ccbctl detect" both use it,
 * so it needs nothing from the kernel or libc. It shares nothing with the search.
 */
#ifndef _SIM_HIDDEN_H
#define _SIM_HIDDEN_H

#define HIDDEN_MAX_BITS		92
#define HIDDEN_MAX_FRAMES	12
#define HIDDEN_MAX_SEGMENT	473

enum hidden_field { HIDDEN_SPARE, HIDDEN_D, HIDDEN_DM, HIDDEN_M, HIDDEN_S, HIDDEN_GN, HIDDEN_T };

/* What it does with a frame of the wrong length. */
enum hidden_habit { HIDDEN_LAST, HIDDEN_FIRST, HIDDEN_IGNORE };

struct hidden_frame {
	int len;
	int direction;
	struct {
		unsigned char field;
		unsigned short number;
	} bit[HIDDEN_MAX_BITS];
};

struct hidden {
	unsigned int random;
	int grids, outputs;
	enum hidden_habit habit;
	int direction_bits;
	int num_frames;
	struct hidden_frame frames[HIDDEN_MAX_FRAMES];

	/* The shift register, which a short frame does not fill. */
	unsigned char shift[HIDDEN_MAX_BITS];
	unsigned char data[HIDDEN_MAX_SEGMENT + 1];
	/* By enum hidden_field; bit n is the field's bit n. */
	unsigned int control[HIDDEN_T + 1];
	/* How often it has been sent T0 = 1 or a dimmer of 0x3ff. */
	int forbidden;
};

int hidden_random(struct hidden *chip, int limit);
/* Returns 0, or -1 for an unknown name. With @likely, it has one of the likely forms. */
int hidden_init(struct hidden *chip, const char *name, unsigned int seed, int likely);
/* One bit to a byte. Returns a mask of the frames that it has taken them for. */
unsigned int hidden_receive(struct hidden *chip, const unsigned char *bits, int count);

#endif /* _SIM_HIDDEN_H */
