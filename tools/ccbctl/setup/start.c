// SPDX-License-Identifier: GPL-2.0
/*
 * Checks, before the first question, for anything that would keep setup from finishing, and loads
 * the saved answers. The head of answers.h defines setup's terms.
 */

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/file.h>
#include <sys/vfs.h>

#include "../base/file.h"
#include "../base/node.h"
#include "../base/save.h"
#include "../boot/overlay.h"
#include "../boot/shipped.h"
#include "../doctor/doctor.h"
#include "faceplate.h"
#include "steps.h"

/*
 * How long to wait for another 'ccbctl setup' to release its lock. Even a killed setup may hold the
 * lock for a moment, because it has a child process that first clears the test pattern.
 */
#define LOCK_TIMEOUT_MS	2000
#define POLL_MS		100

/*
 * Make sure that only one 'ccbctl setup' runs at a time, by holding an flock() on the device tree's
 * folder until this process exits. Exits with an error if another process keeps the lock.
 */
static void lock_out_others(void)
{
	int waited, fd = open(TREE, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd < 0)
		die("this computer has no device tree; run setup on the Raspberry Pi itself");
	for (waited = 0; flock(fd, LOCK_EX | LOCK_NB); waited += POLL_MS) {
		if (waited >= LOCK_TIMEOUT_MS)
			die("another 'ccbctl setup' is running; finish or quit that one first");
		usleep(1000 * POLL_MS);
	}
}

/* Return whether changes to the root file system go to RAM, as raspi-config can arrange. */
static bool root_is_volatile(void)
{
	char buf[FILE_SIZE];
	const char *arguments = file_line("/proc", "cmdline", buf);
	struct statfs upper;

	return strstr(arguments, "overlayroot=tmpfs") || strstr(arguments, "boot=overlay") ||
	       (!statfs("/media/root-rw", &upper) && upper.f_type == TMPFS_MAGIC);
}

/*
 * Read and return the boot partition, or return NULL with a warning if there is none. Exit with an
 * error if the partition is unreadable or read-only.
 */
static const struct system *read_boot_partition(void)
{
	static struct system system;

	char *error __autofree = system_read(&system, NULL, NULL);

	if (!system.boot)
		puts("Warning: no Raspberry Pi boot partition with a config.txt was found, so\n"
		     "what you set up will last only until the next reboot. To keep it, mount\n"
		     "that partition at /boot/firmware, and run setup again.\n");
	else if (error)
		die("%s", error);
	else
		system_require_writable(&system);

	return system.boot ? &system : NULL;
}

static void check_files(void)
{
	glob_t devices __cleanup(globfree) = file_find("/dev", "ccbdisp*");
	struct dt_node *overlay __autofree_tree = shipped_load("ccb");
	char *error = NULL;
	size_t i;

	if (!overlay_bus(overlay))
		die("the shipped overlay ccb.dtbo is missing or damaged; reinstall ccb-linux");
	for (i = 0; i < devices.gl_pathc; i++)
		error = error ?: hiding_file(devices.gl_pathv[i]);
	if (error)
		die("%s", error);
}

/*
 * Convert the options in the saved answer about the pins to the form that config.txt needs. A file
 * from an earlier release may have them as the user typed them, such as blank=gpio24 for blank=24.
 * If an option is invalid, that answer and all later answers are dropped.
 */
static void normalise_saved_options(struct setup *s)
{
	struct strings records = { s->journal.records, s->journal.count };
	struct strings saved __cleanup(strings_free) = strings_copy(&records);
	char *error __autofree = NULL, *record;
	const char *invalid = NULL;
	int i;

	while (journal_undo(&s->journal))
		;
	for (i = 0; i < saved.count && !invalid; i++) {
		journal_add(&s->journal, saved.list[i]);
		if (!skip_prefix(saved.list[i], "pins ") || !*s->plan.options)
			continue;
		record = pins_record(s->plan.pins, s->plan.options, &error);
		journal_undo(&s->journal);
		invalid = record ? journal_add(&s->journal, record) : error;
		if (invalid)
			printf("Setup will ask for the pins again, because the saved answer '%s'\n"
			       "is invalid: %s\n\n", saved.list[i], invalid);
		free(record);
	}
}

/* Check that setup will be able to finish, or exit with an error. Then load the saved answers. */
void setup_start(struct setup *s)
{
	char *bus __autofree = NULL, *path __autofree = setup_file(s);
	int pins[NUM_PINS];

	if (geteuid())
		die("setup needs root to change overlays and config.txt; run it with sudo");
	lock_out_others();
	if (root_is_volatile())
		die("the read-only overlay file system is on, so a reboot would lose setup's\n"
		    "work. Switch it off in raspi-config (Performance Options), reboot,\n"
		    "and run setup again");
	s->system = read_boot_partition();
	check_files();
	save_check(s->output);

	journal_init(&s->journal, &plan_journal, &s->plan);
	journal_load(&s->journal, path);
	normalise_saved_options(s);
	s->faceplate = plan_faceplate(&s->plan);
	s->was_installed = s->plan.installed;
	faceplate_recover(s);
	bus = s->named_chip && s->plan.wired ? running_bus(s) : NULL;
	if (bus && running_faceplate(bus) != plan_faceplate(&s->plan))
		die("the saved answers in %s belong to a different faceplate;\n"
		    "use -o FILE.dts to choose another output file for this one", path);
	setup_save(s);
	/* Say now which default GPIOs are in use, before the user connects any wires to them. */
	if (!s->plan.wired)
		propose_pins(s, pins, true);
}

/*
 * Keep the file of answers at @path as a backup, by renaming it with a number added to its name.
 * This function frees @path.
 */
static void set_aside(char *path)
{
	char *backup __autofree = save_backup(path, ".");

	save_commit();
	if (backup && !unlink(path))
		printf("The earlier answers are now in %s.\n", backup);
	free(path);
}

static void start_afresh(struct setup *s)
{
	int i;

	for (i = 0; i < s->plan.num_chips; i++) {
		set_aside(maps_file(s, i, false));
		set_aside(maps_file(s, i, true));
	}
	set_aside(setup_file(s));
	while (journal_undo(&s->journal))
		;
	journal_add(&s->journal, "afresh");
	s->was_installed = false;
}

/*
 * Return whether an earlier run got as far as the questions about individual segments. If so, setup
 * offers to start from the beginning, because undoing so many answers would be tedious.
 */
static bool has_saved_map(const struct setup *s)
{
	char *path __autofree = s->plan.lit && s->plan.num_chips ? maps_file(s, 0, false) : NULL;

	return path && !access(path, F_OK);
}

/* If an earlier run has installed or mapped a faceplate, ask whether to keep its answers. */
enum step ask_resume(struct setup *s)
{
	static const char help[] =
		"With y, setup asks any remaining questions, and checks the display again. With\n"
		"undo, you can change your answers about the display. With n, the saved answers go\n"
		"to a backup. To add a second faceplate, run 'sudo ccbctl setup -o ccb-two.dts',\n"
		"and add faceplate=2 when you are asked for the pins.\n";
	char *answer;
	enum said said;
	int i;

	while (s->plan.installed || has_saved_map(s)) {
		printf("An earlier run has %s a faceplate with the",
		       s->plan.installed ? "set up" : "begun to map");
		for (i = 0; i < s->plan.num_chips; i++)
			printf(" %s%s", i ? "and the " : "", s->plan.chips[i].type->name);
		puts(".\nContinue with that faceplate? Answer n to start from the beginning. [y]");
		said = answer_read(&answer);
		if (said == SAID_QUIT)
			return STEP_QUIT;
		if (said == SAID_UNDO)
			return setup_go_back(s);
		if (!*answer || answer_yes(answer) > 0)
			return STEP_ASKED;
		if (!answer_yes(answer))
			start_afresh(s);
		else
			puts(help);
	}
	if (s->plan.num_chips || s->plan.searching)
		puts("Continuing where the last run stopped. Type undo to change an answer.");

	return STEP_ASKED;
}
