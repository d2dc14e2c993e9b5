"""What the caller asked of a reading, and what there is to tell about it."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from .._base.checks import check_choice, check_flag
from .._base.errors import GuessWarning, InputError, warn
from .._base.values import is_hashable, listing
from .._native.call import Call
from .layout import DEFAULT_WEIGHT

REPEATS = ("count", "sum", "mean", "max", "min")


@dataclass
class Request:
    call: Call
    source: Hashable = None
    target: Hashable = None
    weight: Hashable = DEFAULT_WEIGHT
    repeats: str | None = None
    directed: bool = False
    bipartite: bool = False
    # For files alone.
    format: str | None = None
    header: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    names: str | None = None
    network: str | int | None = None

    # What the caller's function calls the options source and target.
    end_options: tuple[str, str] = ("source", "target")
    # Whether to refuse a weight such as "2", which is otherwise read as a number.
    needs_numbers: bool = False
    file_name: str | None = None
    notes: list[str] = field(default_factory=list)
    # Columns or attributes of numbers that could have been the weights.
    unused: list[Hashable] = field(default_factory=list)

    def __post_init__(self) -> None:
        check_weight_name(self.weight)
        self.bipartite = check_flag("bipartite", self.bipartite)
        self.directed = check_flag("directed", self.directed) or self.bipartite
        if self.repeats is not None:
            check_choice("repeats", self.repeats, REPEATS)
        if self.repeats == "count":
            self.weight = None
        if self.header is not None:
            self.header = check_flag("header", self.header)
        if self.decimal is not None:
            check_choice("decimal", self.decimal, (".", ","))

    def note(self, text: str) -> None:
        if (sentence := f"{text[0].upper()}{text[1:]}.") not in self.notes:
            self.notes.append(sentence)

    def guess(self, reading: str, advice: str) -> None:
        """Tells how something was read that may be meant otherwise, and how to settle it."""
        self.note(reading)
        place = "" if self.file_name is None else f"{self.file_name}: "
        warn(f"{place}{reading}; {advice}", GuessWarning)

    def leave_unused(self, names: list[Hashable]) -> None:
        if names and self.weight is not None:
            self.unused = names
            self.note(f"the numbers in {listing(names)} are not used; weight= makes them the weights")

    def refuse_columns(self, what: str) -> None:
        if self.source is not None or self.target is not None:
            first, second = self.end_options
            raise InputError(f"{first} and {second} name the columns of a table or file, not of {what}")

    def refuse_bipartite(self, what: str) -> None:
        if self.bipartite:
            raise InputError(
                f"bipartite=True keeps two columns of ids apart, but {what} has one set of nodes"
            )


def check_weight_name(weight: object) -> None:
    if isinstance(weight, bool) or not is_hashable(weight):
        raise InputError(f"weight must name an attribute or column, or be None, not {weight!r:.60}")
