"""The built website in use, in real browsers. docs/contributing.md says how to run these."""
