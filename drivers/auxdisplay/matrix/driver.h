/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_CORE_H
#define _CCB_MATRIX_CORE_H

int ccb_matrix_register(void);
void ccb_matrix_unregister(void);

#endif /* _CCB_MATRIX_CORE_H */
