"""The site: a Datasette plugin, and the server that ``voipdb serve`` starts."""
