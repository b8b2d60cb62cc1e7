// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../base/text.h"
#include "display.h"
#include "findings.h"
#include "print.h"
#include "summary.h"

static const char *plural(unsigned long count)
{
	return count == 1 ? "" : "s";
}

static char *format_rate(const struct listener *listener)
{
	double rate = 1 / (rate_period(&listener->rate) * listener->vcd.tick);

	return format("%.4g %s", rate / (rate < 1e6 ? 1e3 : 1e6), rate < 1e6 ? "kHz" : "MHz");
}

static void print_counts(FILE *out, const struct listener *listener)
{
	static const char *const flaws[] = {
		[FLAW_CUT] = "cut off by the capture's start or end",
		[FLAW_NOISE] = "of noise",
		[FLAW_CLOCKS] = "with too few or too many clocks",
		[FLAW_BITS] = "with wrong fixed bits",
	};
	const struct story *story = &listener->story;
	const struct vcd *vcd = &listener->vcd;
	int flaw, count = 0;

	fprintf(out, "%lu transfer%s", story->transfers, plural(story->transfers));
	if (story->repeats)
		fprintf(out, ", with %lu repeat%s not listed", story->repeats,
			plural(story->repeats));
	for (flaw = FLAW_CUT; flaw < NUM_FLAWS; flaw++) {
		if (story->skipped[flaw])
			fprintf(out, "%s %lu %s", count++ ? "," : "; skipped", story->skipped[flaw],
				flaws[flaw]);
	}
	fputs(count ? ".\n" : "; none skipped.\n", out);

	if (story->resized)
		fprintf(out, "Transfers of another length than the chip's frame: %lu. %s\n",
			story->resized,
			"The chip keeps the last bits; segments that were not sent are listed as off.");
	if (listener->filter.count)
		fprintf(out, "Glitches that were taken out: %lu.\n", listener->filter.count);
	if (vcd->bad_lines)
		fprintf(out, "Lines that are no VCD: %lu, from line %lu on.\n", vcd->bad_lines,
			vcd->first_bad_line);
	if (story->skipped[FLAW_CLOCKS] && listener_lacks_samples(listener))
		fprintf(out, "The sample rate is too low: at %s, clocks get lost. Record at least four times as fast.\n",
			format_rate(listener));
	if (story->unanswered)
		fprintf(out, "The keys were read %lu time%s, but no wire answered: record DO.\n",
			story->unanswered, plural(story->unanswered));
}

/* Say which shipped panel the chip's display data fits, if the user has not named a panel. */
static void print_guess(FILE *out, const struct glass *glass)
{
	char *names;
	int i;

	if (!glass->guesses.count) {
		if (!glass->panel && !glass->num_lines)
			fputs("The panel is not known: these segments spell no clear text on any shipped panel. 'ccbctl setup' can map it.\n",
			      out);
		return;
	}

	names = strings_join(&glass->guesses, ", ", " or ");
	fprintf(out, "On the panel %s these segments spell", names);
	for (i = 0; i < glass->spelling->num_quotes; i++)
		fprintf(out, "%s \"%s\"", i ? "," : "", glass->spelling->quotes[i]);
	if (glass->guesses.count == 1)
		fprintf(out, "; try --overlay %s.\n", names);
	else
		fputs(". The capture does not tell these panels apart; try each with --overlay, and compare the icons.\n",
		      out);
	free(names);
}

/* Among the first @count targets. */
static bool is_heard(const struct census *census, const struct model *model, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		if (census->targets[i].model && census->targets[i].model->name == model->name)
			return true;
	}

	return false;
}

void summary_print(FILE *out, const struct listener *listener)
{
	const struct census *census = &listener->census;
	const struct model *model = census->models->list, *heard;
	int i;

	print_counts(out, listener);
	for (i = 0; i < census->num_targets; i++) {
		heard = census->targets[i].model;
		if (heard && census->targets[i].agrees && !is_heard(census, heard, i))
			print_guess(out, glass_of(heard));
	}

	if (listener->story.lossy)
		return;
	if (listener->bus.steady / 2 > listener->bus.explained)
		fputs("Most clocks are in no transfer: a CE line may not have been recorded.\n",
		      out);
	if (census->num_targets && !census->addressed && !listener->story.cast.num_agreeing)
		fputs("This is probably not CCB but another bus, such as SPI: no transfer has an address.\n",
		      out);

	/* They come first, and one with a choice of duty twice. */
	for (i = 0; model[i].given; i++) {
		if (is_heard(census, &model[i], census->num_targets) ||
		    model[i].name == model[i + 1].name)
			continue;
		fputs("Nothing was sent to the ", out);
		print_chip(out, &model[i]);
		fputs(", at address ", out);
		print_address(out, model[i].address_bits, model[i].address);
		fputs(".\n", out);
	}

	report_print(out, census);
}

/* End the program with the most likely reason why the capture @name shows no CCB traffic. */
void summary_no_bus(const char *name, const struct listener *listener)
{
	int n, moving = 0, select = listener_chip_select(listener);
	const struct rate *rate = &listener->rate;

	for (n = 0; n < MAX_WIRES; n++)
		moving += !!rate->wires[n].pulses;

	if (listener->vcd.bad_lines)
		die("%s shows no CCB transfer. Lines that could not be read: %lu, starting at line %lu. Export the capture again",
		    name, listener->vcd.bad_lines, listener->vcd.first_bad_line);
	if (moving < 3)
		die("%s is not CCB: only %d of its wires change, and CCB uses three. Either this is another bus, such as I2C, or a probe has come off",
		    name, moving);
	if (select >= 0)
		die("%s is not CCB: %s is low around whole transfers, like the chip select of an SPI bus. Try other pins of the connector",
		    name, listener->vcd.names[select]);
	if (rate_is_low(rate, UINT32_MAX))
		die("%s is not CCB, unless it was sampled at only %s. At that sample rate clocks get lost, so record at least four times as fast",
		    name, format_rate(listener));
	die("%s is not CCB: no three of its wires behave like CL, DI and CE. Either this is another bus, or one of these signals was not recorded",
	    name);
}
