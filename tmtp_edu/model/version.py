"""The version. The package, its metadata and the command all read it here."""

__version__ = "1.3.0"
