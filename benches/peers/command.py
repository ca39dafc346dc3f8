"""The `dffsp` command that the peers are measured against."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def build() -> str:
    """Its path: that in the variable DFFSP, or else a fresh release build."""
    if prebuilt := os.environ.get("DFFSP"):
        return prebuilt
    command = ["cargo", "build", "--release", "--quiet", "--bin", "dffsp"]
    output = subprocess.check_output([*command, "--message-format=json"], cwd=ROOT)
    messages = map(json.loads, output.splitlines())
    return str(next(path for line in messages if (path := line.get("executable"))))
