"""The pages, by job, and the JSON API."""
