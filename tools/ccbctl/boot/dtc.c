// SPDX-License-Identifier: GPL-2.0
/* Runs the device tree compiler. */

#include <fcntl.h>
#include <libgen.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "../base/file.h"
#include "blob.h"
#include "shipped.h"

/*
 * Return a file descriptor from which dtc can read @text, the content of the file @path. dtc
 * rejects a UTF-8 byte-order mark and lines that end in CR alone, so the byte-order mark is removed
 * and all line endings are converted to LF.
 */
static int clean_source(const char *path, const char *text)
{
	int fd = memfd_create("source", MFD_CLOEXEC);
	FILE *out = fd < 0 ? NULL : fdopen(dup(fd), "w");
	const char *c;

	if (!out)
		die("cannot run the device tree compiler, dtc: %m");

	/* This line marker makes dtc's error messages name the user's file. */
	fputs("# 1 \"", out);
	for (c = path; *c; c++)
		fputc(strchr("\"\\\n", *c) ? '?' : *c, out);
	fputs("\"\n", out);
	for (c = skip_prefix(text, BOM) ?: text; *c; c++) {
		if (*c != '\r' || c[1] != '\n')
			fputc(*c == '\r' ? '\n' : *c, out);
	}
	if (fclose(out) || lseek(fd, 0, SEEK_SET))
		die("cannot run the device tree compiler, dtc: %m");

	return fd;
}

/* Start dtc on @text, the content of the file @path, writing to @output. Returns dtc's PID. */
static pid_t start_dtc(const char *path, const char *text, int output)
{
	/*
	 * Tell dtc to search for included files in the folder of the overlays that come with
	 * ccbctl, and in its subfolder "samples". A user can then copy a .dts file from those
	 * folders to anywhere else, and the copy still compiles.
	 */
	const char *shipped = shipped_folder() ?: ".";

	char *samples __autofree = format("%s/samples", shipped);
	char *folder __autofree = format("%s", path);
	const char *const argv[] = {
		"dtc", "-q", "-@", "-i", shipped, "-i", samples, "-I", "dts", "-O", "dtb", NULL
	};
	posix_spawn_file_actions_t actions;
	int error, input __autoclose = clean_source(path, text);
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	posix_spawn_file_actions_addchdir_np(&actions, dirname(folder));
	error = posix_spawnp(&pid, *argv, &actions, NULL, (char **)argv, environ);
	if (error)
		die("cannot run the device tree compiler, dtc: %s;\n"
		    "run 'sudo apt install device-tree-compiler'",
		    strerror(error));

	posix_spawn_file_actions_destroy(&actions);

	return pid;
}

/*
 * Compile the file @source, and return the compiled overlay, to free(), or NULL after dtc has
 * printed its errors. The program ends if the file cannot be read or is plainly not source text.
 */
char *dtc_compile(const char *source, size_t *size)
{
	char *text __autofree = file_load(source, size), *blob;
	int ends[2], status;
	pid_t pid;

	if (!text)
		die("cannot read %s: %s", source, file_load_error(errno));
	if (skip_prefix(text, BLOB_MAGIC))
		die("%s is compiled already; give the .dts file that it was compiled from", source);
	if (skip_prefix(text, "ccbctl-map"))
		die("%s holds saved answers and is not an overlay;\n"
		    "give the .dts file that 'ccbctl map' writes",
		    source);
	if (strlen(text) != *size)
		die("%s is in UTF-16 or is damaged; save it as UTF-8 text", source);

	if (pipe2(ends, O_CLOEXEC))
		die("cannot run the device tree compiler, dtc: %m");
	pid = start_dtc(source, text, ends[1]);
	close(ends[1]);

	blob = fd_load(ends[0], size);
	if (waitpid(pid, &status, 0) == pid && !status)
		return blob;
	free(blob);

	return NULL;
}
