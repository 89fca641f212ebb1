"""The files of a result: in Java, where each is written when it is first asked for, or as texts."""

from dataclasses import dataclass
from typing import Any

from ._jvm import Refusals, bridge_class, texts
from ._plugins import Loaded


@dataclass(frozen=True)
class HeldFiles:
    """The inputs are those that saving must not replace."""

    names: tuple[str, ...]
    contents: tuple[str, ...]
    inputs: tuple[str, ...]
    printed: str

    def text(self, name: str) -> str:
        return self.contents[self.names.index(name)]

    def save(self, folder: str) -> None:
        with Refusals():
            bridge_class("Call").save(folder, texts(self.inputs), texts(self.names), texts(self.contents))

    def held(self) -> "HeldFiles":
        return self


class Files:
    def __init__(self, call: Any, loaded: Loaded) -> None:
        self.call = call
        self.loaded = loaded
        self.names = tuple(str(name) for name in call.names())
        self.printed = str(call.printed())

    def text(self, name: str) -> str:
        with self.loaded:
            return str(self.call.text(name))

    def save(self, folder: str) -> None:
        with self.loaded:
            self.call.save(folder)

    def held(self) -> HeldFiles:
        contents = tuple(self.text(name) for name in self.names)
        return HeldFiles(self.names, contents, tuple(str(file) for file in self.call.inputs()), self.printed)
