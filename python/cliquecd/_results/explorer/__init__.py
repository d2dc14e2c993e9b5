"""The interactive view of a result: what it holds, its page, and the page's own script and style."""
