// SPDX-License-Identifier: GPL-2.0
/* Draws a display as an SVG image that looks like a VFD. */

#include "draw.h"

/* The empty border around the drawing. All sizes here are in SVG units. */
#define MARGIN		28
/* The width at which the display's characters wrap to a new row of the drawing. */
#define MAX_WIDTH	1100
/*
 * The smallest x coordinate of the drawing's right edge. Icons wrap at that edge, so without a
 * minimum they would be stacked in a narrow column under a display that has few characters.
 */
#define MIN_RIGHT	(MARGIN + 300)
#define LINE_GAP	36
#define DIGIT_WIDTH	82
#define DIGIT_HEIGHT	100
/* The distance between the pixels of a dot matrix. */
#define PITCH		11
/* The width of one character of a label. */
#define CHAR_PITCH	10
#define ICON_HEIGHT	24
/* The width of one segment of a bar graph, including the gap after it. */
#define STEP_WIDTH	9

/*
 * The SVG polygons for a digit that is 60 units wide and 100 high. outlines[] has the segments of a
 * 16-segment digit, in which each horizontal bar is split into two halves. whole_bars[] has the
 * polygons to use instead where a horizontal bar is a single segment.
 */
static const char *const outlines[DOT] = {
	[A1] = "7,5 12,0 25,0 29,5 25,10 12,10",
	[A2] = "31,5 35,0 48,0 53,5 48,10 35,10",
	[B] = "55,7 60,12 60,43 55,48 50,43 50,12",
	[C] = "55,52 60,57 60,88 55,93 50,88 50,57",
	[D1] = "7,95 12,90 25,90 29,95 25,100 12,100",
	[D2] = "31,95 35,90 48,90 53,95 48,100 35,100",
	[E] = "5,52 10,57 10,88 5,93 0,88 0,57",
	[F] = "5,7 10,12 10,43 5,48 0,43 0,12",
	[G1] = "7,50 12,45 25,45 29,50 25,55 12,55",
	[G2] = "31,50 35,45 48,45 53,50 48,55 35,55",
	[H] = "12,12 16,12 24,33 24,43 20,43 12,22",
	[I] = "26,12 34,12 34,43 30,48 26,43",
	[J] = "48,12 44,12 36,33 36,43 40,43 48,22",
	[K] = "12,88 16,88 24,67 24,57 20,57 12,78",
	[L] = "26,88 34,88 34,57 30,52 26,57",
	[M] = "48,88 44,88 36,67 36,57 40,57 48,78",
}, *const whole_bars[DOT] = {
	[A1] = "7,5 12,0 48,0 53,5 48,10 12,10",
	[D1] = "7,95 12,90 48,90 53,95 48,100 12,100",
	[G1] = "7,50 12,45 48,45 53,50 48,55 12,55",
};

static const char style[] =
	"<style>\n"
	"text { font: bold 16px monospace }\n"
	".on { fill: #6dffe0; stroke: #6dffe0; filter: url(#glow) }\n"
	".off { fill: #14272b; stroke: #14272b }\n"
	".off text { fill: #2c4a50 }\n"
	".name { fill: #54747a; font-size: 13px; font-weight: normal }\n"
	"text, polygon, circle, path { stroke: none }\n"
	"</style>\n"
	"<filter id=\"glow\" x=\"-50%\" y=\"-50%\" width=\"200%\" height=\"200%\">\n"
	"<feGaussianBlur stdDeviation=\"2.5\"/>\n"
	"<feMerge><feMergeNode/><feMergeNode in=\"SourceGraphic\"/></feMerge></filter>\n";

/*
 * The drawing in progress. Digits and icons are placed from left to right, and wrap to a new row.
 */
struct page {
	FILE *out;
	/* The width at which a row wraps. */
	int width;
	/* The position of the next item. */
	int x, y;
	/* The right edge and the bottom edge of everything that has been drawn so far. */
	int right, bottom;
};

static void new_row(struct page *page)
{
	page->x = MARGIN;
	page->y = page->bottom + 14;
}

/* Reserve room for an item of @width by @height, and open an SVG group at that position. */
static void begin_group(struct page *page, const char *class, int width, int height)
{
	if (page->x > MARGIN && page->x + width > MARGIN + page->width)
		new_row(page);

	fprintf(page->out, "<g class=\"%s\" transform=\"translate(%d %d)\">", class, page->x,
		page->y);
	page->x += width;
	page->right = MAX(page->right, page->x);
	page->bottom = MAX(page->bottom, page->y + height);
}

static void put_text(FILE *out, const char *attributes, const char *text)
{
	fprintf(out, "<text %s>", attributes);
	label_print(out, text, "<>&", "&#%u;");
	fputs("</text>", out);
}

static void put_square(FILE *out, int x, int y, int width, int height)
{
	fprintf(out, "M%d %dh%dv%dh-%dz", x, y, width, height, width);
}

static void put_segments(FILE *out, const struct digit *digit, uint64_t parts)
{
	int part;

	for (part = 0; part < DOT; part++) {
		bool whole = whole_bars[part] && digit->parts[part] == digit->parts[part + 1];

		if (parts & P(part))
			fprintf(out, "<polygon points=\"%s\"/>",
				whole ? whole_bars[part] : outlines[part]);
		part += whole;
	}
	if (parts & P(DOT))
		fputs("<circle cx=\"70\" cy=\"95\" r=\"5.5\"/>", out);
	if (parts & P(COLON))
		fputs("<circle cx=\"71\" cy=\"30\" r=\"5\"/><circle cx=\"71\" cy=\"70\" r=\"5\"/>",
		      out);
}

static void put_pixels(FILE *out, uint64_t parts)
{
	int i, x = PIXEL_COLUMNS * PITCH + PITCH / 2, size = PITCH - 2;

	fputs("<path d=\"", out);
	for (i = 0; i < NUM_PIXELS; i++) {
		if (parts & P(PIXEL + i))
			put_square(out, i % PIXEL_COLUMNS * PITCH, i / PIXEL_COLUMNS * PITCH,
				   size, size);
	}
	if (parts & P(DOT))
		put_square(out, x, 6 * PITCH, size, size);
	for (i = 2; i <= 4 && parts & P(COLON); i += 2)
		put_square(out, x, i * PITCH, size, size);
	fputs("\"/>", out);
}

static int digit_width(const struct digit *digit)
{
	uint64_t wired = parts_wired(digit->parts);

	return wired & PIXELS ? (PIXEL_COLUMNS + 1 + !!(wired & MARKS)) * PITCH : DIGIT_WIDTH;
}

/*
 * Draw a digit's unlit parts and then its lit parts. The digit is moved down by 20 units, to leave
 * room above it for the label of its row of characters.
 */
static void put_digit(struct page *page, const struct digit *digit, const struct segments *lit)
{
	uint64_t wired = parts_wired(digit->parts), on = digit_lit(digit, lit);
	const uint64_t sets[] = { wired & ~on, on };
	int i;

	begin_group(page, "digit", digit_width(digit),
		    20 + (wired & PIXELS ? PIXEL_ROWS * PITCH : DIGIT_HEIGHT));
	for (i = 0; i < 2; i++) {
		if (!sets[i])
			continue;
		fprintf(page->out, "<g class=\"%s\" transform=\"%s\">", i ? "on" : "off",
			wired & PIXELS ? "translate(0 20)" : "translate(10 20) skewX(-6)");
		if (wired & PIXELS)
			put_pixels(page->out, sets[i]);
		else
			put_segments(page->out, digit, sets[i]);
		fputs("</g>", page->out);
	}
	fputs("</g>\n", page->out);
}

static void put_line(struct page *page, const struct line *line, const struct segments *lit)
{
	char *name __autofree = format(*line->caption ? "%s %s" : "%s", line->label, line->caption);
	int i, start, width = 0, name_width = label_columns(name) * CHAR_PITCH;

	for (i = 0; i < line->num_digits; i++)
		width += digit_width(&line->digits[i]);
	width = MAX(width, name_width);

	begin_group(page, "line", MIN(width, page->width), 0);
	put_text(page->out, "class=\"name\" y=\"8\"", name);
	fputs("</g>\n", page->out);
	start = page->x - MIN(width, page->width);

	for (page->x = start, i = 0; i < line->num_digits; i++)
		put_digit(page, &line->digits[i], lit);
	page->x = start + width + LINE_GAP;
}

static void put_icon(struct page *page, const struct icon *icon, const struct segments *lit)
{
	int i, steps = icon->meter ? icon->num_segments : 0;
	int width = label_columns(icon->label) * CHAR_PITCH + 14;
	char place[64];
	FILE *out = page->out;

	begin_group(page, "icon", width + steps * STEP_WIDTH, ICON_HEIGHT);
	fprintf(out, "<g class=\"%s\">", icon_is_lit(icon, lit) ? "on" : "off");
	if (!steps)
		fprintf(out, "<rect width=\"%d\" height=\"%d\" rx=\"4\" fill=\"none\"/>", width,
			ICON_HEIGHT);
	sprintf(place, "x=\"%d\" y=\"17\" text-anchor=\"middle\"", width / 2);
	put_text(out, place, icon->label);
	fputs("</g>", out);

	for (i = 0; i < steps; i++) {
		fprintf(out, "<g class=\"%s\"><path d=\"",
			lit->has[icon->segments[i]] ? "on" : "off");
		put_square(out, width + i * STEP_WIDTH, 3, STEP_WIDTH - 3, ICON_HEIGHT - 6);
		fputs("\"/></g>", out);
	}
	fputs("</g>\n", out);
	page->x += 8;
}

void svg_panel(FILE *out, const char *title, const struct panel *panel, const struct segments *lit)
{
	char *body __autofree = NULL;
	struct page page = { .width = MAX_WIDTH, .x = MARGIN, .y = MARGIN, .right = MIN_RIGHT };
	int i, width, height;
	size_t size;

	/* Draw into memory, because the file has to start with the size of the finished drawing. */
	page.out = open_memstream(&body, &size);
	for (i = 0; i < panel->num_lines; i++)
		put_line(&page, &panel->lines[i], lit);

	page.width = page.right - MARGIN;
	page.bottom += 8;
	new_row(&page);
	for (i = 0; i < panel->num_icons; i++)
		put_icon(&page, &panel->icons[i], lit);
	fclose(page.out);

	width = page.right + MARGIN;
	height = page.bottom + MARGIN - 4;
	fprintf(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" ", width,
		height);
	fprintf(out, "viewBox=\"0 0 %d %d\">\n<title>", width, height);
	label_print(out, title, "<>&", "&#%u;");
	fprintf(out, "</title>\n%s<rect width=\"%d\" height=\"%d\" rx=\"14\" fill=\"#071113\"/>\n",
		style, width, height);
	fprintf(out, "%s</svg>\n", body);
}
