# The build writes the module from the public headers; see write_capi.py.
from typing import Any

def __getattr__(name: str) -> Any: ...  # noqa: ANN401
