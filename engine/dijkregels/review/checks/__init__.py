"""`check`: all that can be found wrong with a rule file. Start at `checking`."""
