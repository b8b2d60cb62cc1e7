// SPDX-License-Identifier: GPL-2.0
/*
 * Parses the file of a capture (a logic analyser's recording), which is a value change dump (VCD)
 * or CSV. The bytes can arrive in pieces of any size, as they do from a pipe.
 *
 * A VCD consists of words that are separated by white space. Its header declares each variable with
 * a name and a short identifier code; a vector is a variable of several bits. Its body has time
 * stamps, such as "#1200", and changes, such as "1!", which sets the variable whose identifier code
 * is "!" to 1. Each bit of a variable is one wire, that is, one channel of the analyser.
 */

#include <math.h>

#include "capture.h"

/* The types of VCD variables that are not wires, with a space on both sides of each. */
#define OTHER_TYPES	" event integer parameter real realtime string time "
#define TOO_MANY_WIRES	"there are more than %d wires; export fewer channels"

/* Stop the parser by recording an error message, which begins with the file's line number. */
static __printf(2, 3) void fail(struct capture *capture, const char *fmt, ...)
{
	int len = sprintf(capture->error, "line %lu: ", capture->line);
	va_list args;

	va_start(args, fmt);
	vsnprintf(capture->error + len, sizeof(capture->error) - len, fmt, args);
	va_end(args);
}

/* Replace the control characters in @text with '?', so that it can be printed on a terminal. */
static char *replace_controls(char *text)
{
	char *c;

	for (c = text; *c; c++) {
		/* The control characters U+0080 to U+009F take two bytes in UTF-8. */
		if (*c == '\xc2' && (c[1] & 0xe0) == 0x80)
			*c++ = '?';
		else if ((unsigned char)*c >= ' ' && *c != 0x7f)
			continue;
		*c = '?';
	}

	return text;
}

/* Parse a number with an optional SI prefix and @unit, such as "10 ns". Returns 0 if invalid. */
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

/* Return the variable that has the identifier code @id, or NULL. */
static const struct vcd_var *find_var(const struct capture *capture, const char *id)
{
	const struct vcd_var *var;

	for (var = capture->vars; var < capture->vars + capture->num_vars; var++) {
		if (*var->id == *id && (id[1] ? !strcmp(var->id, id) : !var->id[1]))
			return var;
	}

	return NULL;
}

/*
 * Give a wire the name @name. If @name is empty, the identifier code @id becomes the name. If
 * another wire already has the name, @id is appended in parentheses to tell the two wires apart.
 */
static void name_wire(struct capture *capture, int wire, const char *name, const char *id)
{
	int other;

	snprintf(capture->names[wire], WIRE_NAME_SIZE, "%s", *name ? name : id);
	for (other = 0; other < wire; other++) {
		if (!strcmp(capture->names[other], capture->names[wire]))
			snprintf(capture->names[wire], WIRE_NAME_SIZE, "%.40s (%.15s)", name, id);
	}
	replace_controls(capture->names[wire]);
}

/*
 * Name the wires of a vector after the vector and the index of each bit. Wire var->first is the bit
 * that the file writes last (rightmost) in a value. For example, in the vector "port [8:1]", wire
 * var->first is named "port[1]" and the next wire "port[2]".
 */
static void name_vector(struct capture *capture, const struct vcd_var *var, const char *name)
{
	char bit[WIRE_NAME_SIZE];
	short left = 0, right = 0;
	int i;

	if (sscanf(name, "%*[^[][%hd:%hd", &left, &right) < 2)
		left = 0;
	for (i = 0; i < var->width; i++) {
		snprintf(bit, sizeof(bit), "%.*s[%d]", (int)strcspn(name, " ["), name,
			 left < right ? right - i : right + i);
		name_wire(capture, var->first + i, bit, var->id);
	}
}

/*
 * Parse a $var declaration, which has a type, a width, an identifier code, and a name that may
 * contain spaces. Each bit of a vector becomes a wire.
 */
static void read_var(struct capture *capture)
{
	struct vcd_var var = { .first = capture->num_wires };
	char type[18] = " ", *name;
	int end = 0;

	if (sscanf(capture->text, "%15s %5d %15s %n", type + 1, &var.width, var.id, &end) < 3 ||
	    var.width < 0) {
		fail(capture, "a wire's $var declaration is incomplete; export the capture again");
		return;
	}
	if (strstr(OTHER_TYPES, strcat(type, " ")) || !var.width || find_var(capture, var.id))
		return;
	if (var.first + var.width > MAX_WIRES) {
		fail(capture, TOO_MANY_WIRES, MAX_WIRES);
		return;
	}

	name = trim(capture->text + end);
	if (var.width == 1)
		name_wire(capture, var.first, name, var.id);
	else
		name_vector(capture, &var, name);
	capture->vars[capture->num_vars++] = var;
	capture->num_wires += var.width;
}

/*
 * Handle a word that follows a VCD keyword such as $var. The words up to $end are the keyword's
 * arguments, and are collected in capture->text. When the word is $end, parse the arguments.
 */
static void take_argument(struct capture *capture)
{
	size_t len = strlen(capture->text);
	const char *rate;

	if (strcmp(capture->word, "$end")) {
		if (len + capture->len + 1 < sizeof(capture->text))
			strcpy(stpcpy(capture->text + len, capture->word), " ");
		return;
	}

	/* sigrok states the rate in a comment: "Acquisition with 4/8 channels at 24 MHz". */
	rate = strstr(capture->text, "channels at ");
	if (capture->within == VCD_COMMENT && rate)
		capture->rate = parse_quantity(rate + strlen("channels at "), "Hz");
	else if (capture->within == VCD_TIMESCALE)
		capture->tick = parse_quantity(capture->text, "s");
	else if (capture->within == VCD_VAR)
		read_var(capture);
	if (!capture->tick)
		fail(capture, "'%.20s' is not a time scale; set $timescale to a value like 10 ns",
		     replace_controls(trim(capture->text)));
	capture->within = VCD_NONE;
}

/*
 * Return whether the current word begins one of the lines that sigrok-cli prints into a VCD
 * although they are not part of the format: the sample rate ("META ..."), the start or end of an
 * acquisition ("FRAME-..."), or the value of an analog channel ("NAME: ...").
 */
static bool is_sigrok_output(const struct capture *capture)
{
	return !strcmp(capture->word, "META") || skip_prefix(capture->word, "FRAME-") ||
	       capture->word[capture->len - 1] == ':';
}

static void end_header(struct capture *capture, int next_part)
{
	capture->part = next_part;
	capture->within = VCD_NONE;
	if (capture->num_wires < 3)
		fail(capture, "the header names fewer than 3 wires; export at least CL, DI and CE");
}

/* Handle a word of the VCD's header that is not an argument of a keyword. */
static void take_declaration(struct capture *capture)
{
	const char *word = capture->word;

	/* Skip a byte order mark (UTF-8 or UTF-16) at the start of the file. */
	if (capture->part == VCD_START)
		word += strspn(word, BOM "\xfe\xff");

	if (*word != '$') {
		capture->skip_line = *word;
		if (*word == '#' && capture->part == VCD_HEADER)
			fail(capture, "the header lacks $enddefinitions; export the capture again");
		else if (*word && *word != ';' && capture->part == VCD_START)
			capture->unknown_format = !is_sigrok_output(capture);
		return;
	}

	capture->part = VCD_HEADER;
	*capture->text = '\0';
	capture->within = !strcmp(word, "$var") ? VCD_VAR :
			  !strcmp(word, "$timescale") ? VCD_TIMESCALE :
			  !strcmp(word, "$comment") ? VCD_COMMENT :
			  !strcmp(word, "$end") ? VCD_NONE : VCD_OTHER;
	if (!strcmp(word, "$enddefinitions"))
		end_header(capture, VCD_BODY);
}

/* Call capture->take() for the changes read so far, without waiting for the next time stamp. */
void capture_flush(struct capture *capture)
{
	if (capture->changed)
		capture->take(capture->context, capture->now);
	capture->changed = false;
}

/*
 * Call capture->take() for the changes before @time, and make @time the current time. Returns
 * false, with an error recorded, if @time is earlier than the current time.
 */
static bool advance(struct capture *capture, uint64_t time)
{
	if (time < capture->now.time) {
		fail(capture, "the time runs backwards; if you joined captures, decode each alone");
		return false;
	}
	/*
	 * Pass on the changes of the previous time stamp. Changes that come before the file's first
	 * time stamp are kept back instead, so that they count as made at that first time stamp.
	 */
	if (time > capture->now.time && capture->timed)
		capture_flush(capture);
	capture->now.time = time;
	capture->timed = true;

	return true;
}

static void skip_bad_line(struct capture *capture)
{
	capture->skip_line = true;
	if (!capture->bad_lines++)
		capture->first_bad_line = capture->line;
}

/* Handle a time stamp such as #1200. Returns false if the word is not a valid time stamp. */
static bool take_time(struct capture *capture)
{
	const char *c = capture->word + 1;
	uint64_t time = 0;

	for (; *c >= '0' && *c <= '9' && time < UINT64_MAX / 10; c++)
		time = 10 * time + *c - '0';
	if (*c || capture->len == 1)
		return false;

	advance(capture, time);

	return true;
}

/*
 * Set the variable with the identifier code @id to the binary value in @digits, which has @len
 * digits. Returns false if there is no such variable.
 *
 * Besides '1', two digits count as high: 'H' (VHDL's weak high) and 'z' (not driven). The reason
 * for 'z' is that DO, the chip's data output, has a pull-up resistor.
 */
static bool set_value(struct capture *capture, const char *id, const char *digits, int len)
{
	const struct vcd_var *var = *id ? find_var(capture, id) : NULL;
	int i, digit;

	for (i = 0; var && i < var->width; i++) {
		digit = i < len ? digits[len - 1 - i] | 0x20 : '0';
		capture->now.levels &= ~WIRE(var->first + i);
		if (digit == '1' || digit == 'z' || digit == 'h')
			capture->now.levels |= WIRE(var->first + i);
		capture->changed = true;
	}

	return var;
}

/* Handle a word that follows the VCD's header. Returns false if the word is invalid. */
static bool take_change(struct capture *capture)
{
	switch (*capture->word) {
	case '#':
		return take_time(capture);
	case '0': case '1': case 'x': case 'X': case 'z': case 'Z':
	case 'H': case 'L': case 'U': case 'W': case '-':
		return set_value(capture, capture->word + 1, capture->word, 1);
	case 'b': case 'B': case 'r': case 'R': case 's':
		if (is_sigrok_output(capture))
			return false;
		strcpy(capture->text, capture->word + 1);
		capture->within = VCD_VALUE;
		return true;
	case '$':
		/*
		 * Skip the text of a $comment. For $dumpvars and the other $dump keywords, skip
		 * only the keyword and its $end, because the words between them are ordinary value
		 * changes.
		 */
		if (!strcmp(capture->word, "$comment"))
			capture->within = VCD_OTHER;
		return capture->within == VCD_OTHER || !strcmp(capture->word, "$end") ||
		       skip_prefix(capture->word, "$dump");
	default:
		return false;
	}
}

/* Handle the word of a VCD that has just been read. */
static void take_word(struct capture *capture)
{
	capture->word[capture->len] = '\0';

	if (capture->within == VCD_VALUE) {
		set_value(capture, capture->word, capture->text, strlen(capture->text));
		capture->within = VCD_NONE;
	} else if (capture->within != VCD_NONE) {
		take_argument(capture);
	} else if (capture->part != VCD_BODY) {
		take_declaration(capture);
	} else if (!take_change(capture)) {
		capture->skip_line = true;
		if (!is_sigrok_output(capture))
			skip_bad_line(capture);
	}
	capture->len = 0;
}

/* Handle a field of a CSV file's first row: the time column with its unit, or a wire's name. */
static void take_csv_title(struct capture *capture, char *title, bool last)
{
	char unit[8] = "1";

	if (!capture->column) {
		if (sscanf(lower_case(title), "%*[^[(]%*c%3[a-z]", unit + 1) == 1)
			capture->unit = parse_quantity(unit, "s") / capture->tick;
		capture->unknown_format = last || !capture->unit;
	} else if (capture->num_wires == MAX_WIRES) {
		fail(capture, TOO_MANY_WIRES, MAX_WIRES);
	} else {
		snprintf(unit, sizeof(unit), "%d", capture->num_wires);
		name_wire(capture, capture->num_wires++, title, unit);
	}
	if (last && !capture->unknown_format)
		end_header(capture, CSV_BODY);
}

/* Handle a field of a CSV file's later rows. Returns false if the row is invalid. */
static bool take_csv_value(struct capture *capture, const char *value, bool last)
{
	double time;
	char *end;

	if (!capture->column) {
		time = strtod(value, &end) * capture->unit;
		if (last || end == value || *end || !(fabs(time) < 1e18))
			return last && !*value;
		if (!capture->timed)
			capture->origin = fmin(time, 0);
		capture->row = (struct sample) { .time = fmax(time - capture->origin, 0) + 0.5 };
		return true;
	}
	if ((strcmp(value, "0") && strcmp(value, "1")) ||
	    (last ? capture->column != capture->num_wires : capture->column == capture->num_wires))
		return false;

	capture->row.levels |= *value == '1' ? WIRE(capture->column - 1) : 0;
	if (last && advance(capture, capture->row.time)) {
		capture->now.levels = capture->row.levels;
		capture->changed = true;
	}

	return true;
}

/* Handle the field of a CSV file that has just been read. @last says that the row ends with it. */
static void take_csv_field(struct capture *capture, bool last)
{
	capture->word[capture->len] = '\0';
	if (capture->part == CSV_HEADER)
		take_csv_title(capture, trim(capture->word), last);
	else if (!capture->skip_line && !take_csv_value(capture, trim(capture->word), last))
		skip_bad_line(capture);
	capture->column = last || capture->skip_line ? 0 : capture->column + 1;
	capture->len = 0;
}

void capture_init(struct capture *capture, sample_handler *take, void *context)
{
	*capture = (struct capture) { take, context, .tick = 1 / 1e9, .line = 1 };
}

/* Parse the next bytes. Returns false if the format is unknown or there has been an error. */
bool capture_feed(struct capture *capture, const char *data, size_t size)
{
	unsigned char c;
	bool csv;
	size_t i;

	for (i = 0; i < size && capture->start_len < sizeof(capture->start) - 1; i++)
		capture->start[capture->start_len++] = data[i];

	while (size--) {
		c = *data++;
		csv = capture->part >= CSV_HEADER;
		/*
		 * Skip NUL bytes, and the quotation marks in CSV. PowerShell saves redirected
		 * output as UTF-16, which becomes ASCII when its NUL bytes are dropped.
		 */
		if (!c || (csv && c == '"'))
			continue;
		if (csv ? c != ',' && c != '\n' && c != '\r' : c > ' ') {
			if (capture->len < WORD_SIZE - 1 && !capture->skip_line)
				capture->word[capture->len++] = c;
			/*
			 * A file that starts with "time", the title of the time column, is CSV.
			 * Allow up to 4 bytes before that title, for a byte order mark and a
			 * quotation mark.
			 */
			if (capture->part == VCD_START && capture->len >= 4 && capture->len <= 8 &&
			    !strncasecmp(capture->word + capture->len - 4, "time", 4) &&
			    !memchr(capture->word, '$', capture->len))
				capture->part = CSV_HEADER;
			continue;
		}

		if (csv)
			take_csv_field(capture, c != ',');
		else if (capture->len)
			take_word(capture);
		if (capture->unknown_format || *capture->error)
			return false;
		capture->skip_line &= c != '\n' && c != '\r';
		capture->line += c == '\n';
	}

	return true;
}

/*
 * Finish parsing at the end of the file. Returns false if the format is unknown or there has been
 * an error. It is not an error if the last word is cut short, as in an interrupted recording.
 */
bool capture_end(struct capture *capture)
{
	if (capture->len && !capture->unknown_format && !*capture->error) {
		if (capture->part == CSV_BODY && capture->column == capture->num_wires)
			take_csv_field(capture, true);
		else if (capture->part < CSV_HEADER && *capture->word != '#')
			take_word(capture);
	}
	capture_flush(capture);

	capture->unknown_format |= capture->part == VCD_START || capture->part == CSV_HEADER;
	if (capture->part == VCD_HEADER && !*capture->error)
		fail(capture, "the file ends within its header; export the capture again");

	return !capture->unknown_format && !*capture->error;
}
