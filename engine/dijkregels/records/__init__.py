"""Run records: one .zip file that replays a run. Start at `writing`; docs/records.md describes the format."""
