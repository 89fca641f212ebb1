"""Puts the jar, and the functions that are generated from it, into the package. A source archive brings both along."""

import os
import re
import runpy
import shutil
import subprocess
import zipfile
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
JAR = HERE / "src" / "bundlemix" / "bundlemix.jar"


def build_jar() -> None:
    built = CHECKOUT / "cli" / "target" / "quick" / "bundlemix.jar"
    sources = [*CHECKOUT.glob("*/src/main/**/*"), *CHECKOUT.glob("*/pom.xml"), CHECKOUT / "pom.xml"]
    if not built.exists() or any(source.stat().st_mtime > built.stat().st_mtime for source in sources):
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("Building bundlemix from its source needs Maven (mvn) and JDK 17 or later.")
        subprocess.run([maven, "-B", "-q", "-Dquick", "-pl", "cli", "-am", "package"], cwd=CHECKOUT, check=True)
        built.touch()
    shutil.copyfile(built, JAR)


def version() -> str:
    with zipfile.ZipFile(JAR) as jar:
        manifest = jar.read("META-INF/MANIFEST.MF").decode()
    return str(re.findall(r"^Implementation-Version: (\S+)", manifest, re.MULTILINE)[0])


if (CHECKOUT / "cli" / "pom.xml").exists():
    build_jar()
    home = os.environ.get("JAVA_HOME")
    java = os.path.join(home, "bin", "java") if home else "java"
    runpy.run_path(str(HERE / "signatures.py"))["write"](JAR.parent, java)
setup(version=version())
