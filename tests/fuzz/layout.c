// SPDX-License-Identifier: GPL-2.0
/* A layout is refused with a reason, or it encodes and reads back the same. */

#include <assert.h>

#include "../../drivers/auxdisplay/layouts/notation.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char error[CCB_LAYOUT_ERROR_SIZE] = "", once[4096], twice[4096];
	char *text = strndup((const char *)data, size);
	struct ccb_layout *layout = ccb_layout_parse(text, CCB_MAX_SEGMENT, error), *again;
	u16 controls[CCB_NUM_FIELDS] = { 0x3fe };
	unsigned int frame;
	u8 *bits;

	free(text);
	if (IS_ERR(layout)) {
		assert(*error && !strchr(error, '\n'));
		return 0;
	}

	assert(ccb_layout_format(layout, once, sizeof(once)) < sizeof(once) - 1);
	again = ccb_layout_parse(once, CCB_MAX_SEGMENT, error);
	assert(!IS_ERR(again));
	ccb_layout_format(again, twice, sizeof(twice));
	assert(!strcmp(once, twice));

	ccb_layout_trim(layout, size % (CCB_MAX_SEGMENT + 1));
	for (frame = 0; frame < layout->num_frames; frame++) {
		bits = malloc(BITS_TO_BYTES(layout->frames[frame].len));
		ccb_frame_encode(layout, frame, again->segments, controls, bits);
		free(bits);
	}
	free(again);
	free(layout);

	return 0;
}
