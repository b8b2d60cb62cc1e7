# SPDX-License-Identifier: GPL-2.0
"""
CCB is the serial bus of Sanyo's display drivers: CL, DI and CE, and DO on
chips with keys. A transfer is an address of eight bits with CE low, then a
payload of any length with CE high. CL may idle at either level.

Given a chip, or frames in the notation of ccb-linux, the decoder also shows
the lit D numbers, the control fields and the keys, or the instructions of
the LC75710 family. The frame layouts of the LC7573, LC7574, LC75725 and
LC75742 are provisional.
"""

from .pd import Decoder

__all__ = ['Decoder']
