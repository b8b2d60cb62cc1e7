// SPDX-License-Identifier: GPL-2.0
/* Finds the names that are closest to a misspelt word. */

#include "util.h"

/* Only this many letters of each word are compared. */
#define MAX_LENGTH	48
#define MAX_SUGGESTIONS	4

static bool alike(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/*
 * Return the edit distance between @a and @b: the number of letters that have to be added, dropped,
 * changed, or swapped with their neighbour to turn @a into @b.
 */
int spelling_distance(const char *a, const char *b)
{
	int rows = strnlen(a, MAX_LENGTH), columns = strnlen(b, MAX_LENGTH);
	int i, j, best, cost[MAX_LENGTH + 1][MAX_LENGTH + 1];

	for (i = 0; i <= rows; i++) {
		for (j = 0; j <= columns; j++) {
			best = i + j;
			if (i && j)
				best = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
					   cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) &&
			    alike(a[i - 2], b[j - 1]))
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}

	return cost[rows][columns];
}

/*
 * Return a score for how far @word is from @name; lower is closer. Each typing mistake counts 2. If
 * @word has at least three letters and is the beginning of @name, the score is at most 3. Such an
 * abbreviation thus ranks between a word with one mistake and a word with two.
 */
static int suggestion_distance(const char *word, const char *name)
{
	int distance = 2 * spelling_distance(word, name);
	bool abbreviation = strlen(word) > 2 && !strncasecmp(word, name, strlen(word));

	return abbreviation ? MIN(distance, 3) : distance;
}

/*
 * Return the @names that are closest to @word as a text such as "a, b or c", for the caller to
 * free. Returns NULL if no name is close enough. One typing mistake is allowed, plus one more for
 * every four letters of @word. An abbreviation of three or more letters also counts as close.
 */
char *spelling_nearest(const char *word, const struct strings *names)
{
	int i, distance, best = 2 * (1 + strlen(word) / 4) + 1;
	struct strings nearest __cleanup(strings_free) = { };

	for (i = 0; i < names->count; i++) {
		distance = suggestion_distance(word, names->list[i]);
		if (distance < best)
			strings_free(&nearest);
		if (distance <= best && nearest.count < MAX_SUGGESTIONS)
			strings_add(&nearest, names->list[i]);
		best = MIN(best, distance);
	}

	return nearest.count ? strings_join(&nearest, ", ", " or ") : NULL;
}
