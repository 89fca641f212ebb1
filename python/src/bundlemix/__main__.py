"""Launches the ``bundlemix`` command-line program from the bundled jar."""

import os
import shlex
import subprocess
import sys

from ._jvm import JAR, java_program


def main() -> int:
    try:
        java = java_program()
    except RuntimeError as problem:
        print(f"bundlemix: {problem}", file=sys.stderr)
        return 2
    options = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name != "nt")
    if sys.stderr.isatty():
        options.append("-Dbundlemix.terminal=true")
    try:
        return subprocess.call([java, "-Dbundlemix.launched=true", *options, "-jar", str(JAR), *sys.argv[1:]])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
