"""Results and rule sets as single HTML files that work offline."""
