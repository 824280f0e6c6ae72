from __future__ import annotations

from typing import Any, Sequence

from ._results import Witness


class NetbraceError(Exception):
    """The base of all errors. Its message is fit to show to a person."""


class InputError(NetbraceError, ValueError):
    """A network or a table cannot be read or used."""


class OptionError(NetbraceError, ValueError):
    """An option is unknown or has a bad value, or two exclude each other."""


class LimitError(NetbraceError):
    """The input is past a stated limit."""


class NodeMissingError(NetbraceError):
    """Node.js is not installed, or is too old."""


class NoPlanError(NetbraceError):
    """The allowed links cannot meet the requirement."""

    def __init__(self, message: str, cut: Witness | None = None, short: Sequence[Any] = ()) -> None:
        super().__init__(message)
        #: A failure that the network does not survive with every allowed link built.
        self.cut = cut
        #: The nodes that miss the requirement even then.
        self.short = list(short)
