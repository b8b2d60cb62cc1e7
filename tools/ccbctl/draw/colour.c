// SPDX-License-Identifier: GPL-2.0
/*
 * Draws a display in colour on a black background, with unlit segments faint. Unicode's quadrant
 * blocks divide each character of the terminal into 2 x 2 pixels. A "digit" is one character
 * position of the display, and a "part" is one of a digit's segments or dots (see enum part).
 */

#include "draw.h"

/* The height, in terminal rows, of a digit that is made of segments. */
#define ROWS		7
/* The height, in terminal rows, of a dot-matrix digit. */
#define MATRIX_ROWS	4
/* The number of terminal columns that a drawing may fill. One more on each side stays empty. */
#define ROOM		(SCREEN_COLUMNS - 2)
/*
 * The number of empty columns between two of the display's rows of characters (text lines) when
 * they are drawn side by side.
 */
#define LINE_GAP	2

/*
 * The colours of the drawing: BLACK for the background, FAINT for an unlit segment, NAME for a
 * label, and LIT for a lit segment.
 */
enum shade { BLACK, FAINT, NAME, LIT };

/* The number of each shade in the terminal's palette of 256 colours. */
static const int palette[] = { [BLACK] = 16, [FAINT] = 235, [NAME] = 240, [LIT] = 86 };

/*
 * The letters with which shapes[] marks the parts of a digit. letters[n] stands for the part whose
 * value in enum part is n.
 */
static const char letters[] = "aAbcdDefgGhijklm.:";

/*
 * The shapes of a narrow and of a wide digit. Each character of these strings is one pixel. The
 * character says which part of the digit the pixel belongs to (see letters[]), and a space is
 * background.
 */
static const char *const shapes[2][2 * ROWS] = {
	{
		"              ",
		" aaaaaAAAA    ",
		"fh   i   jb   ",
		"f h  i  j b   ",
		"f  h i j  b : ",
		"f   hij   b   ",
		"f    i    b   ",
		" gggggGGGG    ",
		"e    l    c   ",
		"e   klm   c   ",
		"e  k l m  c : ",
		"e k  l  m c   ",
		"ek   l   mc   ",
		" dddddDDDD  . ",
	}, {
		"                  ",
		"  aaaaaaAAAA      ",
		"ffh   ii   jbb    ",
		"ffhh  ii  jjbb    ",
		"ff hh ii jj bb :: ",
		"ff  hhiijj  bb    ",
		"ff   hiij   bb    ",
		"  ggggggGGGG      ",
		"ee   kllm   cc    ",
		"ee  kkllmm  cc    ",
		"ee kk ll mm cc :: ",
		"eekk  ll  mmcc    ",
		"eek   ll   mcc    ",
		"  ddddddDDDD   .. ",
	},
};

/*
 * One horizontal strip of the drawing. It holds as many of the display's rows of characters (text
 * lines) as fit side by side.
 */
struct band {
	/* The colour of each pixel, as a value of enum shade. */
	unsigned char pixels[2 * ROWS][2 * SCREEN_COLUMNS];
	/* For each terminal column, the text line that starts there, or NULL. */
	const struct line *starts[SCREEN_COLUMNS];
	int rows;
	int columns;
};

struct terminal {
	/* Where to print, or NULL during the pass that only measures the drawing's width. */
	FILE *out;
	/* The width of the drawing, in columns. */
	int width;
	/* The cursor's column. */
	int column;
	/* The current foreground shade, or -1 if no colours have been set on this row. */
	int fore;
	/* The current background shade. */
	int back;
};

static void set_shades(struct terminal *t, int fore, int back)
{
	if (fore != t->fore || back != t->back)
		fprintf(t->out, "\033[38;5;%d;48;5;%dm", palette[fore], palette[back]);
	t->fore = fore;
	t->back = back;
}

static void move_to(struct terminal *t, int column)
{
	for (; t->column < column; t->column++) {
		set_shades(t, t->fore < 0 ? BLACK : t->fore, BLACK);
		fputc(' ', t->out);
	}
}

static void end_row(struct terminal *t)
{
	move_to(t, t->width);
	fputs("\033[m\n", t->out);
	t->column = 0;
	t->fore = -1;
}

static void put_label(struct terminal *t, const char *label, enum shade shade)
{
	set_shades(t, shade, BLACK);
	label_print(t->out, label, "", "");
	t->column += label_columns(label);
}

/*
 * Print one terminal character, which shows 2 x 2 pixels: the two at @top above the two at @bottom.
 * A character has only a foreground and a background colour. So if the four pixels include lit,
 * faint and black ones, the faint pixels are drawn black.
 */
static void put_quadrants(struct terminal *t, const unsigned char *top, const unsigned char *bottom)
{
	static const char *const blocks[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
		"▗", "▚", "▐", "▜", "▄", "▙", "▟", "█",
	};
	const int four[] = { top[0], top[1], bottom[0], bottom[1] };
	int i, fore = BLACK, back = LIT, mask = 0;

	for (i = 0; i < 4; i++) {
		fore = MAX(fore, four[i]);
		back = MIN(back, four[i]);
	}
	for (i = 0; i < 4; i++)
		mask |= (fore > BLACK && four[i] == fore) << i;

	/*
	 * If all four pixels have the same shade, @fore and @back are both that shade. Colouring
	 * the background too is deliberate: it hides the gaps that some fonts leave between block
	 * characters.
	 */
	set_shades(t, fore, back);
	fputs(blocks[mask], t->out);
	t->column++;
}

static void put_band(struct terminal *t, const struct band *band)
{
	int row, column;

	for (column = 0; column < band->columns; column++) {
		if (!band->starts[column])
			continue;
		move_to(t, column + 1);
		put_label(t, band->starts[column]->label, NAME);
		if (*band->starts[column]->caption) {
			move_to(t, t->column + 2);
			put_label(t, band->starts[column]->caption, LIT);
		}
	}
	end_row(t);

	for (row = 0; row < band->rows; row++) {
		move_to(t, 1);
		for (column = 0; column < band->columns; column++)
			put_quadrants(t, &band->pixels[2 * row][2 * column],
				      &band->pixels[2 * row + 1][2 * column]);
		end_row(t);
	}
}

static int digit_columns(const struct digit *digit, bool wide)
{
	uint64_t wired = parts_wired(digit->parts);

	if (wired & PIXELS)
		return (wide ? 6 : 3) + (wired & MARKS ? 1 + wide : 0);

	return strlen(shapes[wide][0]) / 2;
}

static int line_columns(const struct line *line, bool wide)
{
	int i, columns = 0;

	for (i = 0; i < line->num_digits; i++)
		columns += digit_columns(&line->digits[i], wide);

	return columns;
}

/* Return the part that the pixel at @x, @y of a digit belongs to, or -1 if it is background. */
static int part_at(bool matrix, bool wide, int x, int y)
{
	const char *letter;

	if (!matrix) {
		letter = strchr(letters, shapes[wide][y][x]);
		return letter ? letter - letters : -1;
	}

	x >>= wide;
	if (y < 1 || y > PIXEL_ROWS || x == PIXEL_COLUMNS || x > PIXEL_COLUMNS + 1)
		return -1;
	if (x < PIXEL_COLUMNS)
		return PIXEL + (y - 1) * PIXEL_COLUMNS + x;

	return y == PIXEL_ROWS ? DOT : y == 3 || y == 5 ? COLON : -1;
}

static void add_digit(struct band *band, const struct digit *digit, bool wide,
		      const struct segments *lit)
{
	bool matrix = parts_wired(digit->parts) & PIXELS;
	int x, y, part, rows = matrix ? MATRIX_ROWS : ROWS;
	uint64_t on = digit_lit(digit, lit);

	for (y = 0; y < 2 * rows; y++) {
		for (x = 0; x < 2 * digit_columns(digit, wide); x++) {
			part = part_at(matrix, wide, x, y);
			if (part >= 0 && digit->parts[part])
				band->pixels[y][2 * band->columns + x] = on & P(part) ? LIT : FAINT;
		}
	}
	band->columns += digit_columns(digit, wide);
	band->rows = MAX(band->rows, rows);
}

/*
 * Finish one horizontal strip of the drawing: print @band, raise t->width if @band is wider, and
 * empty @band for the next strip. Nothing is printed while t->out is NULL, because the caller is
 * then only measuring the drawing's width.
 */
static void end_band(struct terminal *t, struct band *band)
{
	if (band->columns && t->out)
		put_band(t, band);
	t->width = MAX(t->width, band->columns + 2);
	memset(band, 0, sizeof(*band));
}

/*
 * Draw @count of the display's rows of characters (text lines), starting at @line. The lines are
 * placed side by side, and a new horizontal strip (band) is begun when the next line does not fit.
 */
static void put_lines(struct terminal *t, const struct line *line, int count,
		      const struct segments *lit)
{
	struct band band = { };
	int i, title, title_end;
	bool wide;

	for (; count--; line++) {
		wide = line_columns(line, true) <= ROOM;
		/*
		 * @title is the width of the heading above the digits, which may be wider than the
		 * digits themselves. The heading is line->label, followed by line->caption if there
		 * is one.
		 */
		title = label_columns(line->label);
		title += *line->caption ? label_columns(line->caption) + 2 : 0;
		if (band.columns + LINE_GAP + MAX(line_columns(line, wide), title) > ROOM)
			end_band(t, &band);

		band.columns += band.columns ? LINE_GAP : 0;
		band.starts[band.columns] = line;
		title_end = band.columns + MIN(title, ROOM);
		for (i = 0; i < line->num_digits; i++) {
			if (band.columns + digit_columns(&line->digits[i], wide) > ROOM)
				end_band(t, &band);
			add_digit(&band, &line->digits[i], wide, lit);
		}
		band.columns = MAX(band.columns, title_end);
	}
	end_band(t, &band);
}

static int icon_columns(const struct icon *icon)
{
	return label_columns(icon->label) + (icon->meter ? 1 + icon->num_segments : 0);
}

static void put_icon(struct terminal *t, const struct icon *icon, const struct segments *lit)
{
	int i;

	if (t->column && t->column + icon_columns(icon) + 3 > t->width)
		end_row(t);
	move_to(t, t->column + 1 + !!t->column);
	put_label(t, icon->label, icon_is_lit(icon, lit) ? LIT : NAME);

	for (i = 0; icon->meter && i < icon->num_segments; i++) {
		if (t->column + 2 >= t->width)
			end_row(t);
		move_to(t, t->column + (!i || !t->column));
		put_label(t, "▆", lit->has[icon->segments[i]] ? LIT : FAINT);
	}
}

/*
 * Draw the rows of characters @lines, and @icons below them. The lines are laid out twice: first to
 * measure the drawing's width, and then to print them.
 */
void draw_in_colour(FILE *out, const struct line *lines, int num_lines, const struct icon *icons,
		    int num_icons, const struct segments *lit)
{
	struct terminal t = { .fore = -1 };
	int i, columns = 1;

	for (i = 0; i < num_icons; i++)
		columns += icon_columns(&icons[i]) + 2;
	t.width = MIN(columns, SCREEN_COLUMNS);
	put_lines(&t, lines, num_lines, lit);

	t.out = out;
	put_lines(&t, lines, num_lines, lit);
	if (num_lines)
		end_row(&t);
	for (i = 0; i < num_icons; i++)
		put_icon(&t, &icons[i], lit);
	if (num_icons)
		end_row(&t);
}
