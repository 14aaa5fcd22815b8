"""The checks of the built site. Each gets a server, a way to open a browser, and a folder."""
