"""What the names of columns say about them."""

import re
from collections.abc import Hashable, Sequence

from ..._base.errors import InputError
from ..layout import DEFAULT_WEIGHT, is_default

# Compared in lower case, without spaces or punctuation.
_END_NAMES = (
    ("source", "target"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("origin", "destination"),
    ("from", "to"),
    ("fromnode", "tonode"),
    ("sourcenode", "targetnode"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("vertex1", "vertex2"),
    ("protein1", "protein2"),
    ("sender", "receiver"),
    ("sender", "recipient"),
)


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Two names that differ only in such words, as home_team and away_team do, are of one kind.
_OPPOSITES = {
    frozenset(pair.split("/"))
    for pair in _vocabulary(
        "1/2 0/1 a/b x/y i/j u/v s/t from/to source/target src/dst src/dest src/tgt source/destination "
        "origin/destination origin/dest orig/dest start/end left/right first/second one/two home/away "
        "head/tail subject/object citing/cited parent/child ego/alter winner/loser white/black caller/callee "
        "follower/followee follower/followed follower/following sender/receiver sender/recipient pre/post "
        "employee/manager buyer/seller lender/borrower payer/payee exporter/importer predator/prey bait/prey "
        "regulator/target ligand/receptor mentor/mentee advisor/student row/col row/column user/friend"
    )
}
_TIMES = _vocabulary(
    "time timestamp ts t date datetime year month day week hour epoch unixtime created when at"
)
_MEASURES = _vocabulary(
    "weight w score rating count value distance dist amount cost price pvalue pval correlation corr "
    "similarity strength duration length depth frequency freq total sum mean size prob probability "
    "confidence capacity flow quantity qty age rank stars sign lat lon latitude longitude"
)
_RELATIONS = _vocabulary("type relation relationship rel predicate interaction kind layer edge edgetype")
_ROW_NAMES = re.compile(
    r"|unnamed\d*|index|idx|rowname|rownumber|rownr|row|key|no|nr|edge|level0|.*interaction"
)
# Those who take part, and what they take part in.
_MEMBERS = _vocabulary(
    "author user customer client actor person people member student employee player director "
    "inventor artist patient participant attendee voter reviewer editor developer contributor woman "
    "researcher listener gene protein drug word term species pollinator"
)
_GROUPS = _vocabulary(
    "paper article publication doc document book item product movie film song track album group team "
    "club event meeting course class project repo repository board company organization organisation "
    "patent basket order transaction invoice session page thread post tag topic venue business bill "
    "pathway complex disease site plant game"
)
# Words that head a column of ids, where nothing else tells a header from an edge.
ROLES = _MEMBERS | _GROUPS | {word for pair in _OPPOSITES for word in pair if len(word) > 3}
ROLES |= _vocabulary("coauthor friend name neighbor neighbour node partner vertex supervisor boss")
ROLES -= _vocabulary("left right first second home away white black")


def _main(name: Hashable) -> Hashable:
    """After an aggregation in pandas, a name such as ("weight", "sum") starts with the old one."""
    return name[0] if isinstance(name, tuple) and name else name


def plain(name: Hashable) -> str:
    return re.sub(r"[\W_]+", "", str(_main(name)).lower()).removesuffix("id")


def words(name: Hashable) -> list[str]:
    """Of "homeTeamID", these are home and team."""
    found = re.findall(r"[A-Z]?[^\W\dA-Z_]+|[A-Z]+(?![a-z])|\d+", str(_main(name)))
    return [word.lower() for word in found if word.lower() != "id"]


def named_ends(names: Sequence[Hashable], *, is_header: bool = True) -> tuple[int, int] | None:
    """The columns whose names say that they are the source and the target."""
    plain_names = [plain(name) for name in names]
    for source, target in (*_END_NAMES, ("u", "v")) if is_header else _END_NAMES:
        if source in plain_names and target in plain_names:
            return plain_names.index(source), plain_names.index(target)
    return None


def are_twins(first: Hashable, second: Hashable) -> bool:
    """Such as gene1 and gene2, or citing and cited."""
    ones, others = words(first), words(second)
    if len(ones) != len(others) or not ones or (ones[0].isdigit() and len(ones) == 1):
        return False
    differences = [frozenset(pair) for pair in zip(ones, others, strict=True) if pair[0] != pair[1]]
    return len(differences) == 1 and differences[0] in _OPPOSITES


def are_placeholders(names: Sequence[Hashable]) -> bool:
    """Such as 0, 1, 2 from pandas, V1, V2 from R, or column_1, column_2 from Polars."""
    parts = [
        re.fullmatch(r"(|[VX]|_c|f|(?i:col|column|var|field)[_ ]?)(\d{1,9})", str(name)) for name in names
    ]
    found = [(part[1], int(part[2]) - at) for at, part in enumerate(parts) if part]
    return len(found) == len(names) and len(set(found)) == 1 and found[0][1] in (0, 1)


def names_time(name: Hashable) -> bool:
    return not _TIMES.isdisjoint(words(name)[-1:])


def names_measure(name: Hashable) -> bool:
    return not _MEASURES.isdisjoint(
        [word for word in words(name) if len(word) > 1 or word == plain(name)][-2:]
    )


def names_relation(name: Hashable) -> bool:
    return not _RELATIONS.isdisjoint(words(name)[-1:])


def names_rows(name: Hashable) -> bool:
    return isinstance(_main(name), str) and _ROW_NAMES.fullmatch(plain(name)) is not None


def is_unnamed(name: Hashable) -> bool:
    """As the column of an index is in a file, and in a frame that was read from one."""
    return name == "" or str(name).startswith("Unnamed: ")


def _singulars(name: Hashable) -> set[str]:
    return {word.removesuffix("s") for word in (*words(name), plain(name))} | set(words(name))


def as_member_and_group(first: Hashable, second: Hashable) -> tuple[int, int] | None:
    """For names such as author and paper, the places of the member and of the group among the two."""
    kinds = [(bool(_MEMBERS & found), bool(_GROUPS & found)) for found in map(_singulars, (first, second))]
    if are_twins(first, second) or set(kinds) != {(True, False), (False, True)}:
        return None
    return (0, 1) if kinds[0][0] else (1, 0)


def find_all(names: Sequence[Hashable], name: Hashable) -> list[int]:
    """The default weight may be in any letter case."""
    matches = [at for at, other in enumerate(names) if other == name]
    matches = matches or [at for at, other in enumerate(names) if _main(other) == name]
    if not matches and is_default(name):
        return [at for at, other in enumerate(names) if str(_main(other)).strip().lower() == DEFAULT_WEIGHT]
    return matches


def find_column(names: Sequence[Hashable], option: str, name: Hashable) -> int | None:
    """The column that an option names, or None if it is None."""
    if name is None:
        return None
    matches = find_all(names, name)
    if not matches:
        raise InputError(f"{option}={name!r} is not a column; the columns are {list(names)}")
    if len(matches) > 1:
        raise InputError(f"{len(matches)} columns are called {name!r}; rename all but one")
    return matches[0]
