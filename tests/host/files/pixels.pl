# SPDX-License-Identifier: GPL-2.0
# Turn coloured quadrant characters back into pixels: # for bright, . for faint.

use strict;
use utf8;
use open qw(:std :utf8);

my $quadrants = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';

# In xterm's palette 16 is black, and the greys start at 232.
sub shade { $_[0] == 16 ? ' ' : $_[0] >= 232 ? '.' : '#' }

while (my $line = <STDIN>) {
	my ($fore, $back, @rows);

	while ($line =~ /\e\[38;5;(\d+);48;5;(\d+)m|\e\[m|(.)/g) {
		($fore, $back) = ($1, $2) if defined $1;
		next unless defined $3 && defined $fore;
		my $mask = index $quadrants, $3;
		$rows[$_ / 2] .= shade($mask > 0 && $mask >> $_ & 1 ? $fore : $back) for 0 .. 3;
	}
	print map { s/ *$/\n/r } grep /\S/, @rows;
}
