# setup.py generates this module from capi/cliquecd.h.
from typing import Any

ffi: Any
