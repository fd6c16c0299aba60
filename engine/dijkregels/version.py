"""The program's version, which run records and the build both read."""

VERSION = "0.2.0"
