"""Runs the command that the package carries."""
from __future__ import annotations

import functools
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from ._errors import NetbraceError, NodeMissingError

FOLDER = Path(__file__).parent / "_command" / "dist" / "cli"
LEAST_NODE = (20, 19)
NEED = "netbrace needs Node.js {}.{} or later (https://nodejs.org)".format(*LEAST_NODE)


def find_command(script: str) -> list[str]:
    if not (FOLDER / script).exists():
        raise NetbraceError('this copy of netbrace lacks its command: run "npm ci" before "pip install"')
    name = os.environ.get("NETBRACE_NODE") or "node"
    node = shutil.which(name)
    if node is None:
        raise NodeMissingError(f'{NEED}, and found no "{name}". Install it, or give its path in NETBRACE_NODE.')
    refuse_old_node(node)
    return [node, str(FOLDER / script)]


@functools.lru_cache(maxsize=None)
def refuse_old_node(node: str) -> None:
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    if tuple(int(part) for part in re.findall(r"\d+", version)[:2]) < LEAST_NODE:
        raise NodeMissingError(f"{NEED}, and {node} is {version or 'something else'}.")


def exchange(request: str, network: str) -> dict[str, Any]:
    """The document of a result, or one with an ``error``."""
    done = subprocess.run(find_command("python.js"), input=f"{request}\n{network}".encode(), capture_output=True)
    remarks = done.stderr.decode(errors="replace")
    if done.returncode != 0:
        raise NetbraceError(f"Node.js ended with the status {done.returncode}.\n{remarks}")
    print(remarks, end="", file=sys.stderr)
    document: dict[str, Any] = json.loads(done.stdout)
    return document
