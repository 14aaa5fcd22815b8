"""A dict that cannot be changed. Python's own read-only view cannot be pickled."""

from typing import Any, NoReturn, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class FrozenDict(dict[Key, Value]):
    def _refuse(self, *arguments: Any, **options: Any) -> NoReturn:
        raise TypeError("This is part of a record, and cannot be changed. Change a .copy() of it.")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)
