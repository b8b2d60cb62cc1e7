// SPDX-License-Identifier: GPL-2.0
/*
 * Runs all of the reading trials on the host, with the drivers' own code to turn a text into
 * segments.
 *
 *	bulk NODE	each line of the chip whose node is this directory
 *	bulk COUNT SEED	that many irregular lines
 */

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/driver/row.h"
#include "tools/ccbctl/panel/panel.h"
#include "trials.h"

void glass_write(const char *text, int align, int gap)
{
	row_write(text, align, gap);
}

bool glass_look(struct segments *lit)
{
	return row_look(lit);
}

static void try_line(const char *name, const struct line *line, unsigned int seed)
{
	row_use(line, false);
	trials_run(name, line, seed, 1);
}

/*
 * Fill @line with random character positions, at least one a whole digit, and describe it in @name.
 */
static void random_line(struct line *line, char *name)
{
	/*
	 * The kinds of position. Each word names the parts that share a D number. The first five
	 * are whole.
	 */
	static const char *const kinds[] = {
		"a b c d e f g", "a b c d e f g il", "a b c d e f g hj k m",
		"a b c d e f g1 g2 h il j k m", "a1 a2 b c d1 d2 e f g1 g2 h i j k l m",
		"b c", "bc", "g", "g il", "b c g", "adg b c e", "ad b c e f g", "a b c d e g",
	};
	int n, whole, number = 1;
	const char *c;
	size_t len;

	*line = (struct line) { .num_digits = 1 + rand() % 9 };
	whole = rand() % line->num_digits;
	for (n = 0; n < line->num_digits; n++) {
		struct digit *digit = &line->digits[n];

		c = kinds[rand() % (n == whole || rand() % 2 ? 5 : ARRAY_SIZE(kinds))];
		name += sprintf(name, "[%s", c);
		for (; *c; c += len) {
			len = isdigit(c[1]) ? 2 : 1;
			if (*c == ' ')
				number++;
			else
				digit_add(digit, parts_by_name(c, len), number);
		}
		if (!(rand() % 4))
			digit_add(digit, P(DOT), ++number);
		if (!(rand() % 4))
			digit_add(digit, P(COLON), ++number);
		name += sprintf(name, "%s%s]", digit->parts[DOT] ? " ." : "",
				digit->parts[COLON] ? " :" : "");
		number++;
	}
}

int main(int argc, char **argv)
{
	static struct panel panel;
	char name[512];
	int i;

	if (argc == 2)
		panel_read_directory(&panel, argv[1]);
	for (i = 0; i < panel.num_lines; i++)
		try_line(panel.lines[i].label, &panel.lines[i], 1);

	for (i = 0; argc == 3 && i < atoi(argv[1]); i++) {
		srand(atoi(argv[2]) + i);
		random_line(panel.lines, name);
		try_line(name, panel.lines, i);
	}

	return 0;
}
