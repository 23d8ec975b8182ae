"""Compiled kernels, and the threads that run them.

A kernel, the kernels it calls and the constants it reads must share one file: numba's cache notices
edits to that file only. A test enforces this.
"""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_SEAL_BYTES = sha256().digest_size


class _SealedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Each file of the cache ends in a hash of the rest. A damaged one is compiled again.

    numba alone would stop at such a file, or run the machine code that it holds.
    """

    @contextmanager
    def _open_for_write(self, path: str) -> Iterator[BytesIO]:
        yield (content := BytesIO())
        with super()._open_for_write(path) as file:
            file.write(content.getvalue() + sha256(content.getvalue()).digest())

    def _load_index(self) -> Any:
        return super()._load_index() if _is_whole(self._index_path) else {}

    def _load_data(self, name: str) -> Any:
        return super()._load_data(name) if _is_whole(self._data_path(name)) else None


class _SealedCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _SealedFiles(self.cache_path, self._impl.filename_base, stamp)


def _is_whole(path: str) -> bool:
    try:
        content = Path(path).read_bytes()
    except FileNotFoundError:
        return False
    return sha256(content[:-_SEAL_BYTES]).digest() == content[-_SEAL_BYTES:]


def kernel(**options: Any) -> Callable[[_Function], _Function]:
    """Compile a function with numba: cached on disk, free of the GIL, with IEEE division."""

    def compile_lazily(function: _Function) -> _Function:
        compiled = numba.njit(**{"nogil": True, "error_model": "numpy", **options})(function)
        with suppress(RuntimeError):  # a read-only install with no writable cache folder
            compiled._cache = _SealedCache(function)  # as cache=True would, with numba's own
        return cast(_Function, compiled)

    return compile_lazily


def in_threads(
    work: Callable[[_Item], _Result], items: Iterable[_Item], threads: int
) -> list[_Result]:
    """Apply ``work`` to each item. Results keep the items' order, whatever the thread count."""
    if threads == 1:
        return [work(item) for item in items]
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, items))
