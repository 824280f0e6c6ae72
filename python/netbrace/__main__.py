"""``python -m netbrace`` is the command ``netbrace``."""
import signal
import subprocess
import sys

from ._errors import NetbraceError
from ._process import find_command

try:
    command = subprocess.Popen([*find_command("main.js"), *sys.argv[1:]])
except NetbraceError as error:
    print(f"error: {error}", file=sys.stderr)
    sys.exit(2)
# Ctrl-C reaches the command too, which may still have a plan to print.
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.exit(command.wait())
