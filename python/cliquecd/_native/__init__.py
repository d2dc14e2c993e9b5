"""The Go library: loading it, calling it, and the settings, progress and resources of a call."""
