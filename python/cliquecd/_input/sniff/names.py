"""What the names of columns say about them."""

import functools
import re
from collections.abc import Hashable, Sequence

from ..column_lookup import main_name


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Compared in lower case, without spaces, punctuation or a final "id".
_END_NAMES = _vocabulary(
    "source/target src/dst src/dest src/tgt src/trg source/destination origin/destination from/to "
    "origin/dest fromnode/tonode sourcenode/targetnode node1/node2 nodea/nodeb vertex1/vertex2 "
    "protein1/protein2 sender/receiver sender/recipient"
)
# Two names that differ only in such words, as home_team and away_team do, are of one kind.
_OPPOSITES = {
    frozenset(pair.split("/"))
    for pair in _vocabulary(
        "1/2 0/1 a/b x/y i/j u/v s/t from/to source/target src/dst src/dest src/tgt source/destination "
        "origin/destination origin/dest orig/dest start/end left/right first/second one/two home/away "
        "head/tail subject/object citing/cited parent/child ego/alter winner/loser white/black caller/callee "
        "follower/followee follower/followed follower/following sender/receiver sender/recipient pre/post "
        "employee/manager buyer/seller lender/borrower payer/payee exporter/importer predator/prey bait/prey "
        "regulator/target ligand/receptor mentor/mentee advisor/student row/col row/column user/friend "
        "person/friend author/coauthor client/server send/receive team/opponent player/opponent node/neighbor"
    )
}
_TIMES = _vocabulary(
    "time timestamp ts t date datetime year month day week hour epoch unixtime created when at"
)
_MEASURES = _vocabulary(
    "weight w score rating count value distance dist amount cost price pvalue pval correlation corr "
    "similarity strength duration length depth frequency freq total sum mean size prob probability "
    "confidence capacity flow quantity qty age rank star sign lat lon lng "
    "latitude longitude port goal point degree byte"
)
_RELATIONS = _vocabulary("type relation relationship rel predicate interaction kind layer edge edgetype")
_ROW_NAMES = re.compile(
    r"id|ids|unnamed\d*|index|idx|rowname|rownumber|rownr|row|key|no|nr|edge|level0|.*interaction"
)
_PLACEHOLDER = re.compile(r"(|[VX]|_c|f|(?i:col|column|var|field)[_ ]?)(\d{1,9})")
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
_THINGS = _MEMBERS | _GROUPS
# Words that head a column of ids, where nothing else tells a header from an edge.
ROLES = _THINGS | {word for pair in _OPPOSITES for word in pair if len(word) > 3}
ROLES |= _vocabulary("coauthor friend name neighbor neighbour node partner vertex supervisor boss")
ROLES -= _vocabulary("left right first second home away white black")


def plain(name: Hashable) -> str:
    return re.sub(r"[\W_]+", "", str(main_name(name)).lower()).removesuffix("id")


@functools.lru_cache(maxsize=1024, typed=True)
def _all_words(name: Hashable) -> tuple[str, ...]:
    text = re.sub(r"(?i)\(s\)", "", str(main_name(name)))
    found = map(str.lower, re.findall(r"[A-Z]?[^\W\dA-Z_]+|[A-Z]+(?![a-z])|\d+", text))
    return tuple(word if len(word) < 4 or word in _THINGS else word.removesuffix("s") for word in found)


def words(name: Hashable) -> list[str]:
    """Of "homeTeamsID", these are home and team."""
    return [word for word in _all_words(name) if word != "id"]


def named_ends(names: Sequence[Hashable], *, is_header: bool = True) -> tuple[int, int] | None:
    """The columns whose names say that they are the source and the target."""
    pairs, places = _END_NAMES | {"u/v"} if is_header else _END_NAMES, list(enumerate(map(plain, names)))
    places = [(at, name) for at, name in places if any(name in pair.split("/") for pair in pairs)]
    found = [(a, b) for a, source in places for b, target in places if f"{source}/{target}" in pairs]
    return min(found, key=sorted, default=None)


def are_paired(first: Hashable, second: Hashable) -> bool:
    """Such as gene1 and gene2, citing and cited, or team and team.1."""
    ones, others = words(first), words(second)
    if not ones or (ones[0].isdigit() and len(ones) == 1 and not names_id(first)):
        return False
    if len(ones) != len(others):
        return others in ([*ones, "1"], [*ones, "2"])
    differences = [frozenset(pair) for pair in zip(ones, others, strict=True) if pair[0] != pair[1]]
    return len(differences) == 1 and differences[0] in _OPPOSITES


def are_placeholders(names: Sequence[Hashable]) -> bool:
    """Such as 0, 1, 2 from pandas, V1, V2 from R, or column_1, column_2 from Polars."""
    parts = [_PLACEHOLDER.fullmatch(str(name)) for name in names]
    found = [(part[1], int(part[2]) - at) for at, part in enumerate(parts) if part]
    return len(found) == len(names) and len(set(found)) == 1 and found[0][1] in (0, 1)


def names_time(name: Hashable) -> bool:
    return not _TIMES.isdisjoint(words(name)[-1:])


def names_id(name: Hashable) -> bool:
    return "id" in _all_words(name)


def names_nodes(name: Hashable) -> bool:
    return names_id(name) or not ROLES.isdisjoint(words(name))


def what_else(name: Hashable, *, is_numeric: bool) -> str:
    """What a column holds, if its name says that it is no id."""
    # An ending such as the 1 of degree1, or the a of lat_a, says nothing.
    telling = [word for word in words(name) if not word.isdigit() and (len(word) > 1 or word == plain(name))]
    if names_id(name):
        return ""
    if not _TIMES.isdisjoint(telling[-1:]):
        return "times"
    if is_numeric and not _MEASURES.isdisjoint(telling[-2:]):
        return "measurements"
    return "kinds of relation" if names_relations(name) else ""


def names_relations(name: Hashable) -> bool:
    return not _RELATIONS.isdisjoint(words(name)[-1:])


def names_rows(name: str) -> bool:
    return _ROW_NAMES.fullmatch(plain(name) or name.lower()) is not None


def name_different_things(first: Hashable, second: Hashable) -> bool:
    """Such as author and paper, or InvoiceId and TrackId."""
    ones, others = set(words(first)), set(words(second))
    are_things = bool(ones & _THINGS and others & _THINGS and (ones | others) & _GROUPS)
    are_worded = all(any(len(word) > 1 and word.isalpha() for word in own) for own in (ones, others))
    are_ids = are_worded and names_id(first) and names_id(second)
    return (are_things or are_ids) and ones.isdisjoint(others) and not are_paired(first, second)


def as_member_and_group(first: Hashable, second: Hashable) -> tuple[int, int] | None:
    """For names such as author and paper, the places of the member and of the group among the two."""
    kinds = [(bool(_MEMBERS & own), bool(_GROUPS & own)) for own in (set(words(first)), set(words(second)))]
    if are_paired(first, second) or set(kinds) != {(True, False), (False, True)}:
        return None
    return (0, 1) if kinds[0][0] else (1, 0)
