"""Results and rule sets as single HTML files that work offline: `pages`, with their `charts` and `mathematics`."""
