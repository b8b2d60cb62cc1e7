# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings for the manual, and a directive for kernel-doc."""

import glob
import os
import subprocess
from pathlib import Path
from typing import List

from docutils import nodes
from docutils.parsers.rst import Directive, directives
from sphinx.application import Sphinx

project = 'ccb-linux'
copyright = 'the ccb-linux developers, GPL-2.0'
highlight_language = 'none'
# The comments refer to the kernel's types and to two opaque types of ours.
nitpick_ignore_regex = [('c:.*', '(?!(devm_)?ccb_).*|ccb_keys|ccb_work')]

TOP = Path(__file__).resolve().parent.parent


class KernelDoc(Directive):
    """Insert a source file's kernel-doc, with the kernel's own script."""

    required_arguments = 1
    option_spec = {'functions': directives.unchanged}

    def run(self) -> List[nodes.Node]:
        installed = glob.glob('/usr/lib/linux-kbuild-*/scripts/kernel-doc')
        installed += glob.glob('/usr/src/linux-headers-*/scripts/kernel-doc')
        script = os.environ.get('KERNEL_DOC') or max(installed, default='')
        if not script:
            raise self.error("the kernel-doc script is missing; install the "
                             "kernel's headers, or set KERNEL_DOC to its path")

        command = [script, '-rst']
        for function in self.options.get('functions', '').split():
            command += ['-function', function]
        source = str(TOP / self.arguments[0])
        text = subprocess.check_output([*command, source], text=True)
        self.state.document.settings.env.note_dependency(source)
        self.state_machine.insert_input(text.expandtabs().splitlines(), source)
        return []


def setup(app: Sphinx) -> None:
    app.add_directive('kernel-doc', KernelDoc)
