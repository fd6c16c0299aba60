"""Sharing a long run out over processes or a cluster, and showing its progress. Start at `mapping`."""
