#!/usr/bin/env python3
"""Becomes the `vgdl` command that lies in the package, without the cost of importing it."""

import importlib.util
import os
import signal
import sys

spec = importlib.util.find_spec("cvgdl")
for folder in (spec and spec.submodule_search_locations) or ():
    command = os.path.join(folder, "bin", "vgdl")
    if os.path.exists(command):
        # Python ignores these, and the command would inherit that.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        os.execv(command, [command, *sys.argv[1:]])
sys.exit("vgdl: the package cvgdl is not installed for this Python")
