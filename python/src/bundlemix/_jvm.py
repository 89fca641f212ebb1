"""Finds Java, starts the JVM once, and loads classes from the bundlemix jar."""

import atexit
import gc
import os
import re
import shlex
import shutil
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jpype
import numpy as np
import numpy.typing as npt

JAR = Path(__file__).with_name("bundlemix.jar")
OLDEST_JAVA = 17
INSTALL = f"install Java {OLDEST_JAVA} or later, such as Temurin or OpenJDK, and set JAVA_HOME to its folder."

FORKED = (
    "bundlemix cannot run in a process that was forked after Java had started, since a JVM does not survive fork. "
    "Start the workers with multiprocessing.get_context('spawn'), or with joblib"
)

# Loading is locked because JPype cannot prepare one class on two threads at once, and because two class loaders would
# each load their own copy of every class.
_loading = threading.RLock()
_loaded: dict[str, Any] = {}
_is_forked = False


def _after_fork() -> None:
    """Disables the JVM in a forked child, where a call, a garbage collection or exit would wait on missing threads."""
    global _is_forked
    if jpype.isJVMStarted():
        _is_forked = True
        gc.callbacks[:] = [each for each in gc.callbacks if getattr(each, "__module__", "") != "_jpype"]
        atexit.unregister(jpype._core._JTerminate)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


def java_program(home: str | None = None) -> str:
    """Returns the java executable in ``home``, else JAVA_HOME, else the PATH. Raises if it is missing or too old."""
    home = home or os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise RuntimeError(f"No Java was found{f' in {home}' if home else ''}; {INSTALL}")
    said = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace").stderr
    found = re.search(r'version "(?:1\.)?(\d+)', said)
    if found is None or int(found[1]) < OLDEST_JAVA:
        raise RuntimeError(f"{java} is {f'Java {found[1]}' if found else 'not a working Java'}; {INSTALL}")
    return java


def support_jars() -> list[str]:
    """Returns JPype's own jar if it must be added to the class path, as on Debian, which installs it separately."""
    support = Path("/usr/share/java/org.jpype.jar")
    return [str(support)] if support.exists() and Path(jpype.__file__).is_relative_to("/usr/lib") else []


def _start() -> None:
    if os.environ.get("JAVA_HOME"):
        java_program()
    try:
        library = jpype.getDefaultJVMPath()
    except jpype.JVMNotFoundException:
        raise RuntimeError(f"No Java was found; {INSTALL}") from None
    # An old JVM would terminate this process on an unknown option, so its version is checked first.
    homes = [home for home in Path(library).resolve().parents[:4] if shutil.which("java", path=str(home / "bin"))]
    java_program(str(homes[0]) if homes else None)
    jpype.startJVM(
        library,
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        # Leave signal handling to Python.
        "-Xrs",
        "--enable-native-access=ALL-UNNAMED",
        "-Djava.awt.headless=true",
        "-Dbundlemix.launched=true",
        "-Dguice_bytecode_gen_option=DISABLED",
        *shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name != "nt"),
        classpath=[jpype.getClassPath(), *support_jars()],
        interrupt=False,
    )
    if threading.current_thread() is not threading.main_thread():
        # At exit the JVM would wait for the thread that started it. Once detached, that thread is reattached as a
        # daemon by its next call.
        jpype.JClass("java.lang.Thread").detach()


def _once(key: str, load: Callable[[], Any]) -> Any:
    if _is_forked:
        raise RuntimeError(FORKED)
    if key not in _loaded:
        with _loading:
            if key not in _loaded:
                _loaded[key] = load()
    return _loaded[key]


def _loader() -> Any:
    return _once("the loader", _new_loader)


def _new_loader() -> Any:
    """Creates a separate class loader for the jar, so its libraries cannot clash with others in the same JVM."""
    if not jpype.isJVMStarted():
        _start()
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if int(version.removeprefix("1.")) < OLDEST_JAVA:
        raise RuntimeError(
            f"Another package has already started Java {version}, which is too old, and a process can have only one "
            f"JVM; {INSTALL}"
        )
    urls = jpype.JArray(jpype.JClass("java.net.URL"))([jpype.JClass("java.io.File")(str(JAR)).toURI().toURL()])
    return jpype.JClass("java.net.URLClassLoader")(urls, jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader())


def java_class(name: str) -> Any:
    """Returns a Java class, given its name relative to the package org.bundlemix."""
    return _once(name, lambda: _class(name))


def bridge_class(name: str) -> Any:
    """Returns one of the classes through which Python runs a command."""
    return java_class(f"cli.internal.bridge.{name}")


def _class(name: str) -> Any:
    return jpype.JClass(f"org.bundlemix.{name}", loader=_loader())


def _array(kind: Any) -> Any:
    return _once(kind.__name__, lambda: _loader() and jpype.JArray(kind))


def starting_folder() -> str:
    _loader()
    return str(jpype.JClass("java.lang.System").getProperty("user.dir"))


def real(values: Any, what: str) -> npt.NDArray[np.float64]:
    """Converts real numbers to a C-contiguous float64 array, with NaN for masked values. ``what`` names it in errors.
    """
    try:
        array = np.asanyarray(values.toarray() if hasattr(values, "toarray") else _with_masks(values))
        if array.dtype.kind not in "fiubO":
            raise TypeError(f"its type is {array.dtype}")
        return np.require(np.asarray(array, dtype=np.float64), requirements=["C", "A"])
    except (TypeError, ValueError) as problem:
        raise ValueError(f"{what} is not an array of real numbers: {problem}") from None


def _with_masks(values: Any) -> Any:
    """Replaces masked values by NaN, recursing into lists, because NumPy drops the masks of arrays inside a list."""
    if isinstance(values, np.ma.MaskedArray):
        return np.where(values.mask, np.nan, values.data) if values.dtype.kind in "fiubO" else values
    if isinstance(values, (list, tuple)) and values and not isinstance(values[0], (int, float)):
        return [_with_masks(each) for each in values]
    return values


def doubles(array: npt.NDArray[np.float64]) -> Any:
    return _array(jpype.JDouble)(np.ascontiguousarray(array).reshape(-1))


def integers(values: Any) -> Any:
    return _array(jpype.JInt)(np.ascontiguousarray(values, dtype=np.int32))


def texts(values: Any) -> Any:
    return _array(jpype.JString)([str(value) for value in values])


class Refusals:
    """A context manager that converts Java's BadInputException to ValueError."""

    def __enter__(self) -> None:
        _loader()

    def __exit__(self, kind: object, problem: Any, trace: object) -> None:
        if isinstance(problem, java_class("api.BadInputException")):
            raise ValueError(str(bridge_class("Call").worded(problem))) from None
