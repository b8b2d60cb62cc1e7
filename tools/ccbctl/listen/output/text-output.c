// SPDX-License-Identifier: GPL-2.0
/*
 * Prints the events that "ccbctl listen" decodes, such as a change of the display or a key press,
 * as lines of text. The functions that are not static are shared with the other files in this
 * directory.
 */

#include "../../draw/draw.h"
#include "../../map/keys.h"
#include "output.h"

/*
 * The number of addresses at which a display chip has been found. If there is more than one,
 * print_display() also prints the address to which the data was sent.
 */
static int num_displays;

/*
 * Print @text and a newline, and flush the output, because the user may be watching a live capture.
 * End the program if the write fails, because a live capture might otherwise run for ever.
 */
void end_line(const char *text)
{
	if (puts(text) < 0 || fflush(stdout))
		die("cannot write to standard output: %m");
}

/* Print @before, and then an address in the form that "ccbctl send" takes. */
void print_address(FILE *out, const char *before, int address_bits, uint8_t address)
{
	if (address_bits)
		fprintf(out, "%s%0*x", before, address_bits / 4, address >> (8 - address_bits));
	else
		fprintf(out, "%snone", before);
}

/* Print @before, and then the bytes of a payload in hexadecimal. */
void print_bytes(FILE *out, const char *before, const struct bits *bits)
{
	int i;

	for (i = 0; 8 * i < bits->len; i++)
		fprintf(out, "%s%02x", i ? " " : before, bits->bytes[i]);
}

/*
 * Print the command-line arguments that would make ccbctl repeat @transfer. They are for
 * "ccbctl send" if @answer is NULL. Otherwise the transfer was a read, @answer is the chip's reply,
 * and the arguments are for "ccbctl read".
 */
void print_operands(const struct transfer *transfer, const struct bits *answer)
{
	if (transfer->ce)
		printf("--ce %d ", transfer->ce);
	if (!answer && transfer->bits.len % 8)
		printf("--bits %d ", transfer->bits.len);
	print_address(stdout, "", transfer->address_bits, transfer->address);
	if (answer)
		printf(" %d", answer->len);
	else
		print_bytes(stdout, " ", &transfer->bits);
}

/*
 * Fill in @list with the chip models that could be at the address @to, and return how many there
 * are. If a model has been chosen for decoding the data (to->model), that model comes first. The
 * other models that match the data follow. No name is listed twice.
 */
int list_chips(const struct models *models, const struct recipient *to, const struct model **list)
{
	const struct model *model = models->list;
	int i, known, count = 0;

	if (to->model)
		list[count++] = to->model;
	for (i = 0; i < models->count; i++, model++) {
		for (known = 0; known < count && strcmp(list[known]->name, model->name); known++)
			;
		if (known == count && to->fitting >> i & 1)
			list[count++] = model;
	}

	return count;
}

/*
 * Print @before and the address of @to. If the bus has several CE (chip enable) signals and @to is
 * not on the first, add the signal's number, as in "41 on CE 1".
 */
static void print_recipient(const char *before, const struct recipient *to)
{
	print_address(stdout, before, to->address_bits, to->address);
	if (to->ce)
		printf(" on CE %d", to->ce);
}

/*
 * Print a line of output that says which chip model is taken to be at the address @to, and which
 * other models would also match the data that was sent there.
 */
static void print_chip(const struct traffic *traffic, const struct recipient *to)
{
	const struct model *list[MAX_MODELS];
	int i, count = list_chips(traffic->models, to, list);

	print_recipient("Address ", to);
	printf(": %s%s", to->agrees || to->model->given ? "" : "perhaps ", to->model->title);
	if (!to->agrees && !traffic->lossy)
		fputs(", but the data is not what this chip expects", stdout);
	if (to->model->given && to->agrees)
		count = 1;

	if (count > 1)
		printf(". %s ", to->agrees ? "The data also fits" : "The data fits");
	for (i = 1; i < count; i++)
		printf("%s%s", i == 1 ? "" : i + 1 < count ? ", " : " or ", list[i]->title);
	end_line(count > 1 && to->agrees ? ", which --chip can select." : ".");
}

static void print_overview(const struct events *events, double time)
{
	const struct wires *wires = events->traffic->wires;
	const struct capture *capture = events->capture;
	const struct recipient *to;
	int i;

	if (time)
		printf("%8.3f  more is known now about the wires and chips:\n", time);
	printf("CL is %s, DI is %s, CE is %s%s", capture->names[wires->cl],
	       capture->names[wires->di], capture->names[wires->ce[0]],
	       wires->inverted ? " (inverted)" : "");
	for (i = 1; i < wires->num_ce; i++)
		printf(", CE %d is %s", i, capture->names[wires->ce[i]]);
	if (events->overview.wire_do >= 0)
		printf(", DO is %s", capture->names[events->overview.wire_do]);
	end_line(events->overview.idle_high ? ". CL idles high." : ". CL idles low.");

	num_displays = 0;
	for_each_recipient(to, events->traffic) {
		if (to->model)
			print_chip(events->traffic, to);
		num_displays += !!to->model;
	}
	if (!num_displays)
		end_line("No display chip is recognised. These commands repeat the transfers:");
}

/* Print the labels of the icons that are lit, and return how many there are. */
static int print_icons(const struct panel *panel, const struct segments *lit)
{
	const struct icon *icon;
	int count = 0;

	for (icon = panel->icons; icon < panel->icons + panel->num_icons; icon++) {
		if (!icon_is_lit(icon, lit))
			continue;
		label_puts(stdout, count++ ? " " : "  icons ", icon->label, "");
		if (icon->meter)
			printf("=%d", icon_level(icon, lit));
	}

	return count;
}

static void print_display(double time, const struct screen *screen)
{
	const struct display_data *data = &screen->reported.data;
	const struct contents *contents = contents_read(screen);
	const struct panel *panel = contents->reader.panel;
	char *segments = panel ? panel_unmapped(panel, &data->lit) : segments_format(&data->lit);
	bool icons;
	int n;

	printf("%8.3f", time);
	if (num_displays > 1)
		print_recipient("  to ", screen->to);
	for (n = 0; n < contents->num_lines; n++) {
		label_puts(stdout, "  ", contents->lines[n].label, "");
		printf(" \"%s\"", contents->lines[n].text);
	}
	icons = panel && print_icons(panel, &data->lit);
	if (*segments || (!contents->num_lines && !icons))
		printf("  segments %s", *segments ? segments : "none");
	if (data->has_dimmer)
		printf("  dimmer %d", data->dimmer);
	printf("%s%s", data->blank ? "  blank" : "", data->asleep ? "  asleep" : "");
	if (contents->guess && *contents->guess->text) {
		printf("  \"%s\"", contents->guess->text);
		for (n = 0; n < contents->likely.count; n++)
			printf(" %s %s", n ? "or" : "on", contents->likely.list[n]);
	}
	end_line("");
	free(segments);
}

static void print_keys(double time, const struct model *model, uint32_t keys)
{
	int n;

	printf("%8.3f  keys", time);
	for_each_bit(n, keys) {
		printf(" KD%d", n + 1);
		if (model && model->key_codes[n])
			printf(" (%s)", key_name(model->key_codes[n]));
	}
	end_line(keys ? "" : " none");
}

static void print_other(double time, const struct transfer *transfer, const struct bits *answer)
{
	printf("%8.3f  ccbctl %s ", time, answer ? "read" : "send");
	print_operands(transfer, answer);
	if (answer)
		print_bytes(stdout, "  # ", answer);
	end_line("");
}

const struct event_ops text_ops = { print_overview, print_display, print_keys, print_other };
