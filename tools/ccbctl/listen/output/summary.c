// SPDX-License-Identifier: GPL-2.0
/*
 * Prints the summary at the end of a capture, or the reason why the capture shows no CCB traffic.
 */

#include "output.h"

#define BAD_LINES	"Lines that could not be read: %lu, starting at line %lu."

static const char *plural(unsigned long count)
{
	return count == 1 ? "" : "s";
}

/* Return the capture's stated or estimated sample rate, such as "230 kHz". */
static char *format_rate(const struct listener *listener)
{
	double rate = 1 / (rate_period(&listener->rate) * listener->capture.tick);

	return format("%.4g %s", rate / (rate < 1e6 ? 1e3 : 1e6), rate < 1e6 ? "kHz" : "MHz");
}

/* Print how many transfers were decoded and skipped, and what was wrong with the capture. */
static void print_counts(FILE *out, const struct listener *listener)
{
	static const char *const flaws[] = {
		[FLAW_CUT] = "cut off by the capture's start or end",
		[FLAW_NOISE] = "that looked like noise",
		[FLAW_CLOCKS] = "with too few or too many clock pulses",
		[FLAW_BITS] = "with data that is not valid for the chip",
	};
	const struct events *events = &listener->events;
	int flaw, count = 0;

	fprintf(out, "%lu transfer%s", events->transfers, plural(events->transfers));
	if (events->repeats)
		fprintf(out, ", with %lu repeat%s of earlier data not listed", events->repeats,
			plural(events->repeats));
	for (flaw = FLAW_CUT; flaw < NUM_FLAWS; flaw++) {
		if (events->skipped[flaw])
			fprintf(out, "%s %lu %s", count++ ? "," : "; skipped",
				events->skipped[flaw], flaws[flaw]);
	}
	fputs(count ? ".\n" : "; none skipped.\n", out);

	if (events->resized)
		fprintf(out,
			"Transfers that were longer or shorter than the chip expects: %lu. They were decoded all the same; segments that a short transfer left out are shown as off.\n",
			events->resized);
	if (listener->decoder.glitches)
		fprintf(out, "Glitches (very short pulses) that were ignored: %lu.\n",
			listener->decoder.glitches);
	if (listener->capture.bad_lines)
		fprintf(out, BAD_LINES "\n", listener->capture.bad_lines,
			listener->capture.first_bad_line);
	if (events->skipped[FLAW_CLOCKS] && listener->traffic.low_rate)
		fprintf(out,
			"The sample rate is too low: at %s, clock pulses are missed. Record again, sampling at least four times as fast.\n",
			format_rate(listener));
	if (events->unanswered)
		fprintf(out,
			"The keys were read %lu time%s, but the chip's replies are not in the capture. To see the keys, record DO as well.\n",
			events->unanswered, plural(events->unanswered));
}

/*
 * Suggest the overlays of ccb-linux whose segment maps turn a chip's captured data into readable
 * text, or say that there is none. Nothing is printed if the user has given a segment map.
 */
static void print_panel(FILE *out, const struct contents *contents)
{
	char *names __autofree = strings_join(&contents->likely, ", ", " or ");

	if (contents->guess)
		fprintf(out, "With the overlay %s the segments spell %s", names,
			strings_join(&contents->guess->quotes, ", ", ", "));
	if (contents->likely.count == 1)
		fprintf(out, "; try --overlay %s.\n", names);
	else if (contents->likely.count)
		fputs(".\nThe capture does not tell these overlays apart. Give each to --overlay,\n"
		      "and compare the icons that are listed with those on your display.\n", out);
	else if (!contents->reader.panel && !contents->num_lines)
		fputs("The display is not known: no overlay of ccb-linux reads this as text.\n"
		      "To make an overlay, wire the faceplate to the Pi and run\n"
		      "'sudo ccbctl setup'.\n", out);
}

/*
 * Return the first address whose chip has been identified as @model, or NULL if there is none. A
 * chip that can run at either 1/3 or 1/4 duty has two models with the same name. The names are
 * compared, so that either model matches.
 */
static const struct recipient *find_chip(const struct traffic *traffic, const struct model *model)
{
	const struct recipient *to;

	for_each_recipient(to, traffic) {
		if (to->model && to->model->name == model->name)
			return to;
	}

	return NULL;
}

/*
 * Print the counts of transfers, the overlays that fit, advice on which wires to record, and a
 * description of any data whose frame layout is uncertain.
 */
void print_summary(FILE *out, const struct listener *listener)
{
	const struct traffic *traffic = &listener->traffic;
	const struct recipient *to;
	const struct model *model;

	print_counts(out, listener);
	for_each_recipient(to, traffic) {
		if (to->agrees && find_chip(traffic, to->model) == to)
			print_panel(out, contents_of(to->model));
	}

	if (traffic->lossy)
		return;
	if (listener->decoder.steady / 2 > listener->decoder.explained)
		fputs("Most clock pulses could not be decoded: a CE line may not be recorded.\n"
		      "Record again, and include the connector's other logic pins.\n", out);
	if (!traffic->addressed && traffic->num_recipients && !traffic->recipients->agrees)
		fputs("This is probably not CCB but another bus, such as SPI, because\n"
		      "no transfer has an address. Try other pins of the connector.\n", out);

	/*
	 * Warn about each chip that the user has named but that received nothing. A chip that can
	 * run at either 1/3 or 1/4 duty has two consecutive entries in models->list, one for each
	 * duty. Skip the first of the two, so that the warning is printed only once.
	 */
	for (model = traffic->models->list; model->given; model++) {
		if (find_chip(traffic, model) || model->name == model[1].name)
			continue;
		fprintf(out, "Nothing was sent to the %s", model->title);
		print_address(out, ", at address ", model->address_bits, model->address);
		fputs(". Check the name that you gave to --chip or --overlay.\n", out);
	}

	print_layout_report(out, traffic);
}

/* End the program with the most likely reason why the capture @name shows no CCB traffic. */
void explain_no_bus(const char *name, const struct listener *listener)
{
	const struct excerpt excerpt = listener_excerpt(listener);
	int n, moving = 0, select = search_chip_select(&excerpt);
	const struct capture *capture = &listener->capture;

	for (n = 0; n < MAX_WIRES; n++)
		moving += !!listener->rate.wires[n].pulses;

	if (capture->bad_lines)
		die("%s shows no CCB transfer. " BAD_LINES "\nExport the capture again%s",
		    name, capture->bad_lines, capture->first_bad_line,
		    capture->part == CSV_BODY ? ", with only the time and digital channels" : "");
	if (moving < 3)
		die("%s is not CCB: only %d of its wires change, and CCB uses three.\n"
		    "This may be another bus, such as I2C. Check the analyser's clips and record again",
		    name, moving);
	if (select >= 0)
		die("%s is not CCB: the wire %s is low during whole transfers,\n"
		    "like the chip select of an SPI bus. Try other pins of the connector",
		    name, capture->names[select]);
	if (rate_is_low(&listener->rate, UINT32_MAX))
		die("%s shows no CCB transfer, perhaps because it was sampled at only %s.\n"
		    "That rate misses clock pulses, so record again, sampling at least four times as fast",
		    name, format_rate(listener));
	die("%s is not CCB: no three of its wires behave like CL, DI and CE.\n"
	    "This may be another bus. If not, record again with all of the connector's logic pins",
	    name);
}
