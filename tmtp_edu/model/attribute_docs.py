"""What `?` and Shift-Tab show for an attribute: our words on it, and not those on its type."""

import inspect
import re
from functools import cached_property

# In a class's docstring, under "Attributes:" or "Args:".
_ENTRY = re.compile(r"(?m)^ {4}(\w+(?:, \w+)*): (.*(?:\n {8}.*)*)")


def attribute_docs(thing: object) -> dict[str, str]:
    """The description of each attribute. IPython asks for these as `__custom_documentations__`."""
    docs: dict[str, str] = {}
    for kind in reversed(type(thing).__mro__):
        for names, words in _ENTRY.findall(inspect.cleandoc(kind.__doc__ or "")):
            docs |= dict.fromkeys(names.split(", "), " ".join(words.split()))
        for name, member in vars(kind).items():
            if isinstance(member, property | cached_property) and member.__doc__:
                docs[name] = inspect.cleandoc(member.__doc__)
    return docs
