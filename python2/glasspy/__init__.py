"""What glasspy adds to Python."""
