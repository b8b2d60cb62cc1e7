/* SPDX-License-Identifier: GPL-2.0 */
/* The functions of the display driver's optional parts, with stubs for the parts that are off. */
#ifndef _CCB_DISPLAY_OPTIONS_H
#define _CCB_DISPLAY_OPTIONS_H

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "segment.h"

extern const struct attribute_group ccb_extras_group, ccb_layout_group;
extern struct ccb_driver ccb_matrix_driver;

#ifdef CONFIG_CCB_DISPLAY_EXTRAS
int devm_ccb_dimmer_register(struct ccb_display *display);
int ccb_parse_name(const char *buf, const char *const *names, unsigned int count);
int ccb_parse_bool(const char *buf);
int ccb_parse_uint(const char *buf, unsigned int max, unsigned int *value);
#else
#define ccb_parse_name(buf, names, count) __sysfs_match_string(names, count, buf)
#define ccb_parse_bool(buf) ({ bool __on; kstrtobool(buf, &__on) ?: __on; })
#define ccb_parse_uint(buf, max, n) (kstrtouint(buf, 10, n) ?: *(n) > (max) ? -ERANGE : 0)
static inline int devm_ccb_dimmer_register(struct ccb_display *display) { return 0; }
#endif

#ifdef CONFIG_CCB_DISPLAY_TEXT
void ccb_segment_fonts_init(void);
#else
static inline void ccb_segment_fonts_init(void) { }
#endif

#ifdef CONFIG_CCB_DISPLAY_LAYOUTS
void ccb_custom_describe(struct ccb_device *ccb, struct ccb_config *config);
int ccb_custom_read(struct ccb_segdisp *seg);
#else
static inline void ccb_custom_describe(struct ccb_device *ccb, struct ccb_config *config) { }
static inline int ccb_custom_read(struct ccb_segdisp *seg)
{
	return ccb_segdisp_error(seg, "onnn,frames", "needs CONFIG_CCB_DISPLAY_LAYOUTS");
}
#endif

#ifdef CONFIG_CCB_DISPLAY_PORTS
int ccb_ports_read(struct ccb_segdisp *seg);
int devm_ccb_ports_register(struct ccb_segdisp *seg);
void ccb_ports_draw(struct ccb_segdisp *seg, struct ccb_display_data *data);
#else
static inline int ccb_ports_read(struct ccb_segdisp *seg)
{
	return ccb_segdisp_error(seg, "onnn,ports", "needs CONFIG_CCB_DISPLAY_PORTS");
}

static inline int devm_ccb_ports_register(struct ccb_segdisp *seg) { return 0; }
static inline void ccb_ports_draw(struct ccb_segdisp *seg, struct ccb_display_data *data) { }
#endif

#endif /* _CCB_DISPLAY_OPTIONS_H */
