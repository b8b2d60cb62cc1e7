# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings for the manual."""

project = 'ccb-linux'
copyright = 'the ccb-linux developers, GPL-2.0'
highlight_language = 'none'
