"""The method of Jain and Saksena (2012), its worked example, and an audit of what it prints."""

from .auditing import audit
from .example import reproduce
from .objective import Objective

__all__ = ["Objective", "audit", "reproduce"]
