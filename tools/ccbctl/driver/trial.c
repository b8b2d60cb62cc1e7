// SPDX-License-Identifier: GPL-2.0
/*
 * Makes test frames, and variants of a chip's frame layout, for trying a chip whose model or wiring
 * is unknown. A control field is a group of bits that holds a setting, and has the datasheet's
 * name: for example, K chooses whether the pins KS1 and KS2 scan keys or drive segments, and P how
 * many segment pins become general-purpose outputs (ports). A D number is the index of a segment's
 * bit.
 */

#include "drivers/auxdisplay/core/chips.h"
#include "frames.h"
#include "trial.h"

/* The value of the control field K that makes the key scan pins KS1 and KS2 drive segments. */
#define K_SEGMENTS_ONLY	2

/*
 * Call @send for each of the frames that turn all segments of a chip on, if @lit is true, or off.
 * Returns 0, or the first errno value that @send has returned. The frames that turn the segments
 * off are safe to leave on the chip, because they make no segment pin scan keys or act as an
 * output, and so put no DC voltage on an LCD.
 */
int frames_fill(const struct chip_type *type, bool lit,
		int (*send)(const struct chip_type *type, const uint8_t *bits, int count))
{
	char *bug __autofree = format(BAD_BUILT_IN, type->name);
	struct ccb_layout *layout __autofree =
		frames_parse_layout(type->frames, type->segments, bug);
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	u8 bits[CCB_MAX_FRAME_BITS / 8];
	u16 controls[CCB_NUM_FIELDS] = { };
	unsigned int i;
	int ret = 0;

	for (i = 0; i < CCB_NUM_FIELDS; i++)
		controls[i] = lit ? ccb_fields[i].initial : 0;
	/* Stay awake, use all pins and grids for segments, and switch on the contrast circuit. */
	controls[CCB_FIELD_S] = 0;
	controls[CCB_FIELD_K] = K_SEGMENTS_ONLY;
	controls[CCB_FIELD_GN] = CCB_MAX_GRIDS;
	controls[CCB_FIELD_CTC] = 1;
	memset(segments, lit ? 0xff : 0, sizeof(segments));

	for (i = 0; i < layout->num_frames && !ret; i++) {
		ccb_frame_encode(layout, i, segments, controls, bits);
		ret = send(type, bits, layout->frames[i].len);
	}

	return ret;
}

/*
 * Return whether @token, such as K0 or P0-P3, holds bits of the control field @field. If so, store
 * the numbers of its first and last bit.
 */
static bool token_bits(const char *token, const char *field, int *first, int *last)
{
	const char *rest = skip_prefix(token, field);
	char *end;

	if (!rest || !isdigit(*rest))
		return false;
	*first = strtol(rest, &end, 10);
	*last = *end == '-' ? atoi(end + 1 + strcspn(end + 1, "0123456789")) : *first;

	return true;
}

/*
 * Return a copy of the frame layout @frames in which the bits of the control field @field, such as
 * P0-P3, are replaced by the constant @value. Returns NULL if the layout has no such field. The
 * caller frees the copy. By loading the copy into the driver, setup can try a setting that
 * otherwise needs a device-tree property, such as the number of ports.
 */
char *frames_fix(const char *frames, const char *field, unsigned int value)
{
	int id, n, bit, first, last, step, width = 0;
	const char *token;
	size_t len, size;
	char *fixed;
	FILE *out;

	/*
	 * Count the field's bits first. Some fields are numbered from their most significant bit,
	 * so the width is needed to tell which bit of @value goes where.
	 */
	for (token = frames; *token; token += len + !!token[len]) {
		len = strcspn(token, " ;\n");
		width += token_bits(token, field, &first, &last) ? abs(last - first) + 1 : 0;
	}
	if (!width)
		return NULL;
	for (id = 0; strcmp(ccb_fields[id].name, field); id++)
		;

	out = open_memstream(&fixed, &size);
	for (token = frames; *token; token += len + !!token[len]) {
		len = strcspn(token, " ;\n");
		if (!token_bits(token, field, &first, &last)) {
			fprintf(out, "%.*s", (int)len + 1, token);
			continue;
		}
		step = first < last ? 1 : -1;
		for (n = first; n != last + step; n += step) {
			bit = n - ccb_fields[id].base;
			bit = ccb_fields[id].msb_first ? width - 1 - bit : bit;
			fprintf(out, "%u ", value >> bit & 1);
		}
		fprintf(out, "%.1s", token + len);
	}
	fclose(out);

	return fixed;
}

/*
 * Return whether the layout @frames has the control field @field with bit numbers, such as K0 for
 * "K". Returns false if @frames is NULL.
 */
bool frames_have_field(const char *frames, const char *field)
{
	char *fixed __autofree = frames ? frames_fix(frames, field, 0) : NULL;

	return fixed;
}

/*
 * Return a frame layout that is safe to leave on while the chip's model and wiring are unknown, or
 * NULL if the chip's own layout is safe. The caller frees the result. The driver's defaults can
 * put a DC voltage on an LCD in two ways:
 *
 * - With K = 0, KS1 and KS2 scan keys and rest at VDD, but they may be wired to segments.
 * - An LC75824 takes the LC75826's DN = 1 as an order to turn eight pins into outputs.
 */
char *frames_idle(const struct chip_type *type)
{
	const char *dn;

	if (!type->frames)
		return NULL;

	dn = strstr(type->frames, " DN ");
	if (dn)
		return format("%.*s 0 %s", (int)(dn - type->frames), type->frames,
			      dn + strlen(" DN "));

	return frames_fix(type->frames, "K", K_SEGMENTS_ONLY);
}

/*
 * Return whether it is unsafe to light the segments in @lit while the chip is only assumed to be a
 * @type. Another model with the same address takes the last bits of any frame as its control bits.
 * Some segment bits would make that model turn segment pins into general-purpose outputs, which
 * puts a damaging DC voltage on an LCD.
 */
bool frames_may_be_misread(const struct chip_type *type, const struct segments *lit)
{
	static const struct {
		/* The chip for which the frames are made. */
		const char *name;
		/* The range of D numbers that another chip reads as control bits. */
		int first, last;
	} ranges[] = {
		/* An LC75824 reads these as P0-P3, and an LC75826 as P0-P3 and OC. */
		{ "lc75823", 147, 156 },
		/* An LC75826 reads these as P0 and P1. */
		{ "lc75824", 51, 52 },
		/* These segments need DN = 1, which an LC75824 reads as P0. */
		{ "lc75826", 201, 208 },
	};
	size_t i;
	int n;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		/* A clone has the same frames as its original. */
		if (chip_type_find(ranges[i].name)->frames != type->frames)
			continue;
		for (n = ranges[i].first; n <= ranges[i].last; n++) {
			if (lit->has[n])
				return true;
		}
	}

	return false;
}
