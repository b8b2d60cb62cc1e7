// SPDX-License-Identifier: GPL-2.0
/*
 * Makes test frames, and variants of a chip's frame layout, for trying a chip whose model or wiring
 * is unknown.
 *
 * A "frame" is the payload of one write, and the "frame layout" says what each of its bits means. A
 * "D number", such as D147, is the index of the bit that lights a segment. A "control field" is a
 * group of bits that holds a setting, and is named as in the datasheet. For example, the field K
 * chooses whether the pins KS1 and KS2 scan keys or drive segments. The field P chooses how many
 * segment pins become general-purpose outputs (ports).
 */

#include "drivers/auxdisplay/core/chips.h"
#include "frames.h"
#include "trial.h"

/*
 * The value of the control field K that makes the pins KS1 and KS2 drive segments instead of
 * scanning keys.
 */
#define K_SEGMENTS_ONLY	2

/*
 * Turn all segments of a chip on if @lit is true, or else off, by calling @send for each of the
 * chip's frames. Returns 0, or the first errno value that @send has returned.
 *
 * After a call with @lit false, it is safe to leave the chip as it is. No segment pin then scans
 * keys or acts as a general-purpose output, so none puts a damaging DC voltage on an LCD.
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
	/*
	 * Set the control fields so that every segment can light: no sleep mode (S), no key
	 * scanning on segment pins (K), all grids of a VFD scanned (GN), and the contrast circuit
	 * of an LCD switched on (CTC).
	 */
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
 * Return whether @token, one word of a frame layout, stands for bits of the control field @field.
 * If so, store the token's first and last bit numbers in @first and @last. For the field "P", for
 * example, the token "P0-P3" gives 0 and 3, and "P1" gives 1 and 1.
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
 * Return a copy of the frame layout @frames in which the control field @field always has the value
 * @value. For example, fixing "P" at 1 replaces "P0-P3" by the constant bits "0 0 0 1", because P3
 * is the least significant bit. Returns NULL if the layout has no such field. The caller frees the
 * copy.
 *
 * By loading the copy into the driver, "ccbctl setup" can try a setting that otherwise needs a
 * device-tree property, such as the number of general-purpose outputs.
 */
char *frames_fix(const char *frames, const char *field, unsigned int value)
{
	int id, n, bit, first, last, step, width = 0;
	const char *token;
	size_t len, size;
	char *fixed;
	FILE *out;

	/*
	 * Count the field's bits first. The count is needed for fields that are numbered from the
	 * most significant bit: in P0-P3, P0 is bit 3 of @value, but in P0-P1 it is bit 1.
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
 * Return whether the frame layout @frames has the control field @field. The field is found only if
 * the layout writes it with bit numbers, as in "K0 K1" for the field "K". Returns false if @frames
 * is NULL.
 */
bool frames_have_field(const char *frames, const char *field)
{
	char *fixed __autofree = frames ? frames_fix(frames, field, 0) : NULL;

	return fixed;
}

/*
 * Return a variant of @type's frame layout that cannot damage the LCD while the faceplate's wiring
 * is unknown and @type is only a guess at the chip's model. Returns NULL if @type's normal layout
 * is safe already. The caller frees the result.
 *
 * An LCD is damaged by a DC voltage, which the normal layout can cause in two ways:
 *
 * - On a chip with keys, the driver's default of K = 0 makes the pins KS1 and KS2 scan keys, so
 *   they are at VDD most of the time. The faceplate may have wired these pins to segments. The
 *   variant makes them drive segments.
 * - The LC75826 has a control bit called DN, which the driver sets to 1 to enable the segments D201
 *   to D208. But the chip that is taken for an LC75826 may really be an LC75824, which has the same
 *   address and so accepts the same frames. An LC75824 reads that bit as part of its field P, and
 *   turns eight segment pins into general-purpose outputs. The variant sends 0 in place of DN.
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
 * Return whether lighting the segments in @lit could damage the LCD if @type is a wrong guess at
 * the chip's model.
 *
 * The LC75823, LC75824 and LC75826 have the same address, so they accept each other's frames. But a
 * bit that lights a segment on one model can be a control bit on another. There it may turn segment
 * pins into general-purpose outputs, which puts a DC voltage on the LCD.
 */
bool frames_may_be_misread(const struct chip_type *type, const struct segments *lit)
{
	static const struct {
		/* The model that the chip is assumed to be, and for which the frames are made. */
		const char *name;
		/*
		 * The first and last D number of the segments that are unsafe to light if the chip
		 * is really another model.
		 */
		int first, last;
	} ranges[] = {
		/*
		 * An LC75824 or LC75826 would read some of these segments' bits as its field P,
		 * which turns segment pins into outputs. An LC75826 would also read D156 as its
		 * control bit OC, which selects an external clock.
		 */
		{ "lc75823", 147, 156 },
		/*
		 * An LC75826 would read these two segments' bits as part of its field P, which
		 * turns segment pins into outputs.
		 */
		{ "lc75824", 51, 52 },
		/*
		 * These segments light only if the LC75826's control bit DN is 1. An LC75824 would
		 * read that bit as part of its field P, and turn segment pins into outputs.
		 */
		{ "lc75826", 201, 208 },
	};
	size_t i;
	int n;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		/*
		 * Compare the frame layouts and not the names, so that an entry also applies to
		 * other makers' copies of the chip, which share its @frames pointer.
		 */
		if (chip_type_find(ranges[i].name)->frames != type->frames)
			continue;
		for (n = ranges[i].first; n <= ranges[i].last; n++) {
			if (lit->has[n])
				return true;
		}
	}

	return false;
}
