/* SPDX-License-Identifier: GPL-2.0 */
/* Found only if the kernel has no header of this name. */
#include <ccb-backports.h>
