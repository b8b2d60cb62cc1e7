/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SEGMENT_CORE_H
#define _CCB_SEGMENT_CORE_H

int ccb_segdisp_register(void);
void ccb_segdisp_unregister(void);

#endif /* _CCB_SEGMENT_CORE_H */
