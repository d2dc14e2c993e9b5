"""The option `network`."""

from ..._base.errors import InputError
from ..._base.values import listing
from ..request import Request


def choose_network(request: Request, titles: list[str]) -> int:
    """The place of the network to read, among those in a file. One without a name has an empty title."""
    wanted = request.network
    choices = listing([title or at for at, title in enumerate(titles)], 12)
    if not titles:
        raise InputError("the file holds no graph")
    if wanted is None and len(titles) > 1:
        raise InputError(
            f"the file holds {len(titles)} networks; pass network= with a name, or a number from 0: {choices}"
        )
    if wanted is None:
        return 0
    if isinstance(wanted, str) and wanted in titles:
        at = titles.index(wanted)
    elif not isinstance(wanted, bool | float | str) and wanted in range(len(titles)):
        at = int(wanted)
    else:
        raise InputError(f"there is no network {wanted!r}; the choices are {choices}")
    request.note(f"the network is {titles[at] or at!r}, of {len(titles)} in the file")
    return at
