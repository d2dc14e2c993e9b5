"""What the kernels run on."""

import json
from typing import Any

from .call import Call


def cpu_info() -> dict[str, Any]:
    """Describes the processor as the kernels see it.

    Returns
    -------
    dict
        ``"kernel"`` is ``"avx512"``, ``"avx2"`` or ``"portable"``; the environment variable
        ``CLIQUECD_KERNEL``, set before the first call, forces a lower one. It never changes a result.
        The other keys are ``"supported_kernels"``, ``"processor"``, ``"threads"`` (the default number)
        and ``"go"`` (the compiler's version).
    """
    (text,) = Call(progress=False).run("cpu_info")
    return dict(json.loads(text.tobytes()))
