"""What the caller asked of a reading, and what there is to tell about it."""

import contextlib
import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from .._base.checks import check_choice, check_flag
from .._base.errors import GuessWarning, InputError, warn
from .._base.values import is_hashable, listing
from .._native.call import Call
from .layout import BLANKS, DEFAULT_WEIGHT, Options, Reason
from .origin import Origin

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
    delimiter: str | None = None

    # None on the command line, which has no call to paste.
    origin: Origin | None = None
    # How the first row was read, once that is known.
    first_edge: str | None = None
    # What the caller's function calls the options source and target.
    end_options: tuple[str, str] = ("source", "target")
    # Whether to refuse a weight such as "2", which is otherwise read as a number.
    needs_numbers: bool = False
    # Whether to copy the attributes that the input has for its nodes.
    copies_node_data: bool = True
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
        if self.delimiter is not None:
            self.delimiter = _checked_delimiter(self.delimiter)

    def options(self, aside: int | None = None) -> Options:
        given = {name: getattr(self, name) for name in Options._fields if name != "aside"}
        return Options(**given, aside=aside)

    def note(self, text: str) -> None:
        if (sentence := f"{text[0].upper()}{text[1:]}.") not in self.notes:
            self.notes.append(sentence)

    def guess(self, reading: str, advice: str, settling: Mapping[str, object] | None = None) -> None:
        """Tells how something was read that may be meant otherwise, and the options that settle it."""
        self.note(reading)
        place = "" if self.file_name is None else f"{self.file_name}: "
        shown = "" if self.first_edge is None else f". The first row gives {self.first_edge}"
        if self.origin is not None:
            advice += self.origin.call_with(settling) if settling else self.origin.where_options_go(advice)
        warn(f"{place}{reading}{shown}; {advice}", GuessWarning)

    def tell(self, reasons: Iterable[Reason]) -> None:
        for reason in reasons:
            if reason.advice:
                self.guess(*reason)
            else:
                self.note(reason.text)

    @contextlib.contextmanager
    def placing_advice(self) -> Iterator[None]:
        """Lets an error that advises an option say which function takes it."""
        try:
            yield
        except InputError as error:
            if self.origin is not None:
                advice = str(error).partition("; ")[2]
                error.args = (f"{error}{self.origin.where_options_go(advice)}",)
            raise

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


def tells_of_a_loss(note: str) -> bool:
    """Whether a note says that rows were merged, or that some numbers count for little or nothing."""
    losses = r"[\d,]+ rows are merged into |The numbers in .* are not used; |The columns differ in scale: "
    return re.match(rf"(Layer .*: )?({losses})", note, re.DOTALL) is not None


def check_weight_name(weight: object) -> None:
    if isinstance(weight, bool) or not is_hashable(weight):
        raise InputError(f"weight must name an attribute or column, or be None, not {weight!r:.60}")


def _checked_delimiter(delimiter: object) -> str:
    if delimiter in (" ", BLANKS):
        return BLANKS
    if (
        not isinstance(delimiter, str)
        or len(delimiter) != 1
        or not delimiter.isascii()
        or delimiter in '"\r\n\0'
    ):
        raise InputError(
            "delimiter must be one ASCII character other than a quote or a line break, "
            f"or ' ' for runs of spaces and tabs, not {delimiter!r:.40}"
        )
    return delimiter
