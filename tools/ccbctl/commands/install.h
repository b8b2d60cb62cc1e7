/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_INSTALL_H
#define COMMANDS_INSTALL_H

int install_command(const char *source, const char *root, const char *boot);

#endif
