"""Run records: one .zip file with all that it takes to replay a run. docs/records.md describes the format."""

from dijkregels.assessment.records.writing import write_record

__all__ = ["write_record"]
