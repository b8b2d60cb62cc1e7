# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What "make demo HIDDEN=SEED" runs in the guest.

cat <<'END'
This simulated chip has a frame layout that the driver does not know. Its glass is
drawn above each question. Count the segments outside the panel map too.

pi# sim follow ccbctl detect
END
[ -e /interactive ] || exec sim follow ccbctl detect </dev/null
sim follow ccbctl detect

cat <<'END'

Try:

  echo 87.9 > /dev/ccbdisp0; sim show
  sim follow ccbctl detect

END
