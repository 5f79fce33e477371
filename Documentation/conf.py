# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings for the manual."""

project = "auxlcd"
author = "The auxlcd contributors"
html_show_copyright = False
highlight_language = "none"
