"""The time and the memory in which each public file is read or refused, as a whole command with no keys.

HULLKIT_REFERENCE names their folder.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

from hullkit.formats.registry import READ

if not (folder := os.environ.get("HULLKIT_REFERENCE")):
    print("HULLKIT_REFERENCE does not name the folder of public hull files, so none is read.")
    sys.exit()

files = [path for path in sorted(Path(folder).glob("*/*")) if path.suffix in READ.keys() - {".md"}]
files = [path for path in files if path.parent.name != "licenses"]
subprocess.run([sys.executable, "-m", "hullkit", "check", str(files[0])], capture_output=True)  # to compile the kernel
for path in files:
    start = time.perf_counter()
    command = [sys.executable, "-m", "hullkit", "hydrostatics", str(path)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds, megabytes = time.perf_counter() - start, usage.ru_maxrss / 1024
    print(f"{path.name:28} {'refused' if status else 'read':8}{seconds:4.1f} s (target 5), {megabytes:.0f} MB (1000)")
