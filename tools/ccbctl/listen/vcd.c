// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/array.h"
#include "../base/error.h"
#include "../base/text.h"
#include "vcd.h"

static __printf(2, 3) void fail(struct vcd *vcd, const char *fmt, ...)
{
	int len = sprintf(vcd->error, "line %lu: ", vcd->line);
	va_list args;

	va_start(args, fmt);
	vsnprintf(vcd->error + len, sizeof(vcd->error) - len, fmt, args);
	va_end(args);
}

/* What comes from the file ends up on a terminal. */
char *printable(char *text)
{
	char *c;

	for (c = text; *c; c++) {
		/* The controls U+0080 to U+009F take two bytes. */
		if (*c == '\xc2' && (c[1] & 0xe0) == 0x80)
			*c++ = '?';
		else if ((unsigned char)*c >= ' ' && *c != 0x7f)
			continue;
		*c = '?';
	}

	return text;
}

/* A number, one of SI's prefixes, and @unit; or 0. */
static double parse_quantity(const char *text, const char *unit)
{
	static const char prefixes[] = "fpnum kMG";
	const char *prefix;
	char *end;
	double value = strtod(text, &end);

	end += *end == ' ';
	prefix = *end && *end != ' ' ? strchr(prefixes, *end) : NULL;
	if (prefix)
		value *= pow(1000, prefix - strchr(prefixes, ' '));

	if (strncasecmp(end + !!prefix, unit, strlen(unit)))
		return 0;

	return value > 1 / 1e18 && value < 1e12 ? value : 0;
}

/* As in "Acquisition with 4/8 channels at 24 MHz". */
static void read_comment(struct vcd *vcd)
{
	const char *at = strstr(vcd->text, "channels at ");
	double rate = at ? parse_quantity(at + strlen("channels at "), "Hz") : 0;

	if (rate)
		vcd->period = 1 / rate;
}

static void read_timescale(struct vcd *vcd)
{
	vcd->tick = parse_quantity(vcd->text, "s");
	if (!vcd->tick)
		fail(vcd, "'%.20s' is no time scale, such as 10 ns", printable(trim(vcd->text)));
}

static const struct vcd_var *find_var(const struct vcd *vcd, const char *id)
{
	const struct vcd_var *var;

	for (var = vcd->vars; var < vcd->vars + vcd->num_vars; var++) {
		if (*var->id == *id && (id[1] ? !strcmp(var->id, id) : !var->id[1]))
			return var;
	}

	return NULL;
}

static bool is_wire(const char *type)
{
	static const char *const others[] = { "event", "integer", "parameter", "real", "realtime",
					      "string", "time" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(others); i++) {
		if (!strcmp(type, others[i]))
			return false;
	}

	return true;
}

/* Two scopes may use one name, and a wire may have none; the code tells them apart. */
static void name_wire(struct vcd *vcd, int wire, const char *name, const char *id)
{
	int other;

	snprintf(vcd->names[wire], VCD_NAME, "%s", *name ? name : id);
	for (other = 0; other < wire; other++) {
		if (!strcmp(vcd->names[other], vcd->names[wire]))
			snprintf(vcd->names[wire], VCD_NAME, "%.40s (%.15s)", name, id);
	}
	printable(vcd->names[wire]);
}

/* The last digit of a value is the first wire, and the right end of a range such as [8:1]. */
static void name_vector(struct vcd *vcd, const struct vcd_var *var, const char *name)
{
	char bit[VCD_NAME];
	short left, right;
	int i;

	if (sscanf(name, "%*[^[][%hd:%hd", &left, &right) < 2) {
		left = 0;
		right = 0;
	}
	for (i = 0; i < var->width; i++) {
		snprintf(bit, sizeof(bit), "%.*s[%d]", (int)strcspn(name, " ["), name,
			 left < right ? right - i : right + i);
		name_wire(vcd, var->first + i, bit, var->id);
	}
}

/* A type, a width, a code, and a name that may have spaces. Each bit of a vector is a wire. */
static void read_var(struct vcd *vcd)
{
	struct vcd_var var = { .first = vcd->num_wires };
	char type[16], *name;
	int end = 0;

	if (sscanf(vcd->text, "%15s %5d %15s %n", type, &var.width, var.id, &end) < 3 ||
	    var.width < 0) {
		fail(vcd, "a $var needs a type, a width, a code and a name");
		return;
	}
	if (!is_wire(type) || !var.width || find_var(vcd, var.id))
		return;
	if (var.first + var.width > MAX_WIRES) {
		fail(vcd, "there are more than %d wires; export fewer", MAX_WIRES);
		return;
	}

	name = trim(vcd->text + end);
	if (var.width == 1)
		name_wire(vcd, var.first, name, var.id);
	else
		name_vector(vcd, &var, name);
	vcd->vars[vcd->num_vars++] = var;
	vcd->num_wires += var.width;
}

/* A word between a keyword and its $end. */
static void take_argument(struct vcd *vcd)
{
	size_t len = strlen(vcd->text);

	if (strcmp(vcd->word, "$end")) {
		if (len + vcd->len + 1 < sizeof(vcd->text))
			strcpy(stpcpy(vcd->text + len, vcd->word), " ");
		return;
	}

	if (vcd->within == VCD_COMMENT)
		read_comment(vcd);
	else if (vcd->within == VCD_TIMESCALE)
		read_timescale(vcd);
	else if (vcd->within == VCD_VAR)
		read_var(vcd);
	vcd->within = VCD_NONE;
}

/* sigrok-cli mixes these in: its sample rate, frame marks, and the values of analog channels. */
static bool is_chatter(const struct vcd *vcd)
{
	return !strcmp(vcd->word, "META") || skip_prefix(vcd->word, "FRAME-") ||
	       vcd->word[vcd->len - 1] == ':';
}

static void end_header(struct vcd *vcd, int next_part)
{
	vcd->part = next_part;
	vcd->within = VCD_NONE;
	if (vcd->num_wires < 3)
		fail(vcd, "CL, DI and CE take 3 wires, and the header has %d", vcd->num_wires);
}

static void take_declaration(struct vcd *vcd)
{
	const char *word = vcd->word;

	/* A byte order mark. */
	if (vcd->part == VCD_START)
		word += strspn(word, BOM "\xfe\xff");

	if (*word != '$') {
		vcd->skip_line = *word;
		if (*word == '#' && vcd->part == VCD_HEADER)
			fail(vcd, "the changes begin before $enddefinitions");
		else if (*word && *word != ';' && vcd->part == VCD_START && !is_chatter(vcd))
			vcd->foreign = true;
		return;
	}

	vcd->part = VCD_HEADER;
	*vcd->text = '\0';
	vcd->within = !strcmp(word, "$var") ? VCD_VAR :
		      !strcmp(word, "$timescale") ? VCD_TIMESCALE :
		      !strcmp(word, "$comment") ? VCD_COMMENT :
		      !strcmp(word, "$end") ? VCD_NONE : VCD_OTHER;
	if (!strcmp(word, "$enddefinitions"))
		end_header(vcd, VCD_BODY);
}

/* Pass on the changes so far, without waiting for the next time to end them. */
void vcd_flush(struct vcd *vcd)
{
	if (vcd->changed)
		vcd->sink.take(vcd->sink.context, vcd->now);
	vcd->changed = false;
}

/* Move on to @time, and pass on the levels up to then. Returns false after an error. */
static bool advance(struct vcd *vcd, uint64_t time)
{
	if (time < vcd->now.time) {
		fail(vcd, "the time runs backwards");
		return false;
	}
	/* Values ahead of the first time belong to that time. */
	if (time > vcd->now.time && vcd->timed)
		vcd_flush(vcd);
	vcd->now.time = time;
	vcd->timed = true;

	return true;
}

static void skip_bad_line(struct vcd *vcd)
{
	vcd->skip_line = true;
	if (!vcd->bad_lines++)
		vcd->first_bad_line = vcd->line;
}

static bool take_time(struct vcd *vcd)
{
	const char *c = vcd->word + 1;
	uint64_t time = 0;

	for (; *c >= '0' && *c <= '9' && time < UINT64_MAX / 10; c++)
		time = 10 * time + *c - '0';
	if (*c || vcd->len == 1)
		return false;

	advance(vcd, time);

	return true;
}

/* An open wire counts as high, which DO's pull-up makes it; VHDL has H for that. */
static bool set_value(struct vcd *vcd, const char *id, const char *digits, int len)
{
	const struct vcd_var *var = *id ? find_var(vcd, id) : NULL;
	int i, digit;

	for (i = 0; var && i < var->width; i++) {
		digit = i < len ? digits[len - 1 - i] | 0x20 : '0';
		vcd->now.levels &= ~WIRE(var->first + i);
		if (digit == '1' || digit == 'z' || digit == 'h')
			vcd->now.levels |= WIRE(var->first + i);
		vcd->changed = true;
	}

	return var;
}

/* Returns whether the word means something. */
static bool take_change(struct vcd *vcd)
{
	switch (*vcd->word) {
	case '#':
		return take_time(vcd);
	case '0': case '1': case 'x': case 'X': case 'z': case 'Z':
	case 'H': case 'L': case 'U': case 'W': case '-':
		return set_value(vcd, vcd->word + 1, vcd->word, 1);
	case 'b': case 'B': case 'r': case 'R': case 's':
		if (is_chatter(vcd))
			return false;
		strcpy(vcd->text, vcd->word + 1);
		vcd->within = VCD_VALUE;
		return true;
	case '$':
		/* What $dumpvars and its like enclose are ordinary changes. */
		if (!strcmp(vcd->word, "$comment"))
			vcd->within = VCD_OTHER;
		return vcd->within == VCD_OTHER || !strcmp(vcd->word, "$end") ||
		       skip_prefix(vcd->word, "$dump");
	default:
		return false;
	}
}

static void take_word(struct vcd *vcd)
{
	vcd->word[vcd->len] = '\0';

	if (vcd->within == VCD_VALUE) {
		set_value(vcd, vcd->word, vcd->text, strlen(vcd->text));
		vcd->within = VCD_NONE;
	} else if (vcd->within != VCD_NONE) {
		take_argument(vcd);
	} else if (vcd->part != VCD_BODY) {
		take_declaration(vcd);
	} else if (!take_change(vcd)) {
		vcd->skip_line = true;
		if (!is_chatter(vcd))
			skip_bad_line(vcd);
	}
	vcd->len = 0;
}

/* Handle a field of a CSV file's first row: the time column with its unit, or a wire's name. */
static void take_csv_title(struct vcd *vcd, char *title, bool last)
{
	char unit[8] = "1";

	if (!vcd->column) {
		sscanf(title, "%*[^[(]%*c%3[a-z]", unit + 1);
		vcd->unit = parse_quantity(unit, "s") / vcd->tick;
		vcd->foreign = last || !vcd->unit;
	} else if (vcd->num_wires == MAX_WIRES) {
		fail(vcd, "there are more than %d wires; export fewer", MAX_WIRES);
	} else {
		snprintf(unit, sizeof(unit), "%d", vcd->num_wires);
		name_wire(vcd, vcd->num_wires++, title, unit);
	}
	if (last && !vcd->foreign)
		end_header(vcd, CSV_BODY);
}

/* Handle a field of a CSV file's later rows. Returns false if the row is invalid. */
static bool take_csv_value(struct vcd *vcd, const char *value, bool last)
{
	double time;
	char *end;

	if (!vcd->column) {
		time = strtod(value, &end) * vcd->unit;
		if (last || end == value || *end || !(fabs(time) < 1e18))
			return last && !*value;
		if (!vcd->timed)
			vcd->origin = fmin(time, 0);
		vcd->row = (struct sample) { .time = fmax(time - vcd->origin, 0) + 0.5 };
		return true;
	}
	if ((*value != '0' && *value != '1') || value[1] || last != (vcd->column == vcd->num_wires))
		return false;

	vcd->row.levels |= *value == '1' ? WIRE(vcd->column - 1) : 0;
	if (last && advance(vcd, vcd->row.time)) {
		vcd->now.levels = vcd->row.levels;
		vcd->changed = true;
	}

	return true;
}

/* Handle the field of a CSV file that has just been read. @last says that the row ends with it. */
static void take_csv_field(struct vcd *vcd, bool last)
{
	vcd->word[vcd->len] = '\0';
	if (vcd->part == CSV_HEADER)
		take_csv_title(vcd, trim(vcd->word), last);
	else if (!vcd->skip_line && !take_csv_value(vcd, trim(vcd->word), last))
		skip_bad_line(vcd);
	vcd->column = last || vcd->skip_line ? 0 : vcd->column + 1;
	vcd->len = 0;
}

void vcd_init(struct vcd *vcd, struct sample_sink sink)
{
	*vcd = (struct vcd) { .sink = sink, .tick = 1 / 1e9, .line = 1 };
}

/* Returns false once it is @foreign, or has an @error. */
bool vcd_feed(struct vcd *vcd, const char *data, size_t size)
{
	unsigned char c;
	bool csv;

	while (size--) {
		c = *data++;
		csv = vcd->part >= CSV_HEADER;
		/* Dropping NULs makes UTF-16 readable, which is what PowerShell redirects to. */
		if (!c || (csv && c == '"'))
			continue;
		if (csv ? c != ',' && c != '\n' && c != '\r' : c > ' ') {
			if (vcd->len < VCD_WORD - 1 && !vcd->skip_line)
				vcd->word[vcd->len++] = c;
			/* The title "Time" may follow a byte order mark and a quotation mark. */
			if (vcd->part == VCD_START && vcd->len >= 4 && vcd->len <= 8 &&
			    !strncasecmp(vcd->word + vcd->len - 4, "time", 4) &&
			    !memchr(vcd->word, '$', vcd->len))
				vcd->part = CSV_HEADER;
			continue;
		}

		if (csv)
			take_csv_field(vcd, c != ',');
		else if (vcd->len)
			take_word(vcd);
		if (vcd->foreign || *vcd->error)
			return false;
		vcd->skip_line &= c != '\n' && c != '\r';
		vcd->line += c == '\n';
	}

	return true;
}

/* Returns as vcd_feed() does. The last word may have been cut short, which is no error. */
bool vcd_end(struct vcd *vcd)
{
	if (vcd->len && !vcd->foreign && !*vcd->error) {
		if (vcd->part == CSV_BODY && vcd->column == vcd->num_wires)
			take_csv_field(vcd, true);
		else if (vcd->part < CSV_HEADER && *vcd->word != '#')
			take_word(vcd);
	}
	vcd_flush(vcd);

	vcd->foreign |= vcd->part == VCD_START || vcd->part == CSV_HEADER;
	if (vcd->part == VCD_HEADER && !*vcd->error)
		fail(vcd, "it ends in the header, before $enddefinitions");

	return !vcd->foreign && !*vcd->error;
}
