"""The public calls. The command line and the web page use nothing else to get their results."""
